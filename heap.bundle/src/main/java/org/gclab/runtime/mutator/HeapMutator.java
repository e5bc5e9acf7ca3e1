package org.gclab.runtime.mutator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gclab.collector.Cause;
import org.gclab.collector.Collector;
import org.gclab.collector.Trait;
import org.gclab.heap.Shape;
import org.gclab.heap.Site;
import org.gclab.heap.Type;
import org.gclab.lab.Counter;
import org.gclab.machine.Operation;
import org.gclab.runtime.memory.OffHeap;
import org.gclab.runtime.roots.SlotTable;
import org.gclab.runtime.threads.Safepoints;
import org.gclab.runtime.threads.Verdict;
import org.gclab.workload.Census;
import org.gclab.workload.Generation;
import org.gclab.workload.HeapLoader;
import org.gclab.workload.Mutator;
import org.gclab.workload.Mutex;
import org.gclab.workload.OffHeapBuffer;
import org.gclab.workload.Pin;
import org.gclab.workload.Ref;
import org.gclab.workload.RootTable;
import org.gclab.workload.Task;
import org.jspecify.annotations.Nullable;

/** One thread of a workload. This class adds what is rare to the fast paths: shared roots, threads and time. */
public final class HeapMutator extends ReferenceAccess {
    private final String name;

    HeapMutator(RunState state, int index, String name) {
        super(state, index);
        this.name = name;
    }

    public String name() {
        return name;
    }

    @Override
    public Type define(Shape shape) {
        return state.types.define(shape);
    }

    @Override
    public Ref allocate(Type type, int length, Site site) {
        Ref object = allocateMortal(type, length, site);
        if (site.lifetime() == Site.Lifetime.IMMORTAL) {
            var _ = makeImmortal(object);
        }
        return object;
    }

    @Override
    public Ref allocateFilled(Type type, int length, long payloadSeed) {
        int elements = lengthFor(type, length);
        long reference = create(type, elements, Site.UNKNOWN);
        Ref result = push(reference);
        Payloads.fill(state, barrier.writable(reference), type, elements, payloadSeed);
        return result;
    }

    /** Allocates without the root that an immortal site asks for. */
    public Ref allocateMortal(Type type, int length, Site site) {
        return push(create(type, lengthFor(type, length), site));
    }

    /** Returns the object's slot among the immortals. */
    public int makeImmortal(Ref object) {
        return addRoot(state.roots.immortals(), notNull(object));
    }

    @Override
    public OffHeapBuffer allocateOffHeap(long bytes) {
        poll();
        machine.charge(Operation.RUNTIME_CALL);
        return new OffHeap(memory, state.tables, bytes);
    }

    @Override
    public HeapPin pin(Ref object) {
        long reference = access(object);
        if (state.collectors.has(Trait.CANNOT_PIN)) {
            throw new Verdict.Fault("this workload pins objects, which " + state.collectors.name() + " cannot do");
        }
        machine.charge(Operation.RUNTIME_CALL);
        long address = barrier.writable(reference);
        rootChanged(0, reference);
        return new HeapPin(state.roots.pin(reference, address));
    }

    /** A pin, which is a slot among the pins until it is closed. */
    public final class HeapPin implements Pin {
        private int slot;

        private HeapPin(int slot) {
            this.slot = slot;
        }

        public int slot() {
            return slot;
        }

        @Override
        public void close() {
            if (slot >= 0) {
                poll();
                rootChanged(state.roots.unpin(slot, state.collectors::peek), 0);
                slot = -1;
            }
        }
    }

    @Override
    public SlotTable newRoots(String tableName) {
        return state.roots.newTable(tableName, false);
    }

    @Override
    public SlotTable newWeakRoots(String tableName) {
        return state.roots.newTable(tableName, true);
    }

