package org.gclab.launcher.verbs;

import java.util.ArrayList;
import java.util.List;
import org.gclab.launcher.cli.ExitStatus;
import org.gclab.launcher.output.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The shell's verbs for the runs that {@link StartVerb} began. */
final class RunVerbs {
    private RunVerbs() {}

    private static List<BackgroundRun> named(Session session, List<String> names) {
        return names.stream().map(session.runs()::named).distinct().toList();
    }

    @Command(name = "status", description = "Show the runs in the background.")
    static final class Status implements Action {
        @Parameters(paramLabel = "RUN", description = "Such as r1 (default: all).")
        List<String> names = new ArrayList<>();

        @Override
        public int perform(Session session) {
            List<BackgroundRun> runs = names.isEmpty() ? session.runs().all() : named(session, names);
            if (runs.isEmpty()) {
                session.console().out().println("no run has been started");
                return ExitStatus.DONE;
            }
            Table table = new Table("llllll").row("run", "status", "collector", "workload", "machine", "detail");
            runs.forEach(run -> table.row(run.row()));
            table.print(session.console().out());
            return ExitStatus.DONE;
        }
    }

    @Command(name = "swap", description = "Move the live heap of a background run to another collector.")
    static final class Swap implements Action {
        @Parameters(paramLabel = "SPEC", description = "The new collector.")
        String collector = "";

        @Option(names = "--run", paramLabel = "RUN", order = 1, description = "Needed if several are under way.")
        @Nullable
        String name;

        @Option(
                names = "--wait",
                paramLabel = "TIME",
                order = 2,
                description = "How long to wait for a pin, a collection or warm-up to end (default: ${DEFAULT-VALUE}).")
        String patience = "10s";

        @Override
        public int perform(Session session) throws InterruptedException {
            BackgroundRun run = name == null
                    ? session.runs().implied("name one with --run")
                    : session.runs().named(name);
            var outcome = run.swap(collector, OptionValues.duration("--wait", patience));
            if (outcome.done()) {
                run.say(outcome.message(), session.console());
            } else {
                session.console().complain(run.name() + " was not swapped: " + outcome.message());
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return outcome.done() ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    @Command(name = "wait", description = "Wait for background runs to end, and show their results.")
    static final class Wait implements Action {
        @Parameters(paramLabel = "RUN", description = "Default: those not yet shown, or else the latest.")
        List<String> names = new ArrayList<>();

        @Override
        public int perform(Session session) throws InterruptedException {
            List<BackgroundRun> runs = names.isEmpty() ? session.runs().unreported() : named(session, names);
            return BackgroundRuns.report(runs.isEmpty() ? List.of(session.runs().latest()) : runs, session.console());
        }
    }

    @Command(name = "stop", description = "Cancel background runs, and show their results.")
    static final class Stop implements Action {
        @Parameters(paramLabel = "RUN", description = "Such as r1, or all. Needed if several are under way.")
        List<String> names = new ArrayList<>();

        @Override
        public int perform(Session session) throws InterruptedException {
            List<BackgroundRun> runs;
            if (names.isEmpty()) {
                runs = List.of(session.runs().implied("name one, or use: gc:stop all"));
            } else if (names.stream().anyMatch("all"::equalsIgnoreCase)) {
                runs = session.runs().unreported();
            } else {
                runs = named(session, names);
            }
            runs.forEach(BackgroundRun::stop);
            return BackgroundRuns.report(runs, session.console());
        }
    }
}
