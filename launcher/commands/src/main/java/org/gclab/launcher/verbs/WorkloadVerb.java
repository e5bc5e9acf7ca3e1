package org.gclab.launcher.verbs;

import org.gclab.lab.Experiment;
import org.gclab.lab.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every verb that runs one workload on one machine. */
abstract class WorkloadVerb extends Verb {
    @Option(
            names = {"-w", "--workload"},
            paramLabel = "SPEC",
            required = true,
            order = 2,
            description = "The workload, or the path of a heap dump or trace.")
    String workload = "";

    @Option(
            names = {"-m", "--machine"},
            paramLabel = "SPEC",
            order = 3,
            description = "The machine (default: ${DEFAULT-VALUE}).")
    String machine = Experiment.DEFAULT_MACHINE;

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            order = 5,
            description = "compressed (the default) or wide references.")
    @Nullable
    String layout;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 6,
            description = "Seeds every random choice (default: ${DEFAULT-VALUE}).")
    long seed = Settings.DEFAULT.seed();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 11,
            description = "Fail a run after this long: 90s, 10m (default: 1h).")
    @Nullable
    String timeout;

    /** The defaults, changed as these options say. */
    Settings settings() {
        return Settings.DEFAULT
                .withLayout(layout == null ? Settings.DEFAULT.layout() : OptionValues.layout(layout))
                .withSeed(seed)
                .withTimeLimit(
                        timeout == null ? Settings.DEFAULT.timeLimit() : OptionValues.duration("--timeout", timeout));
    }
}
