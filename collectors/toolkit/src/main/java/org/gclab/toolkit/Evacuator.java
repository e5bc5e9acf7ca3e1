package org.gclab.toolkit;

import java.util.Arrays;
import org.gclab.collector.Heap;
import org.gclab.collector.ObjectModel;
import org.gclab.heap.Layout;
import org.gclab.heap.Memory;
import org.gclab.heap.Type;

/**
 * Copies the reachable objects out of a condemned part of the heap, breadth first, with the copies as its queue
 * (C. J. Cheney, "A Nonrecursive List Compacting Algorithm"). An object that is pinned, or finds no room, is retained
 * where it is. For one thread.
 *
 * <p>A collection calls {@link #begin}, traces the roots, and then calls {@link #drain}, the reference processor and
 * {@link #finish}.
 */
public abstract class Evacuator implements Tracer {
    private static final int BATCH = 128;

    private final Heap heap;
    private final Memory memory;
    private final ObjectModel objects;
    private final ReferenceProcessor references;
    private final AddressStack retained;

    // Slots that lead to condemned objects are gathered, so that the cache misses on those objects' headers overlap.
    private final long[] slots = new long[BATCH];
    private final long[] targets = new long[BATCH];
    private final long[] marks = new long[BATCH];
    private int gathered;

    private Space[] destinations = {};
    private long[] scanned = {};
    private long retainedScanned;

    protected Evacuator(Heap heap, ReferenceProcessor references) {
        this.heap = heap;
        this.memory = heap.memory();
        this.objects = heap.objects();
        this.references = references;
        this.retained = new AddressStack(heap);
    }

    /** Whether the object at an address is to be copied or to die. A copy that this collection made is not. */
    protected abstract boolean condemned(long address);

    /** Allocates room for a copy in one of the destinations, or answers 0 to retain the object. */
    protected abstract long destination(long bytes, long mark);

    /** Whether this collection may clear the reference object that is now at an address. If not, it is strong. */
    protected boolean discovers(long referenceObject) {
        return true;
    }

    /** A copy has been made of an object that had this mark. */
    protected void copied(long copy, long bytes, long mark) {}

    /** The object that was at an address has been copied. */
    protected void vacated(long address, long bytes) {}

    /** A slot that led to a condemned object now leads to its copy, or to the object retained. */
    protected void updated(long slot, long target) {}

    /** Starts a collection that copies into these spaces. */
    public final void begin(Space... into) {
        destinations = into.clone();
        scanned = Arrays.stream(into).mapToLong(Space::top).toArray();
        retainedScanned = 0;
        for (long pinned : heap.roots().pinned()) {
            if (condemned(pinned)) {
                retain(pinned, memory.getLong(pinned + Layout.MARK));
            }
        }
    }

    /**
     * Traces the slots on the dirty cards of a space that tracks its object starts, and cleans those cards. Called
     * right after {@link #begin}, before anything is copied. {@link #updated} may dirty a slot's card again.
     */
    public final void scanCards(CardTable cards, Space old) {
        long[] islands = old.islandsAboveTop();
        cards.scan(old.start(), old.top(), old.objectStarts(), this::gather);
        for (long island : islands) {
            gatherSlots(island);
        }
        traceGathered();
    }

    @Override
    public final boolean isLive(long reference) {
        if (!condemned(reference)) {
            return true;
        }
        long mark = memory.getLong(reference + Layout.MARK);
        return MarkWord.isForwarded(mark) || MarkWord.isRetained(mark);
    }

    @Override
    public final long trace(long reference) {
        return condemned(reference) ? evacuate(reference) : reference;
    }

    @Override
    public final void traceSlot(long slot) {
        long reference = objects.loadReference(slot);
        if (reference != 0 && condemned(reference)) {
            long target = evacuate(reference);
            objects.storeReference(slot, target);
            updated(slot, target);
        }
    }

    private void gather(long slot) {
        long reference = objects.loadReference(slot);
        if (reference != 0 && condemned(reference)) {
            slots[gathered] = slot;
            targets[gathered] = reference;
            if (++gathered == BATCH) {
                traceGathered();
            }
        }
    }

    private void traceGathered() {
        int count = gathered;
        gathered = 0;
        for (int i = 0; i < count; i++) {
            marks[i] = memory.getLong(targets[i] + Layout.MARK);
        }
        for (int i = 0; i < count; i++) {
            // An earlier slot of this batch may have had the object copied since its mark was read.
            long target = MarkWord.isForwarded(marks[i]) ? MarkWord.forwardee(marks[i]) : evacuate(targets[i]);
            objects.storeReference(slots[i], target);
            updated(slots[i], target);
        }
    }

    private long evacuate(long address) {
        long mark = memory.getLong(address + Layout.MARK);
        if (MarkWord.isForwarded(mark)) {
            return MarkWord.forwardee(mark);
        }
        if (MarkWord.isRetained(mark)) {
            return address;
        }
        long bytes = objects.sizeOf(address);
        long copy = destination(bytes, mark);
        if (copy == 0) {
            retain(address, mark);
            return address;
        }
        memory.copy(address, copy, bytes);
        memory.putLong(address + Layout.MARK, MarkWord.forwardingTo(copy));
        copied(copy, bytes, mark);
        vacated(address, bytes);
        return copy;
    }

    private void retain(long address, long mark) {
        memory.putLong(address + Layout.MARK, MarkWord.withRetained(mark, true));
        retained.push(address);
    }

    @Override
    public final void drain() {
        boolean progress = true;
        while (progress) {
            progress = retainedScanned < retained.size();
            while (retainedScanned < retained.size()) {
                gatherSlots(retained.get(retainedScanned++));
            }
            for (int i = 0; i < destinations.length; i++) {
                progress |= scanned[i] < destinations[i].top();
                scanned[i] = scanCopies(destinations[i], scanned[i]);
            }
            traceGathered();
        }
    }

    private long scanCopies(Space space, long from) {
        long address = from;
        while (address < space.top()) {
            long mark = memory.getLong(address + Layout.MARK);
            if (MarkWord.isGap(mark)) {
                address += MarkWord.gapBytes(mark);
            } else {
                address += space.isIsland(address) ? objects.sizeOf(address) : gatherSlots(address);
            }
        }
        return address;
    }

    /** Traces the slots of an object that will not move, and returns its size. */
    public final long scan(long address) {
        long bytes = gatherSlots(address);
        traceGathered();
        return bytes;
    }

    private long gatherSlots(long address) {
        Type type = objects.typeOf(address);
        for (int i = 0, count = objects.slotCount(address, type); i != count; i++) {
            gather(address + type.slotOffset(i));
        }
        if (type.referentOffset() != 0 && !discovers(address)) {
            gather(address + type.referentOffset());
        } else if (type.referentOffset() != 0) {
            references.discover(address, type, this);
        }
        return objects.sizeOf(address, type);
    }

    /** Ends the collection, and returns the objects that were retained, in ascending order, for {@link Space#clear}. */
    public final long[] finish() {
        return RetainedObjects.restore(memory, retained);
    }
}
