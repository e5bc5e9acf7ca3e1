package org.gclab.collectors.substrate;

import org.gclab.collector.Heap;
import org.gclab.collector.ObjectModel;
import org.gclab.heap.Type;
import org.gclab.toolkit.Slots;

/**
 * The reference fix-up phase: points every reference to its object's new address. Slots are fixed in batches, so that
 * the cache misses of their bricks, and then those of their records, overlap.
 */
final class Fixer {
    private static final int BATCH = 128;

    private final ObjectModel objects;
    private final Chunks chunks;
    private final Tags tags;
    private final Plugs plugs;
    private final long[] slots = new long[BATCH];
    private final long[] targets = new long[BATCH];
    private final long[] near = new long[BATCH];
    private int count;

    /** Keeps the JIT from dropping the loads that only fetch. */
    @SuppressWarnings("UnusedVariable")
    private long fetched;

    Fixer(Heap heap, Chunks chunks, Plugs plugs) {
        this.objects = heap.objects();
        this.chunks = chunks;
        this.tags = chunks.tags;
        this.plugs = plugs;
    }

    /** Objects in the image heap, in unaligned chunks and in swept ones stay where they are. */
    private boolean mayMove(long reference) {
        return reference != 0 && tags.of(reference) == Tags.OLD;
    }

    long fixRoot(long reference) {
        return mayMove(reference) ? plugs.forward(reference, plugs.near(reference)) : reference;
    }

    /** Fixes the objects of a plug, and notes where they will start. */
    void fixPlug(long plug, long bytes) {
        long shift = plugs.destination(plug) - plug;
        long lastCard = -1;
        for (long address = plug; address < plug + bytes; address += fixObject(address)) {
            long card = Cards.numberOf(address + shift);
            if (card != lastCard) {
                chunks.cards.noteStart(address + shift);
                lastCard = card;
            }
        }
    }

    /** Fixes an object of the image heap, whose card is dirty afterwards if it refers to any object outside. */
    void fixImageObject(long object) {
        Type type = objects.typeOf(object);
        boolean outside = type.referentOffset() != 0 && leavesImage(object + type.referentOffset());
        for (int i = 0, slotCount = objects.slotCount(object, type); i != slotCount && !outside; i++) {
            outside = leavesImage(object + type.slotOffset(i));
        }
        if (outside) {
            chunks.cards.dirty(object);
            fixObject(object);
        }
    }

    private boolean leavesImage(long slot) {
        long reference = objects.loadReference(slot);
        return reference != 0 && tags.of(reference) < Tags.IMAGE;
    }

    /** Fixes an object's slots and its referent, by the next {@link #flush} at the latest, and returns its size. */
    long fixObject(long object) {
        Type type = objects.typeOf(object);
        Slots.forEach(objects, object, type, this::add);
        return objects.sizeOf(object, type);
    }

    private void add(long slot) {
        long reference = objects.loadReference(slot);
        if (mayMove(reference)) {
            slots[count] = slot;
            targets[count] = reference;
            if (++count == BATCH) {
                flush();
            }
        }
    }

    void flush() {
        for (int i = 0; i != count; i++) {
            near[i] = plugs.near(targets[i]);
        }
        long sum = 0;
        for (int i = 0; i != count; i++) {
            sum += plugs.distanceToNext(near[i]);
        }
        fetched = sum;
        for (int i = 0; i != count; i++) {
            objects.storeReference(slots[i], plugs.forward(targets[i], near[i]));
        }
        count = 0;
    }
}
