package org.gclab.runtime.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;
import org.gclab.heap.Memory;
import org.jspecify.annotations.Nullable;

/**
 * A run's memory as one bounds-checked segment. Once it is closed, every access throws.
 *
 * <p>A single access is checked here and made through a constant view of all addresses. The JIT folds that view's own
 * checks away, which for a segment in a field cost three times the instructions of the access.
 */
public final class SegmentMemory extends Memory implements AutoCloseable {
    private static final VarHandle BYTE = handle(ValueLayout.JAVA_BYTE);
    private static final VarHandle SHORT = handle(ValueLayout.JAVA_SHORT_UNALIGNED);
    private static final VarHandle INT = handle(ValueLayout.JAVA_INT_UNALIGNED);
    private static final VarHandle LONG = handle(ValueLayout.JAVA_LONG_UNALIGNED);
    private static final VarHandle ATOMIC_INT = handle(ValueLayout.JAVA_INT);
    private static final VarHandle ATOMIC_LONG = handle(ValueLayout.JAVA_LONG);

    /** Up to here a loop over words beats the call into the JVM's own copy and fill. */
    private static final int SMALL = 96;

    /** Null where native access is denied. */
    private static final @Nullable MemorySegment ALL_ADDRESSES = allAddresses();

    /** Keeps every real address as it is, and shows the JIT that it lies within the view. */
    private static final long IN_VIEW = (1L << 62) - 1;

    private final Arena arena = Arena.ofShared();
    private final Mapping mapping;
    private final MemorySegment segment;
    private final CommittedPages committed = new CommittedPages();

    private final long base;
    private long limit;
    private boolean abandoned;

    public SegmentMemory(Mapping mapping, long bytes) {
        this.mapping = mapping;
        // A page more, so that only the first byte of an access needs checking.
        this.segment = mapping.map(bytes + PAGE, arena).asSlice(0, bytes);
        this.base = ALL_ADDRESSES == null ? 0 : segment.address();
        this.limit = bytes;
    }

    @SuppressWarnings("restricted")
    private static @Nullable MemorySegment allAddresses() {
        try {
            return MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
        } catch (IllegalCallerException denied) {
            return null;
        }
    }

    private MemorySegment view() {
        return ALL_ADDRESSES == null ? segment : ALL_ADDRESSES;
    }

    private long at(long address) {
        if (Long.compareUnsigned(address, limit) >= 0) {
            throw outside(address);
        }
        return (base + address) & IN_VIEW;
    }

    /** As {@link #at}, for a range of a few words. */
    private long span(long address, long bytes) {
        if (address < 0 || address > limit - bytes) {
            throw outside(address);
        }
        return base + address;
    }

    private static IndexOutOfBoundsException outside(long address) {
        return new IndexOutOfBoundsException("0x" + Long.toHexString(address) + " is outside the run's memory");
    }

    private static VarHandle handle(ValueLayout layout) {
        return layout.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();
    }

    public CommittedPages committed() {
        return committed;
    }

    @Override
    public long size() {
        return segment.byteSize();
    }

    @Override
    public byte getByte(long address) {
        return (byte) BYTE.get(view(), at(address));
    }

    @Override
    public short getShort(long address) {
        return (short) SHORT.get(view(), at(address));
    }

    @Override
    public int getInt(long address) {
        return (int) INT.get(view(), at(address));
    }

    @Override
    public long getLong(long address) {
        return (long) LONG.get(view(), at(address));
    }

    @Override
    public void putByte(long address, byte value) {
        BYTE.set(view(), at(address), value);
    }

    @Override
    public void putShort(long address, short value) {
        SHORT.set(view(), at(address), value);
    }

    @Override
    public void putInt(long address, int value) {
        INT.set(view(), at(address), value);
    }

    @Override
    public void putLong(long address, long value) {
        LONG.set(view(), at(address), value);
    }

