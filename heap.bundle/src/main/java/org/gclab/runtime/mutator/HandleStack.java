package org.gclab.runtime.mutator;

import java.util.Arrays;
import org.gclab.collector.Allocator;
import org.gclab.collector.Barrier;
import org.gclab.collector.MutatorThread;
import org.gclab.collector.RootVisitor;
import org.gclab.machine.Machine;
import org.gclab.machine.Operation;
import org.gclab.runtime.roots.RootPool;
import org.gclab.runtime.threads.Participant;
import org.gclab.workload.Mutator;
import org.gclab.workload.Ref;
import org.jspecify.annotations.Nullable;

/**
 * A mutator's roots, and its tie to the collector. The classes down to {@link HeapMutator} extend it, and do not
 * hold it, because each pointer between them would cost every operation a load.
 */
abstract class HandleStack extends Participant implements Mutator, MutatorThread {
    private static final int MOST_HANDLES = 1 << 26;

    final RunState state;
    final Machine machine;
    private final int index;

    @SuppressWarnings("NullAway.Init") // Set by attach, before the workload sees this mutator.
    Allocator allocator;

    @SuppressWarnings("NullAway.Init")
    Barrier barrier;

    private boolean attached;
    private boolean countsRoots;
    private Handle[] handles = new Handle[0];
    private int top;

    HandleStack(RunState state, int index) {
        super(!state.setup.wallClock() || state.settings.stressInterval() > 0);
        this.state = state;
        this.machine = state.machine;
        this.index = index;
    }

    /** What a collector gives each thread. */
    record Tools(Allocator allocator, Barrier barrier, boolean countsRoots) {}

    final void attach(Tools tools) {
        allocator = tools.allocator();
        barrier = tools.barrier();
        countsRoots = tools.countsRoots();
        attached = true;
    }

    final void detach() {
        attached = false;
        allocator.close();
        barrier.detached();
    }

    @Override
    public final boolean attached() {
        return attached;
    }

    /** The safepoint between two operations. No reference may be held across it but in a handle. */
    final void poll() {
        if (attention == ALERT) {
            state.scheduler.safepoints().arrive(this);
            state.collectors.considerSwap(this);
        }
    }

    final Ref push(long reference) {
        int at = top;
        Handle[] all = handles;
        Handle handle = Integer.compareUnsigned(at, all.length) < 0 ? all[at] : grow();
        handle.reference = reference;
        top = at + 1;
        rootChanged(0, reference);
        return handle;
    }

    private Handle grow() {
        if (top >= MOST_HANDLES) {
            throw new IllegalStateException("a thread holds " + top + " handles; drop them with enter() and leave()");
        }
        handles = Arrays.copyOf(handles, Math.max(64, 2 * top));
        for (int i = top; i < handles.length; i++) {
            handles[i] = new Handle();
        }
        return handles[top];
    }

    final void put(Ref variable, long reference) {
        Handle handle = (Handle) variable;
        long old = handle.reference;
        handle.reference = reference;
        rootChanged(old, reference);
    }

    /** Tells a counting collector of the new root first, so that an object in both is never at zero. */
    final void rootChanged(long old, long reference) {
        if (countsRoots) {
            if (reference != 0) {
                barrier.rootAdded(reference);
            }
            if (old != 0) {
                barrier.rootRemoved(old);
            }
        }
    }

    final int addRoot(RootPool pool, long reference) {
        rootChanged(0, reference);
        return pool.add(reference);
    }

    static long notNull(Ref object) {
        long reference = ((Handle) object).reference;
        if (reference == 0) {
            throw new NullPointerException("the object is null");
        }
        return reference;
    }

    @Override
    public final int enter() {
        return top;
    }

    @Override
    public final void leave(int frame) {
        if (Integer.compareUnsigned(frame, top) > 0) {
            throw new IllegalStateException("this frame has been left already");
        }
        if (countsRoots) {
            while (top > frame) {
                rootChanged(handles[--top].reference, 0);
            }
        }
        top = frame;
    }

    @Override
    public final Ref leave(int frame, Ref result) {
        long reference = ((Handle) result).reference;
        if (!countsRoots && Integer.compareUnsigned(frame, top) < 0) {
            Handle first = handles[frame];
            first.reference = reference;
            top = frame + 1;
            return first;
        }
        rootChanged(0, reference);
        leave(frame);
        Ref kept = push(reference);
        rootChanged(reference, 0);
        return kept;
    }

    @Override
    public final Ref local(@Nullable Ref value) {
        poll();
        return push(Handle.referenceOf(value));
    }

    @Override
    public final void assign(Ref variable, @Nullable Ref value) {
        poll();
        put(variable, Handle.referenceOf(value));
    }

    @Override
    public final boolean same(Ref first, Ref second) {
        poll();
        long one = ((Handle) first).reference;
        long other = ((Handle) second).reference;
        return one == other || (one != 0 && other != 0 && barrier.same(one, other));
    }

    @Override
    public final int index() {
        return index;
    }

    @Override
    public final void forEachRoot(RootVisitor visitor) {
        visitHandles(reference -> {
            machine.charge(Operation.ROOT);
            return visitor.visit(reference);
        });
    }

    /** As {@link #forEachRoot}, at no modelled cost. */
    final void visitHandles(RootVisitor visitor) {
        for (int i = 0; i < top; i++) {
            Handle handle = handles[i];
            if (handle.reference != 0) {
                handle.reference = visitor.visit(handle.reference);
            }
        }
        for (int i = top; i < handles.length && handles[i].reference != Handle.DROPPED; i++) {
            handles[i].reference = Handle.DROPPED;
        }
    }
}
