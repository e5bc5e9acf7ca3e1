package org.gclab.runtime.mutator;

import java.util.Objects;
import org.gclab.heap.Site;
import org.gclab.heap.Strength;
import org.gclab.heap.Type;
import org.gclab.machine.Operation;
import org.gclab.runtime.roots.ReferenceObjects;
import org.gclab.workload.Ref;
import org.gclab.workload.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/** A mutator's reference objects, finalizers and their queues. */
public abstract class ReferenceAccess extends ObjectAccess {
    /** A finalizer that has been registered: its ticket, and its slot among the finalizers. */
    public record Finalizer(long ticket, int slot) {}

    ReferenceAccess(RunState state, int index) {
        super(state, index);
    }

    @Override
    public ReferenceQueue newQueue() {
        return state.references.newQueue();
    }

    @Override
    public Ref newReference(Strength strength, Ref referent, @Nullable ReferenceQueue queue) {
        if (strength == Strength.FINAL) {
            throw new IllegalArgumentException("a finalizer is made with registerFinalizer");
        }
        Type type = state.references.type(strength);
        long reference = create(type, 0, Site.UNKNOWN);
        Ref result = push(reference);
        var _ = fillReference(reference, type, referent, queue, -1);
        return result;
    }

    private long fillReference(long reference, Type type, Ref referent, @Nullable ReferenceQueue queue, int finalizer) {
        long address = barrier.writable(reference);
        long ticket = state.references.register(address, type, queue, finalizer);
        touch(reference, type);
        barrier.storeReferent(reference, address + type.referentOffset(), Handle.referenceOf(referent));
        return ticket;
    }

    private void touch(long reference, Type type) {
        int offset = state.references.timestampOffset(type);
        if (offset != 0) {
            memory.putLong(barrier.writable(reference) + offset, machine.nanoTime());
        }
    }

    @Override
    public void setReferent(Ref reference, Ref referent) {
        long holder = access(reference);
        long slot = barrier.writable(holder) + referenceType(holder).referentOffset();
        barrier.storeReferent(holder, slot, Handle.referenceOf(referent));
    }

    @Override
    public Ref referent(Ref reference) {
        long holder = access(reference);
        Type type = referenceType(holder);
        if (type.strength() == Strength.PHANTOM) {
            return push(0);
        }
        touch(holder, type);
        return push(barrier.loadReferent(holder, barrier.readable(holder) + type.referentOffset()));
    }

    @Override
    public boolean isCleared(Ref reference) {
        long holder = access(reference);
        return objects.loadReference(
                        barrier.readable(holder) + referenceType(holder).referentOffset())
                == 0;
    }

    @Override
    public void clear(Ref reference) {
        long holder = access(reference);
        barrier.storeReferent(
                holder, barrier.writable(holder) + referenceType(holder).referentOffset(), 0);
    }

    private Type referenceType(long reference) {
        Type type = state.raw.typeOf(barrier.readable(reference));
        if (type.strength() == Strength.STRONG) {
            throw new IllegalArgumentException(type + " is not a reference object");
        }
        return type;
    }

    @Override
    public void registerFinalizer(Ref object, ReferenceQueue queue) {
        var _ = addFinalizer(object, queue);
    }

    public Finalizer addFinalizer(Ref object, ReferenceQueue queue) {
        var _ = notNull(object);
        Type type = state.references.type(Strength.FINAL);
        long reference = create(type, 0, Site.UNKNOWN);
        int slot = addRoot(state.roots.finalizers(), reference);
        return new Finalizer(fillReference(reference, type, object, Objects.requireNonNull(queue), slot), slot);
    }

    @Override
    public Ref poll(ReferenceQueue queue) {
        Ref taken = push(0);
        var _ = pollInto(taken, queue);
        return taken;
    }

    /** Puts a queue's oldest entry into a handle, and says which it was. */
    public ReferenceObjects.@Nullable Entry pollInto(Ref variable, ReferenceQueue queue) {
        poll();
        machine.charge(Operation.LOCK);
        ReferenceObjects.Entry entry = state.references.poll(queue);
        if (entry != null) {
            long reference = state.roots.queued().remove(entry.slot());
            put(variable, barrier.loadRoot(reference));
            rootChanged(reference, 0);
            if (entry.finalizer() >= 0) {
                rootChanged(state.roots.finalizers().remove(entry.finalizer()), 0);
            }
        }
        return entry;
    }
}
