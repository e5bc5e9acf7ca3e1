package org.gclab.launcher.verbs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gclab.lab.BadInputException;
import org.gclab.lab.Experiment;
import org.gclab.lab.HeapSize;
import org.gclab.lab.Series;
import org.gclab.lab.Settings;
import org.gclab.lab.Sizes;
import org.gclab.lab.Status;
import org.gclab.launcher.choices.Choices;
import org.gclab.launcher.cli.Console;
import org.gclab.launcher.cli.ExitStatus;
import org.gclab.launcher.minheap.Minima;
import org.gclab.launcher.minheap.Minimum;
import org.gclab.launcher.minheap.Minimum.Outcome;
import org.gclab.launcher.minheap.Precision;
import org.gclab.launcher.minheap.Search;
import org.gclab.launcher.output.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "minheap", description = "Find the smallest heap in which a workload completes.")
final class MinheapVerb extends WorkloadVerb {
    private static final HeapSize DEFAULT_LIMIT = new HeapSize.Multiple(64);
    private static final long LEAST_DEFAULT_LIMIT = 256 * Sizes.MB;

    @Option(
            names = {"-c", "--collector"},
            paramLabel = "SPEC",
            order = 1,
            description = "A collector, or all (the default). May repeat.")
    List<String> collectors = new ArrayList<>();

    @Option(
            names = "--precision",
            paramLabel = "STEP",
            order = 4,
            description = "Stop within this of a heap that is too small: a size or a percentage (default: 1 percent).")
    String precision = "1%";

    @Option(
            names = "--limit",
            paramLabel = "SIZE",
            order = 7,
            description = "The largest heap to try (default: 64x, and at least 256m).")
    @Nullable
    String limit;

    @Option(
            names = "--max-collections",
            paramLabel = "N",
            order = 8,
            description = "Count a heap as too small once a run has collected more than N times.")
    long maxCollections = Long.MAX_VALUE;

    @Option(names = "--json", paramLabel = "FILE", order = 12, description = Batch.JSON_HELP)
    @Nullable
    Path json;

    @Override
    int run(Session session) throws IOException {
        if (maxCollections < 0) {
            throw new BadInputException("--max-collections " + maxCollections + " is out of range; expected 0 or more");
        }
        Precision step = Precision.parse(precision);
        HeapSize largest = limit == null ? DEFAULT_LIMIT : OptionValues.heap("--limit", limit);
        List<Experiment> experiments = experiments(session);
        List<Path> inputs = new ArrayList<>(jars());
        experiments.forEach(experiment -> inputs.addAll(Inputs.of(experiment)));
        Report report = new Report(json, inputs);
        Console console = session.console();
        try (Series series = session.lab().series()) {
            Series.Preparation prepared;
            try (ProgressBar bar = new ProgressBar(console.display(), 1)) {
                prepared = series.prepare(experiments.getFirst(), bar);
            }
            if (prepared.status() != Status.OK) {
                console.complain(prepared.message());
                return prepared.status() == Status.CANCELLED ? ExitStatus.INTERRUPTED : ExitStatus.FAILED;
            }
            long peak = prepared.peakLiveBytes();
            long limitBytes = Math.max(largest.resolve(peak), limit == null ? LEAST_DEFAULT_LIMIT : 0);
            Search search = new Search(series, console, step, peak, limitBytes, maxCollections);
            List<Minimum> found = new ArrayList<>();
            for (Experiment experiment : experiments) {
                found.add(search.find(experiment));
                if (found.getLast().outcome() == Outcome.CANCELLED) {
                    break;
                }
            }
            Thread.interrupted();
            Minima minima =
                    new Minima(found, peak, limitBytes, session.bundles().addedJars());
            minima.print(report.forPeople(console));
            report.writeJson(minima::writeJson, console);
            return found.stream()
                    .mapToInt(minimum -> status(minimum.outcome()))
                    .max()
                    .orElseThrow();
        }
    }

    /** One for each collector, with its specs checked. */
    private List<Experiment> experiments(Session session) {
        Settings settings = settings();
        List<Experiment> experiments = CompareVerb.expand(collectors, session).stream()
                .map(collector -> new Experiment(collector, workload, machine, settings))
                .toList();
        experiments.forEach(session.service(Choices.class)::resolve);
        return experiments;
    }

    private static int status(Outcome outcome) {
        return switch (outcome) {
            case FOUND -> ExitStatus.DONE;
            case BEYOND_LIMIT, FAILED -> ExitStatus.FAILED;
            case REFUSED -> ExitStatus.BAD_INPUT;
            case CANCELLED -> ExitStatus.INTERRUPTED;
        };
    }
}