    @Override
    public Ref load(RootTable table, int index) {
        poll();
        machine.charge(Operation.ROOT);
        SlotTable slots = (SlotTable) table;
        long reference = slots.get(index);
        if (reference == 0) {
            return push(0);
        }
        return push(slots.weak() ? barrier.loadWeakRoot(reference) : barrier.loadRoot(reference));
    }

    @Override
    public void store(RootTable table, int index, @Nullable Ref value) {
        poll();
        machine.charge(Operation.ROOT);
        setRoot((SlotTable) table, index, Handle.referenceOf(value));
    }

    @Override
    public Generation generation(RootTable table, int index) {
        poll();
        long reference = ((SlotTable) table).get(index);
        if (reference == 0) {
            return Generation.NONE;
        }
        return state.collectors.collector().isTenured(reference) ? Generation.OLD : Generation.YOUNG;
    }

    void setRoot(SlotTable table, int index, long reference) {
        if (!table.weak()) {
            rootChanged(0, reference);
            rootChanged(table.swap(index, reference), 0);
            return;
        }
        if (reference != 0) {
            barrier.weakRootAdded(reference);
        }
        table.swap(index, reference);
    }

    @Override
    public void collect() {
        poll();
        state.collectors.collect(Cause.REQUESTED);
    }

    @Override
    public void startCycle() {
        poll();
        state.collectors.collect(Cause.CYCLE);
    }

    @Override
    public void releaseBatch() {
        poll();
        state.collectors.collector().batchReleased();
    }

    @Override
    public void bulkLoad(Consumer<HeapLoader> body) {
        state.scheduler.safepoints().whileStopped(() -> new BulkLoader(this).run(body));
    }

    @Override
    public Census census() {
        Safepoints safepoints = state.scheduler.safepoints();
        var _ = safepoints.stop();
        List<Census> taken = new ArrayList<>();
        state.collectors.holdingStill(() -> taken.add(new CensusTaker(state).take()));
        safepoints.resume();
        return taken.getFirst();
    }

    @Override
    public Task start(String threadName, Consumer<Mutator> body) {
        return startThread(threadName, body::accept);
    }

    public Task startThread(String threadName, Consumer<HeapMutator> body) {
        poll();
        return state.mutators.start(threadName, body);
    }

    @Override
    public Mutex newMutex() {
        return state.scheduler.newMutex();
    }

    @Override
    public long nanoTime() {
        poll();
        return machine.nanoTime();
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        poll();
        state.scheduler.restUntil(deadlineNanos);
    }

    @Override
    public void compute(long cycles) {
        // In slices, since compiled code that computes still reaches a safepoint every few microseconds.
        long slice = state.setup.wallClock() ? Long.MAX_VALUE : 10_000;
        for (long left = cycles; left > 0; left -= slice) {
            poll();
            machine.compute(Math.min(left, slice));
        }
    }

    @Override
    public void spin() {
        poll();
        machine.spin();
    }

    @Override
    public long seed() {
        return state.setup.seed();
    }

    @Override
    public void beginMeasurement() {
        state.scheduler.safepoints().whileStopped(() -> {
            state.recorder.beginMeasurement(state.mutators.allocated());
            state.locality.beginMeasurement();
        });
    }

    @Override
    public void endMeasurement() {
        state.scheduler.safepoints().whileStopped(() -> {
            if (state.recorder.measuring()) {
                long now = machine.nanoTime();
                Collector collector = state.collectors.collector();
                collector.measurementEnding();
                state.recorder.endMeasurement(now, state.mutators.allocated(), collector.usedBytes());
                collector.holdingStill(state.locality::endMeasurement);
            }
        });
    }

    @Override
    public void requestServed(long dueNanos) {
        state.recorder.requestServed(nanoTime() - dueNanos);
    }

    @Override
    public Counter counter(String counterName) {
        return state.recorder.counter(counterName);
    }

    @Override
    public void progress(String stage, double fraction) {
        state.scheduler.checkRunning();
        state.recorder.progress(stage, fraction);
    }
}
