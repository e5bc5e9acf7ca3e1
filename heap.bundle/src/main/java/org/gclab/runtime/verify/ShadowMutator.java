package org.gclab.runtime.verify;

import java.util.function.Consumer;
import org.gclab.heap.Shape;
import org.gclab.heap.Site;
import org.gclab.heap.Strength;
import org.gclab.heap.Type;
import org.gclab.lab.Counter;
import org.gclab.runtime.mutator.Handle;
import org.gclab.runtime.mutator.HeapMutator;
import org.gclab.runtime.mutator.ReferenceAccess;
import org.gclab.runtime.mutator.RunState;
import org.gclab.runtime.roots.ReferenceObjects;
import org.gclab.runtime.roots.SlotTable;
import org.gclab.workload.Census;
import org.gclab.workload.Generation;
import org.gclab.workload.HeapLoader;
import org.gclab.workload.Mutator;
import org.gclab.workload.Mutex;
import org.gclab.workload.OffHeapBuffer;
import org.gclab.workload.Pin;
import org.gclab.workload.Ref;
import org.gclab.workload.ReferenceQueue;
import org.gclab.workload.RootTable;
import org.gclab.workload.Task;
import org.jspecify.annotations.Nullable;

/** The mutator that a workload gets under {@code --verify}. It adds allocation, roots and references to the accesses. */
final class ShadowMutator extends ShadowAccess {
    ShadowMutator(Verifier verifier, HeapMutator real) {
        super(verifier, real);
    }

    String name() {
        return real.name();
    }

    @Override
    public Ref allocate(Type type) {
        return push(real.allocate(type), new Node(type, 0));
    }

    @Override
    public Ref allocate(Type type, int length) {
        return push(real.allocate(type, length), new Node(type, length));
    }

    @Override
    public Ref allocate(Type type, int length, Site site) {
        Twin object = push(real.allocateMortal(type, length, site), new Node(type, length));
        if (site.lifetime() == Site.Lifetime.IMMORTAL) {
            verifier.immortals.put(real.makeImmortal(object.real), object.node);
        }
        return object;
    }

    @Override
    public Ref allocateFilled(Type type, int length, long payloadSeed) {
        Ref object = real.allocateFilled(type, length, payloadSeed);
        Node node = new Node(type, length);
        ShadowLoader.copyPattern(verifier.state, Handle.referenceOf(object), node, length);
        return push(object, node);
    }

    @Override
    public Pin pin(Ref object) {
        HeapMutator.HeapPin pin = real.pin(twin(object).real);
        verifier.pins.put(pin, object(object));
        return () -> {
            pin.close();
            verifier.pins.remove(pin);
        };
    }

    @Override
    public RootTable newRoots(String name) {
        return shadow(real.newRoots(name));
    }

    @Override
    public RootTable newWeakRoots(String name) {
        return shadow(real.newWeakRoots(name));
    }

    private RootTable shadow(SlotTable table) {
        TwinTable twin = new TwinTable(table);
        verifier.tables.add(twin);
        return twin;
    }

    @Override
    public Generation generation(RootTable table, int index) {
        return real.generation(((TwinTable) table).real(), index);
    }

    @Override
    public Ref load(RootTable table, int index) {
        TwinTable twin = (TwinTable) table;
        try (Claim _ = claim(twin)) {
            Twin result = push(real.load(twin.real(), index), null);
            if (!twin.real().weak() || !result.real.isNull()) {
                loaded(result, twin.get(index));
            }
            // A weak root outlasts the finalizer, so it can lead to an object that was rightly queued a moment ago.
            if (twin.real().weak() && !result.real.isNull() && !verifier.finalizableByTicket.isEmpty()) {
                verifier.revivals = true;
            }
            return result;
        }
    }

    @Override
    public void store(RootTable table, int index, @Nullable Ref value) {
        TwinTable twin = (TwinTable) table;
        try (Claim _ = claim(twin)) {
            real.store(twin.real(), index, realOf(value));
            twin.put(index, nodeOf(value));
        }
    }

