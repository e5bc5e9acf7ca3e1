package org.gclab.toolkit;

import java.util.function.LongUnaryOperator;
import org.gclab.collector.ObjectModel;
import org.gclab.heap.Type;

/**
 * Points slots to new addresses, for one thread of a compactor. Looking an address up mostly waits for memory, so slots
 * are gathered, and looked up in a loop of their own whose cache misses overlap.
 */
public final class SlotUpdater {
    private static final int BATCH = 256;

    private final ObjectModel objects;
    private final LongUnaryOperator forward;
    private final long firstMoved;
    private final long[] slots = new long[BATCH];
    private final long[] references = new long[BATCH];
    private final long[] moved = new long[BATCH];
    private int count;

    /**
     * @param firstMoved above 0; the objects below this address stay
     * @param forward gives the new address of any other
     */
    public SlotUpdater(ObjectModel objects, long firstMoved, LongUnaryOperator forward) {
        this.objects = objects;
        this.firstMoved = firstMoved;
        this.forward = forward;
    }

    /** Updates an object's slots and its referent, by the next {@link #flush} at the latest. */
    public void update(long address, Type type) {
        Slots.forEach(objects, address, type, this::add);
    }

    private void add(long slot) {
        long reference = objects.loadReference(slot);
        if (reference >= firstMoved) {
            slots[count] = slot;
            references[count] = reference;
            if (++count == BATCH) {
                flush();
            }
        }
    }

    /** Must come before the objects are moved, or shown to another thread. */
    public void flush() {
        int gathered = count;
        count = 0;
        for (int i = 0; i < gathered; i++) {
            moved[i] = forward.applyAsLong(references[i]);
        }
        for (int i = 0; i < gathered; i++) {
            if (moved[i] != references[i]) {
                objects.storeReference(slots[i], moved[i]);
            }
        }
    }
}
