package io.cardopt.backend.jni;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Blocks that go back to the C allocator together, as soon as their work ends. Direct buffers would wait for the
 * collector, which does not see their size. The arena must stay reachable and open while any of its blocks is in use.
 */
final class Arena implements AutoCloseable {
    static final Cleaner CLEANER = Cleaner.create();

    private final List<ByteBuffer> allocations = new ArrayList<>();
    private final Cleaner.Cleanable release = CLEANER.register(this, releaseOf(allocations));

    private static Runnable releaseOf(List<ByteBuffer> allocations) {
        return () -> {
            synchronized (allocations) {
                allocations.forEach(Jni::free);
                allocations.clear();
            }
        };
    }

    /** Returns a block of zeros, with the width padded. Any thread may ask. */
    Block zeros(int height, int width) {
        return Block.zeros(height, width, this::allocate);
    }

    ByteBuffer allocate(int bytes) {
        ByteBuffer memory = Jni.allocate(bytes);
        if (memory == null) {
            throw new OutOfMemoryError("the native back end could not allocate " + bytes + " bytes");
        }
        synchronized (allocations) {
            allocations.add(memory);
        }
        return memory;
    }

    @Override
    public void close() {
        release.clean();
    }
}