    @Override
    public Ref newReference(Strength strength, Ref referent, @Nullable ReferenceQueue queue) {
        Ref reference = real.newReference(strength, twin(referent).real, queue);
        RunState state = verifier.state;
        Node node = new Node(state.references.type(strength), 0);
        node.referent = nodeOf(referent);
        if (queue != null) {
            long address = state.collectors.peek(Handle.referenceOf(reference));
            verifier.referenceByTicket.put(ReferenceObjects.ticketOf(state.raw, address), node);
        }
        return push(reference, node);
    }

    @Override
    public void setReferent(Ref reference, Ref referent) {
        Node node = object(reference);
        try (Claim _ = claim(node)) {
            real.setReferent(twin(reference).real, twin(referent).real);
            node.referent = nodeOf(referent);
        }
    }

    @Override
    public Ref referent(Ref reference) {
        Node node = object(reference);
        try (Claim _ = claim(node)) {
            Twin result = push(real.referent(twin(reference).real), null);
            if (!result.real.isNull()) { // Whether it was right to clear it, the next comparison says.
                loaded(result, node.referent);
            }
            return result;
        }
    }

    @Override
    public boolean isCleared(Ref reference) {
        return real.isCleared(twin(reference).real);
    }

    @Override
    public void clear(Ref reference) {
        Node node = object(reference);
        try (Claim _ = claim(node)) {
            real.clear(twin(reference).real);
            node.referent = null;
        }
    }

    @Override
    public void registerFinalizer(Ref object, ReferenceQueue queue) {
        ReferenceAccess.Finalizer finalizer = real.addFinalizer(twin(object).real, queue);
        verifier.finalizableByTicket.put(
                finalizer.ticket(), new Verifier.Finalizable(object(object), finalizer.slot(), false));
    }

    @Override
    public Ref poll(ReferenceQueue queue) {
        Twin result = local(null);
        ReferenceObjects.Entry entry = real.pollInto(result.real, queue);
        if (entry != null && entry.finalizer() >= 0) {
            Verifier.Finalizable finalizable = verifier.finalizableByTicket.remove(entry.ticket());
            if (finalizable == null) {
                throw verifier.misread("an object is finalized twice");
            }
            verifier.revivals = true;
            loaded(result, finalizable.node());
        } else if (entry != null) {
            // A reference that only its queue has kept has lost its shadow, and needs none of its past.
            Node node = verifier.referenceByTicket.remove(entry.ticket());
            loaded(result, node != null ? node : new Node(entry.type(), 0));
        }
        return result;
    }

    @Override
    public void bulkLoad(Consumer<HeapLoader> body) {
        real.bulkLoad(loader -> body.accept(new ShadowLoader(verifier.state, loader)));
    }

    @Override
    public Task start(String name, Consumer<Mutator> body) {
        return real.startThread(name, thread -> {
            Mutator shadow = verifier.watch(thread);
            body.accept(shadow);
            verifier.threads.remove((ShadowMutator) shadow);
        });
    }

    // The rest leaves the graph as it is.

    @Override
    public Type define(Shape shape) {
        return real.define(shape);
    }

    @Override
    public OffHeapBuffer allocateOffHeap(long bytes) {
        return real.allocateOffHeap(bytes);
    }

    @Override
    public ReferenceQueue newQueue() {
        return real.newQueue();
    }

    @Override
    public void collect() {
        real.collect();
    }

    @Override
    public void startCycle() {
        real.startCycle();
    }

    @Override
    public void releaseBatch() {
        real.releaseBatch();
    }

    @Override
    public Census census() {
        return real.census();
    }

    @Override
    public Mutex newMutex() {
        return real.newMutex();
    }

    @Override
    public long nanoTime() {
        return real.nanoTime();
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        real.sleepUntil(deadlineNanos);
    }

    @Override
    public void compute(long cycles) {
        real.compute(cycles);
    }

    @Override
    public void spin() {
        real.spin();
    }

    @Override
    public long seed() {
        return real.seed();
    }

    @Override
    public void beginMeasurement() {
        real.beginMeasurement();
    }

    @Override
    public void endMeasurement() {
        real.endMeasurement();
    }

    @Override
    public void requestServed(long dueNanos) {
        real.requestServed(dueNanos);
    }

    @Override
    public Counter counter(String name) {
        return real.counter(name);
    }

    @Override
    public void progress(String stage, double fraction) {
        real.progress(stage, fraction);
    }
}