    @Override
    public int getIntVolatile(long address) {
        return (int) ATOMIC_INT.getVolatile(view(), at(address));
    }

    @Override
    public long getLongVolatile(long address) {
        return (long) ATOMIC_LONG.getVolatile(view(), at(address));
    }

    @Override
    public void putIntVolatile(long address, int value) {
        ATOMIC_INT.setVolatile(view(), at(address), value);
    }

    @Override
    public void putLongVolatile(long address, long value) {
        ATOMIC_LONG.setVolatile(view(), at(address), value);
    }

    @Override
    public boolean compareAndSetInt(long address, int expected, int value) {
        return ATOMIC_INT.compareAndSet(view(), at(address), expected, value);
    }

    @Override
    public boolean compareAndSetLong(long address, long expected, long value) {
        return ATOMIC_LONG.compareAndSet(view(), at(address), expected, value);
    }

    @Override
    public int getAndAddInt(long address, int delta) {
        return (int) ATOMIC_INT.getAndAdd(view(), at(address), delta);
    }

    @Override
    public long getAndAddLong(long address, long delta) {
        return (long) ATOMIC_LONG.getAndAdd(view(), at(address), delta);
    }

    @Override
    public void fence() {
        VarHandle.fullFence();
    }

    @Override
    public void copy(long from, long to, long bytes) {
        if (isFewWords(bytes) && Long.compareUnsigned(to - from, bytes) >= 0) {
            long source = span(from, bytes);
            long target = span(to, bytes);
            // The test for inequality keeps the JIT from unrolling a loop that runs three or four times.
            for (long done = 0; done != bytes; done += Long.BYTES) {
                LONG.set(view(), (target + done) & IN_VIEW, (long) LONG.get(view(), (source + done) & IN_VIEW));
            }
        } else {
            MemorySegment.copy(segment, Objects.checkFromIndexSize(from, bytes, limit), segment, to, bytes);
        }
    }

    @Override
    public void fill(long address, long bytes, byte value) {
        if (isFewWords(bytes)) {
            long word = (value & 0xffL) * 0x0101_0101_0101_0101L;
            for (long done = 0; done != bytes; done += Long.BYTES) {
                putLong(address + done, word);
            }
        } else {
            segment.asSlice(Objects.checkFromIndexSize(address, bytes, limit), bytes)
                    .fill(value);
        }
    }

    private static boolean isFewWords(long bytes) {
        return bytes >= 0 && bytes <= SMALL && (bytes & 7) == 0;
    }

    @Override
    public void commit(long address, long bytes) {
        Objects.checkFromIndexSize(address, bytes, size());
        if (bytes > 0) {
            committed.commit(page(address), page(address + bytes + PAGE - 1));
        }
    }

    @Override
    public void uncommit(long address, long bytes) {
        Objects.checkFromIndexSize(address, bytes, size());
        int first = page(address + PAGE - 1);
        int end = page(address + bytes);
        if (first < end) {
            committed.uncommit(first, end);
            mapping.release(segment.asSlice((long) first * PAGE, (long) (end - first) * PAGE));
        }
    }

    @Override
    public boolean isCommitted(long address) {
        return address >= 0 && address < size() && committed.contains(page(address));
    }

    private static int page(long address) {
        return Math.toIntExact(address / PAGE);
    }

    /** Makes every access throw from now on, to stop a thread that loops over the heap. */
    public void seal() {
        limit = 0;
        // Compiled loops may have the limit in a register. Closing any shared arena makes the JVM leave those.
        Arena.ofShared().close();
    }

    /** Gives the pages back but keeps the addresses, for when a thread may still be in the middle of an access. */
    public void abandon() {
        seal();
        abandoned = true;
        mapping.release(segment);
    }

    /** Unmaps the memory. No thread may be using it any more. */
    @Override
    public void close() {
        limit = 0;
        if (!abandoned) {
            arena.close();
        }
    }
}
