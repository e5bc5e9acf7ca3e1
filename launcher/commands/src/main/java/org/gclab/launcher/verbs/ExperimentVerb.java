package org.gclab.launcher.verbs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gclab.lab.BadInputException;
import org.gclab.lab.Experiment;
import org.gclab.lab.HeapSize;
import org.gclab.lab.Settings;
import org.gclab.launcher.formats.JvmFlags;
import org.gclab.launcher.output.LogNames;
import org.gclab.launcher.output.Replay;
import org.gclab.launcher.output.ResultTable;
import org.gclab.launcher.report.HtmlReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that {@code run}, {@code compare} and {@code start} share. */
abstract class ExperimentVerb extends WorkloadVerb {
    private static final String JVM_FLAGS = "--jvm-flags";

    @Option(names = "--warmup", paramLabel = "N", order = 7, description = "Run N times unmeasured first.")
    int warmup;

    @Option(names = "--verify", order = 8, description = "Check the heap against a shadow graph.")
    boolean verify;

    @Option(names = "--stress", order = 9, description = "Collect before every allocation.")
    boolean stress;

    @Option(
            names = "--stress-every",
            paramLabel = "N",
            order = 10,
            description = "Collect before every Nth allocation.")
    @Nullable
    Integer stressEvery;

    @Option(
            names = "--locality",
            paramLabel = "CLASSES",
            order = 12,
            description = "Measure how close the objects held by instances of these classes lie: java.util.HashMap,...")
    List<String> locality = new ArrayList<>();

    @Option(
            names = "--measures",
            order = 13,
            description = "Also print pause percentiles, heap use, mutator utilization and the collector's costs.")
    boolean measures;

    @Option(
            names = "--without-requested",
            order = 14,
            description = "As --measures, without the collections that the workload asked for.")
    boolean withoutRequested;

    @Option(names = "--json", paramLabel = "FILE", order = 15, description = Batch.JSON_HELP)
    @Nullable
    Path json;

    @Option(names = "--csv", paramLabel = "FILE", order = 16, description = "Write a row of CSV for each run too.")
    @Nullable
    Path csv;

    @Option(
            names = "--gc-log",
            paramLabel = "FILE",
            order = 17,
            description = "Write HotSpot's unified GC log too, one file a run.")
    @Nullable
    Path gcLog;

    @Option(names = "--report", paramLabel = "FILE", order = 18, description = "Write an HTML report too.")
    @Nullable
    Path html;

    @Option(
            names = JVM_FLAGS,
            paramLabel = "FLAGS",
            order = 19,
            parameterConsumer = Verbatim.class,
            description = "Set up the experiment as these would a JVM: \"-XX:+UseG1GC -Xmx2g\", or @FILE.")
    List<String> jvmFlags = new ArrayList<>();

    @Spec
    CommandSpec command = CommandSpec.create();

