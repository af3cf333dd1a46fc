package io.cardopt.backend.jni;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few small regions of each size that is a power of two, 32 MB at most, kept for their next use. Fresh memory costs
 * more in page faults and in registering it with the collector than a small fit does.
 */
final class RegionPool {
    /** The sizes kept, as powers of two of doubles: 8 KB to 4 MB. */
    private static final int MIN_POWER = 10;

    private static final int MAX_POWER = 19;
    private static final int SLOTS = 4;

    /** In references, so that threads which use different slots share no cache line. */
    private static final int SLOT_DISTANCE = 32;

    private static final AtomicReferenceArray<@Nullable Region> KEPT =
            new AtomicReferenceArray<>(SLOTS * SLOT_DISTANCE);

    private RegionPool() {}

    /** Returns a region for a layout that fits one. */
    static Region take(Layout layout) {
        int entries = Math.toIntExact(layout.entries());
        int power = powerFor(entries);
        if (power > MAX_POWER) {
            return new Region(entries);
        }
        for (int attempt = 0; attempt < SLOTS; attempt++) {
            int slot = slot(power, attempt);
            Region kept = KEPT.get(slot);
            if (kept != null && KEPT.compareAndSet(slot, kept, null)) {
                return kept;
            }
        }
        return new Region(1 << power);
    }

    /** Returns whether it keeps the region. */
    static boolean offer(Region region) {
        int power = powerFor(region.capacity());
        for (int attempt = 0; attempt < SLOTS && power <= MAX_POWER; attempt++) {
            if (KEPT.compareAndSet(slot(power, attempt), null, region)) {
                return true;
            }
        }
        return false;
    }

    private static int powerFor(int entries) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1 << MIN_POWER, entries) - 1);
    }

    /** Each thread starts at a slot of its own, and so tends to get the memory that is in its cache. */
    private static int slot(int power, int attempt) {
        int own = System.identityHashCode(Thread.currentThread());
        return ((own + attempt) & (SLOTS - 1)) * SLOT_DISTANCE + power;
    }
}
