package org.gclab.collectors.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.gclab.collector.Cause;
import org.gclab.collector.Heap;
import org.gclab.collector.Pause;
import org.gclab.collectors.parallel.extension.Extension;
import org.gclab.collectors.parallel.extension.Geometry;
import org.gclab.lab.Counter;
import org.gclab.toolkit.ParallelMarker;
import org.gclab.toolkit.ReferenceProcessor;
import org.gclab.toolkit.Space;
import org.gclab.toolkit.WorkQueues;

/** The parallel full collection: mark, summarise by regions, and compact each region once its own data has left. */
final class FullCollection {
    private static final List<Integer> DENSITIES = List.of(100, 95, 90);

    private final Heap heap;
    private final Generations spaces;
    private final Geometry geometry;
    private final ReferenceProcessor references;
    private final WorkQueues queues;
    private final Extension extension;
    private final LiveRegions live;
    private final Moves moves;
    private final RegionTable regions;
    private final DensePrefix prefix;

    FullCollection(
            Heap heap, Generations spaces, ReferenceProcessor references, WorkQueues queues, Extension extension) {
        this.heap = heap;
        this.spaces = spaces;
        this.geometry = spaces.geometry;
        this.references = references;
        this.queues = queues;
        this.extension = extension;
        this.live = new LiveRegions(heap, geometry);
        this.moves = new Moves(heap, geometry.regions());
        this.regions = new RegionTable(heap, geometry.regions());
        this.prefix = new DensePrefix(geometry, live);
        // An extension may add to these. They are in every result, so that results can be compared.
        Stream.of("shadow.peak-bytes", "overflowing-objects").forEach(this::counter);
    }

    void collect(Pause pause, Cause cause) {
        int[] used = live.begin(Stream.concat(spaces.inOrder.stream(), extension.spaces().stream())
                .toList());
        ParallelMarker.markAll(heap, pause, live.marks, references, queues);
        forEachRegion(pause, "count", used, live::count);
        Plan plan = pause.compute("summary", () -> summarise(cause));
        Updater updater = new Updater(heap, geometry, plan);
        pause.serial("roots", () -> {
            heap.roots().forEach(updater::forward);
            heap.roots().forEachWeak(updater::forward);
        });
        compact(pause, plan, updater);
        extension.compacted(pause, () -> new Updater(heap, geometry, plan)::updateNow);
        forEachRegion(pause, "clean-up", used, live::clear);
        plan.finish();
        extension.collectionEnds();
    }

    /** Each worker takes a run of the regions, which all cost the same. */
    private void forEachRegion(Pause pause, String phase, int[] used, IntConsumer action) {
        pause.parallel(phase, geometry.workers(), worker -> {
            long from = (long) used.length * worker.index() / worker.count();
            long to = used.length * (worker.index() + 1L) / worker.count();
            Arrays.stream(used, (int) from, (int) to).forEach(action);
        });
    }

    private Plan summarise(Cause cause) {
        live.accumulate();
        Space old = spaces.old;
        long toOld = live.between(old.start(), old.end())
                + live.between(spaces.young.eden().start(), geometry.heapEnd());
        long boundary = prefix.choose(old, cause.wholeHeap() || toOld > old.capacity());
        Plan plan = new Plan(heap, spaces, live, moves, regions, boundary, cause);
        extension.summarise(plan);
        plan.commit();
        counter("prefix-bytes").add(plan.prefixEnd() - old.start());
        counter("regions.filled").add(plan.destinations().cardinality());
        counter("critical-path")
                .addRatio(plan.longestChain(), plan.destinations().cardinality());
        for (int percent : DENSITIES) {
            counter("dense." + percent).addRatio(plan.denseRegions(percent), plan.slidingRegions());
        }
        return plan;
    }

    private void compact(Pause pause, Plan plan, Updater updater) {
        int[] ready = plan.destinations().stream()
                .filter(region -> !regions.isBlocked(region))
                .toArray();
        queues.run(pause, "compact", (worker, queue) -> {
            Mover mover = new Mover(heap, geometry, plan, new Updater(heap, geometry, plan), worker, queue);
            mover.work(ready, extension.filler(mover));
        });
        pause.serial(
                "deferred",
                () -> plan.destinations().stream()
                        .mapToLong(regions::deferred)
                        .filter(object -> object != 0)
                        .forEach(updater::updateNow));
    }

    private Counter counter(String name) {
        return heap.counter("parallel." + name);
    }
}