    /** Takes the next word, although a JVM's flag may look like one of the verb's options. */
    static final class Verbatim implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec verb) {
            if (words.isEmpty()) {
                throw new ParameterException(verb.commandLine(), JVM_FLAGS + " needs the flags, in quotes");
            }
            List<String> earlier = option.getValue();
            earlier.add(words.pop());
        }
    }

    /** The specs as given; none if the JVM's flags should choose. */
    abstract List<String> collectors(Session session);

    /** The sizes as given; none for the default. */
    abstract List<String> heaps();

    /** Whether to try a range of heaps if nobody has chosen one. */
    boolean surveysHeaps() {
        return false;
    }

    @Override
    final int run(Session session) {
        Settings settings = settings();
        List<String> collectors = collectors(session);
        List<HeapSize> heaps =
                heaps().stream().map(text -> OptionValues.heap("--heap", text)).toList();
        List<FlagOrders> flagSets =
                jvmFlags.stream().map(text -> new FlagOrders(text, session)).toList();
        boolean survey = surveysHeaps() && heaps.isEmpty() && flagSets.stream().noneMatch(FlagOrders::setsHeap);
        List<HeapSize> defaults = survey ? Survey.HEAPS : List.of(settings.heap());
        List<Order> orders = new ArrayList<>();
        for (HeapSize heap : heaps.isEmpty() ? defaults : heaps) {
            Function<String, Experiment> experiment =
                    collector -> new Experiment(collector, workload, machine, settings.withHeap(heap));
            if (flagSets.isEmpty()) {
                collectors.forEach(collector -> orders.add(new Order(experiment.apply(collector))));
            }
            for (FlagOrders set : flagSets) {
                for (String collector :
                        collectors.isEmpty() ? List.of(set.flags().collector()) : collectors) {
                    orders.add(set.order(
                            experiment.apply(collector),
                            heaps.isEmpty() ? null : heap,
                            layout == null ? null : settings.layout()));
                }
            }
        }
        Report report = report(session, orders.stream().map(Order::experiment).toList(), flagSets);
        flagSets.forEach(set -> set.explain(session.console()));
        return survey ? new Survey(session, report).run(orders) : launch(session, orders, report);
    }

    int launch(Session session, List<Order> orders, Report report) {
        return new Batch(session, report).fill(orders);
    }

    /** Checks every file that will be written. */
    private Report report(Session session, List<Experiment> experiments, List<FlagOrders> flagSets) {
        List<Path> inputs = new ArrayList<>(jars());
        inputs.addAll(session.bundles().addedJars());
        experiments.stream().map(Inputs::of).distinct().forEach(inputs::addAll);
        flagSets.forEach(set -> inputs.addAll(set.flags().files()));
        ResultTable.Detail usual = measures ? ResultTable.Detail.MEASURES : ResultTable.Detail.BRIEF;
        Report report =
                new Report(json, inputs, withoutRequested ? ResultTable.Detail.MEASURES_WITHOUT_REQUESTED : usual);
        if (csv != null) {
            report.addCsv(csv);
        }
        if (gcLog != null) {
            Map<String, Set<String>> selectors = new HashMap<>();
            FlagOrders.installed(session)
                    .forEach(collector -> selectors.put(collector.name(), JvmFlags.selectors(collector)));
            report.addGcLogs(LogNames.of(gcLog, experiments), selectors);
        }
        if (html != null) {
            HtmlReport.requireRoomFor(experiments.size());
            report.addHtml(html, List.of(commandLine(flagSets)), session.lab().providers());
        }
        session.runs().all().forEach(other -> other.refuseToShareFilesWith(report));
        return report;
    }

    /** As it was typed, but a report is passed around, and a JVM's command line may hold passwords. */
    private String commandLine(List<FlagOrders> flagSets) {
        List<String> words = new ArrayList<>(List.of("gclab", this instanceof RunVerb ? "run" : "compare"));
        for (String word : command.commandLine().getParseResult().originalArgs()) {
            boolean joined = word.startsWith(JVM_FLAGS + "=");
            int set = joined || words.getLast().equals(JVM_FLAGS)
                    ? jvmFlags.indexOf(joined ? word.substring(JVM_FLAGS.length() + 1) : word)
                    : -1;
            words.add(
                    set < 0
                            ? word
                            : (joined ? JVM_FLAGS + "=" : "")
                                    + flagSets.get(set).flags());
        }
        return Replay.line(words);
    }

    @Override
    final Settings settings() {
        if (stressEvery != null && stressEvery < 1) {
            throw new BadInputException("--stress-every " + stressEvery + " is out of range; expected 1 or more");
        }
        if (warmup < 0) {
            throw new BadInputException("--warmup " + warmup + " is out of range; expected 0 or more");
        }
        int defaultInterval = stress ? 1 : 0;
        return super.settings()
                .withWarmup(warmup)
                .withVerify(verify)
                .withLocality(locality.stream()
                        .flatMap(names -> Stream.of(names.split(",", -1)))
                        .toList())
                .withStressInterval(stressEvery == null ? defaultInterval : stressEvery);
    }
}
