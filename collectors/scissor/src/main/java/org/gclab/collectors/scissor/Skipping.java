package org.gclab.collectors.scissor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gclab.collector.Heap;
import org.gclab.collector.Pause;
import org.gclab.collectors.parallel.extension.Geometry;
import org.gclab.collectors.parallel.extension.Slide;
import org.gclab.collectors.parallel.extension.Summary;
import org.gclab.heap.Layout;
import org.gclab.lab.Counter;
import org.gclab.toolkit.MarkWord;
import org.gclab.toolkit.Space;

/**
 * Region skipping. Wholly live regions stay, with the objects that straddle their ends, and the other objects slide
 * around them. An object that <em>overflows</em> the hole before such a region is copied in pieces on both sides of it,
 * and is put together at the end of the old space afterwards. Its pieces then become fillers.
 */
final class Skipping {
    /** When regions are skipped. */
    enum Policy {
        ON,
        OFF,
        ADAPTIVE
    }

    private static final double ADAPTIVE_SHARE = 1.0 / 3;

    /** An object of over this part of the old space is not worth copying twice, and leaves a gap instead. */
    private static final int LARGEST_SPLIT = 16;

    private final Heap heap;
    private final Geometry geometry;
    private final Policy policy;
    private final List<Overflow> overflows = new ArrayList<>();
    private final Counter skippedRegions;
    private final Counter overflowing;
    private final Counter fillerBytes;
    private final Counter abandoned;

    private record Range(long address, long bytes) {}

    private static final class Overflow {
        final long object;
        final long bytes;
        final List<Range> pieces = new ArrayList<>();
        long whole;

        Overflow(long object, long bytes) {
            this.object = object;
            this.bytes = bytes;
        }
    }

    Skipping(Heap heap, Geometry geometry, Policy policy) {
        this.heap = heap;
        this.geometry = geometry;
        this.policy = policy;
        this.skippedRegions = heap.counter("scissor.regions.skipped");
        this.overflowing = heap.counter("parallel.overflowing-objects");
        this.fillerBytes = heap.counter("scissor.filler-bytes");
        this.abandoned = heap.counter("scissor.skips-abandoned");
    }

    void summarise(Summary summary) {
        boolean wanted = policy == Policy.ON || (policy == Policy.ADAPTIVE && summary.denseShare() > ADAPTIVE_SHARE);
        if (wanted && !summary.lastResort()) {
            if (slideAroundDenseRegions(summary)) {
                return;
            }
            abandoned.add(1);
            overflows.clear();
            summary.clear();
        }
        summary.slideUsualSpaces();
    }

    /** Says whether the old space holds everything then, the overflowing objects twice. */
    private boolean slideAroundDenseRegions(Summary summary) {
        List<Range> dense = denseRanges(summary);
        if (dense.isEmpty()) {
            summary.slideUsualSpaces();
            return true;
        }
        dense.forEach(range -> summary.fix(range.address(), range.address() + range.bytes()));
        List<Space> spaces = summary.usualSpaces();
        Slide slide = summary.slide(spaces.iterator()::next);
        long largest = spaces.getFirst().capacity() / LARGEST_SPLIT;
        spaces.forEach(space ->
                slide.pack(space, object -> heap.objects().sizeOf(object) <= largest && split(slide, object)));
        while (slide.position() <= dense.getLast().address()) {
            slide.nextHole();
        }
        if (slide.position() >= spaces.getFirst().end()) {
            return false;
        }
        for (Overflow overflow : overflows) {
            overflow.whole = slide.reserve(overflow.bytes);
            if (overflow.whole == 0) {
                return false;
            }
            summary.redirect(overflow.object, overflow.whole);
        }
        skippedRegions.add(dense.stream().mapToLong(this::wholeRegions).sum());
        overflowing.add(overflows.size());
        fillerBytes.add(overflows.stream().mapToLong(overflow -> overflow.bytes).sum());
        return true;
    }

    /** Those that would be the heap's end move all the same, or the room before them could not be used. */
    private List<Range> denseRanges(Summary summary) {
        List<Range> ranges = new ArrayList<>();
        long size = geometry.regionBytes();
        long limit = summary.destinationEnd();
        for (long start = geometry.alignUp(summary.prefixEnd()); start + size <= limit; start += size) {
            long end = start;
            while (end + size <= limit && summary.liveBytes(end, end + size) == size) {
                end += size;
            }
            if (end > start) {
                long from = summary.objectAt(start);
                long last = summary.objectAt(end - Layout.ALIGNMENT);
                long to = last + heap.objects().sizeOf(last);
                Range range = new Range(from, (to <= limit ? to : last) - from);
                if (wholeRegions(range) > 0) {
                    ranges.add(range);
                }
                start = end;
            }
        }
        return ranges;
    }

    private int wholeRegions(Range range) {
        return geometry.regionOf(range.address() + range.bytes())
                - geometry.regionOf(geometry.alignUp(range.address()));
    }

    private boolean split(Slide slide, long object) {
        Overflow overflow = new Overflow(object, heap.objects().sizeOf(object));
        for (long done = 0; done < overflow.bytes; ) {
            long bytes = Math.min(slide.room(), overflow.bytes - done);
            if (bytes == 0) {
                slide.nextHole();
            } else {
                overflow.pieces.add(new Range(slide.piece(object + done, bytes), bytes));
                done += bytes;
            }
        }
        overflows.add(overflow);
        return true;
    }

    /** Shares the overflowing objects among the workers, the largest first. */
    void reassemble(Pause pause, Supplier<LongConsumer> updaters) {
        if (overflows.isEmpty()) {
            return;
        }
        overflows.sort(Comparator.comparingLong(overflow -> -overflow.bytes));
        pause.parallel("reassemble", geometry.workers(), worker -> {
            LongConsumer updater = updaters.get();
            for (int i = worker.index(); i < overflows.size(); i += worker.count()) {
                reassemble(overflows.get(i), updater);
            }
        });
        overflows.clear();
    }

    private void reassemble(Overflow overflow, LongConsumer updater) {
        long to = overflow.whole;
        for (Range piece : overflow.pieces) {
            heap.memory().copy(piece.address(), to, piece.bytes());
            to += piece.bytes();
            heap.declareDead(piece.address(), piece.bytes());
            MarkWord.fillGap(heap.memory(), piece.address(), piece.bytes());
            geometry.starts().record(piece.address(), piece.bytes());
        }
        updater.accept(overflow.whole);
    }
}
