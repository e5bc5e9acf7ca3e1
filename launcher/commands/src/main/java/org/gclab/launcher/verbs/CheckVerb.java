package org.gclab.launcher.verbs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.gclab.collector.CollectorProvider;
import org.gclab.lab.BadInputException;
import org.gclab.lab.Event;
import org.gclab.lab.engine.Choice;
import org.gclab.lab.engine.Engine;
import org.gclab.launcher.choices.Choices;
import org.gclab.launcher.cli.ExitStatus;
import org.gclab.launcher.output.Activity;
import org.gclab.launcher.output.CheckReport;
import org.gclab.launcher.output.ProgressBar;
import org.gclab.launcher.output.SoakReport;
import org.gclab.launcher.output.Table;
import org.gclab.machine.MachineProvider;
import org.gclab.tck.Case;
import org.gclab.tck.Conformance;
import org.gclab.tck.Outcome;
import org.gclab.tck.Scope;
import org.gclab.tck.Soak;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Check a collector with the conformance kit.")
final class CheckVerb extends Verb {
    @Parameters(paramLabel = "COLLECTOR", arity = "0..1", description = "The collector's spec.")
    @Nullable
    String collector;

    @Option(
            names = {"-m", "--machine"},
            paramLabel = "SPEC",
            order = 1,
            description = "Use this machine (default: simulated, chaos and native). May repeat.")
    List<String> machines = new ArrayList<>();

    @Option(names = "--quick", order = 2, description = "Run each scenario on one machine, and not on all.")
    boolean quick;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            order = 3,
            description = "Seeds for each scenario (default: 2, or 1 with --quick).")
    @Nullable
    Integer seeds;

    @Option(
            names = "--scenario",
            paramLabel = "SCENARIO",
            order = 4,
            description = "Run only this scenario. May repeat.")
    List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 5,
            description = "Use only this seed; in a soak, begin with it.")
    @Nullable
    Long seed;

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            order = 6,
            description = "Time without progress after which a collector counts as hung (default: ${DEFAULT-VALUE}).")
    int patience = (int) Conformance.USUAL_PATIENCE.toSeconds();

    @Option(
            names = "--soak",
            paramLabel = "TIME",
            order = 7,
            description = "Run races and random programs in tight heaps on real threads for this long: 90s, 10m.")
    @Nullable
    String soak;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            order = 8,
            description = "Cases on a modelled clock to run at once (default: the host's cores).")
    int jobs = Math.min(Runtime.getRuntime().availableProcessors(), Conformance.MOST_JOBS);

    @Option(names = "--list", order = 9, description = "List the scenarios, and run none.")
    boolean list;

    @Override
    int run(Session session) {
        if (list) {
            Table table = new Table("ll");
            Conformance.scenarios().forEach(table::row);
            table.print(session.console().out());
            return ExitStatus.DONE;
        }
        if (collector == null) {
            throw new BadInputException("name the collector to check. See: gclab list collectors");
        }
        Choice<CollectorProvider> choice = session.service(Choices.class).collector(collector);
        Scope scope = scope(session.service(Choices.class));
        Conformance check = new Conformance(session.service(Engine.class), choice, Duration.ofSeconds(patience));
        if (soak != null) {
            return soak(session, choice, check, new Soak(check, scope), OptionValues.duration("--soak", soak));
        }
        List<Case> cases = scope.cases();
        CheckReport report = new CheckReport(
                session.console().out(),
                check.collector(),
                cases,
                session.bundles().addedJars());
        boolean complete = check.runAll(cases, jobs, outcome -> {
            boolean counts = !Thread.currentThread().isInterrupted() && isInstalled(session, choice);
            if (counts) {
                report.add(outcome);
            }
            return counts;
        });
        if (!complete && !Thread.currentThread().isInterrupted()) {
            return gone(session, check);
        }
        report.finish();
        return status(report.anyFailed());
    }

    private static int soak(
            Session session, Choice<CollectorProvider> choice, Conformance check, Soak cases, Duration time) {
        if (time.isZero()) {
            throw new BadInputException("--soak needs a time above 0, such as 10m");
        }
        SoakReport report = new SoakReport(check.collector(), session.bundles().addedJars());
        Activity activity = new Activity(choice.provider().name());
        long start = System.nanoTime();
        Duration taken = Duration.ZERO;
        boolean installed = true;
        try (ProgressBar _ = new ProgressBar(session.console().display(), activity)) {
            while (taken.compareTo(time) < 0 && !report.failed()) {
                Outcome outcome = check.run(cases.next());
                taken = Duration.ofNanos(System.nanoTime() - start);
                installed = isInstalled(session, choice);
                if (Thread.currentThread().isInterrupted() || !installed) {
                    break;
                }
                report.add(outcome);
                activity.on(new Event.Progressed(report.totals(), (double) taken.toMillis() / time.toMillis()));
            }
        }
        report.print(session.console().out(), taken);
        return installed ? status(report.failed()) : gone(session, check);
    }

    private static int status(boolean failed) {
        if (Thread.currentThread().isInterrupted()) {
            return ExitStatus.INTERRUPTED;
        }
        return failed ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    private static int gone(Session session, Conformance check) {
        session.console().complain(check.collector() + " was stopped, updated or uninstalled during its check");
        return ExitStatus.FAILED;
    }

    private Scope scope(Choices choices) {
        if (seed != null && seeds != null) {
            throw new BadInputException("--seed names one seed and --seeds counts them; give only one of the two");
        }
        if (soak != null && (quick || seeds != null)) {
            throw new BadInputException("--soak runs until its time is up, so it takes neither --quick nor --seeds");
        }
        List<String> usual = soak == null ? Scope.USUAL_MACHINES : List.of(Soak.USUAL_MACHINE);
        List<Choice<MachineProvider>> chosen = (machines.isEmpty() ? usual : machines)
                .stream().distinct().map(choices::machine).toList();
        Scope scope = (quick ? Scope.quick(chosen) : Scope.full(chosen)).withScenarios(scenarios);
        if (seeds != null) {
            return scope.withSeeds(seeds);
        }
        return seed == null ? scope : scope.withSeed(seed);
    }

    private static boolean isInstalled(Session session, Choice<CollectorProvider> choice) {
        try {
            return session.service(Choices.class)
                    .collector(choice.options().toString())
                    .provider()
                    .equals(choice.provider());
        } catch (BadInputException gone) {
            return false;
        }
    }
}
