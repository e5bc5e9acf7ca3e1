package org.gclab.launcher.verbs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gclab.lab.BadInputException;
import org.gclab.lab.Description;
import org.gclab.lab.engine.Engine;
import org.gclab.launcher.choices.Choices;
import org.gclab.launcher.cli.Console;
import org.gclab.launcher.cli.ExitStatus;
import org.gclab.launcher.cli.Text;
import org.gclab.launcher.formats.Csv;
import org.gclab.launcher.output.OutputFile;
import org.gclab.launcher.output.Outputs;
import org.gclab.launcher.output.Replay;
import org.gclab.launcher.report.HtmlReport;
import org.gclab.launcher.sweep.Results;
import org.gclab.launcher.sweep.Sweep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Run every combination of a plan, and resume where it stopped.")
final class SweepVerb extends Verb {
    private interface Format {
        void write(Results results, OutputStream out) throws IOException;
    }

    private static final int MOST_JOBS = 1024;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The plan, in TOML. See docs/sweeps.md.")
    @Nullable
    Path plan;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            order = 1,
            description = "Do up to N runs at once (default: the host's cores). Wall-clock runs are always alone.")
    @Nullable
    Integer jobs;

    @Option(names = "--json", paramLabel = "FILE", order = 2, description = "Write the means and the runs as JSON.")
    @Nullable
    Path json;

    @Option(names = "--csv", paramLabel = "FILE", order = 3, description = "Write a row for each run.")
    @Nullable
    Path csv;

    @Option(names = "--report", paramLabel = "FILE", order = 4, description = "Write an HTML report.")
    @Nullable
    Path report;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            order = 5,
            description = "Where finished runs are saved (default: plan.runs for plan.toml).")
    @Nullable
    Path store;

    @Option(names = "--dry-run", order = 6, description = "Check the plan and count its runs, but do none.")
    boolean dryRun;

    @Option(names = "--retry-failed", order = 7, description = "Do the runs that failed again.")
    boolean retryFailed;

    @Option(names = "--slurm", order = 8, description = "Submit the runs as a Slurm job array, and gather them.")
    boolean slurm;

    @Option(
            names = "--no-rehearsal",
            order = 9,
            description = "With --slurm: load no workload and try no heap here, as this host is too small.")
    boolean noRehearsal;

    @Option(names = "--task", hidden = true, description = "What a job script gives in place of a plan.")
    @Nullable
    Path task;

    @Override
    int run(Session session) throws IOException, InterruptedException {
        Console console = session.console();
        var services = new Sweep.Services(
                session.context(),
                session.bundles(),
                session.lab(),
                session.service(Choices.class),
                session.service(Engine.class),
                console);
        if (task != null && store != null) {
            Sweep.runTask(services, task, store);
            return ExitStatus.DONE;
        }
        if (plan == null) {
            throw new BadInputException("sweep needs a plan, a TOML file with lines like collectors = [\"all\"],"
                    + " workloads = [\"app.hprof\"], heaps = [\"2x\", \"4x\"] and seeds = 5");
        }
        checkOptions();
        Sweep sweep = new Sweep(services, plan, store, retryFailed, text -> OptionValues.duration("timeout", text));
        Outputs outputs = new Outputs(sweep.inputs());
        Map<Outputs.Destination, Format> documents = documents(outputs, command(plan, session), session);
        PrintStream forPeople = outputs.usesStandardOutput() ? console.err() : console.out();
        if (!noRehearsal) {
            sweep.rehearse();
        }
        if (dryRun) {
            forPeople.println(Text.printable(sweep.state()));
            return ExitStatus.DONE;
        }
        boolean interrupted = !finish(sweep);
        Results results = sweep.results();
        if (!results.runs().isEmpty()) {
            results.print(forPeople);
            documents.forEach((destination, format) -> {
                OutputFile.Content content = out -> format.write(results, out);
                destination.print(content, console.out());
                destination.save(content);
            });
        }
        if (interrupted || !sweep.isComplete()) {
            console.complain(sweep.state() + "; the same command goes on from there");
        }
        if (interrupted) {
            return ExitStatus.INTERRUPTED;
        }
        return results.allWell() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private Map<Outputs.Destination, Format> documents(Outputs outputs, String command, Session session) {
        Map<Outputs.Destination, Format> documents = new LinkedHashMap<>();
        if (json != null) {
            documents.put(outputs.claim("--json", json), Results::writeJson);
        }
        if (csv != null) {
            documents.put(outputs.claim("--csv", csv), (results, out) -> Csv.write(results.runs(), out));
        }
        if (report != null) {
            List<Description> providers = session.lab().providers();
            documents.put(
                    outputs.claim("--report", report),
                    (results, out) -> HtmlReport.write(results.runs(), List.of(command), providers, out));
        }
        return documents;
    }

    private void checkOptions() {
        if (jobs != null && (jobs < 1 || jobs > MOST_JOBS)) {
            throw new BadInputException("--jobs " + jobs + " is out of range; expected 1 to " + MOST_JOBS);
        }
        if (jobs != null && slurm) {
            throw new BadInputException("--jobs is for this host; with --slurm, set at-once in the plan's [slurm]");
        }
        if (noRehearsal && !slurm) {
            throw new BadInputException("--no-rehearsal needs --slurm");
        }
    }

    /** Says whether the sweep was left to end. */
    private boolean finish(Sweep sweep) throws IOException {
        try {
            if (slurm) {
                sweep.runOnSlurm();
            } else {
                sweep.runHere(
                        Objects.requireNonNullElse(jobs, Runtime.getRuntime().availableProcessors()));
            }
            return !Thread.interrupted();
        } catch (InterruptedException e) {
            Thread.interrupted();
            return false;
        }
    }

    private static String command(Path plan, Session session) {
        List<String> words = new ArrayList<>(List.of("gclab", "sweep", plan.toString()));
        session.bundles().addedJars().forEach(jar -> words.addAll(List.of("--bundle", jar.toString())));
        return Replay.line(words);
    }
}
