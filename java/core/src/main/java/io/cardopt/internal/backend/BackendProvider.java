package io.cardopt.internal.backend;

/** A back end that {@link java.util.ServiceLoader} can find, whether or not it works on this machine. */
public interface BackendProvider {
    /** Returns the name by which users choose the back end. */
    String name();

    /** Returns the rank in the automatic choice, which takes the highest usable one, and never one below zero. */
    int priority();

    /** Returns the size of the smallest matrix that the automatic choice sends to it: zero unless it runs on a device. */
    default long leastBytes() {
        return 0;
    }

    /**
     * Returns whether the automatic choice gains by sending work to its device.
     *
     * @param work what it would cost the processor, in the multiply-adds of a Gram matrix
     * @param bytes what it sends and fetches
     */
    default boolean repays(double work, double bytes) {
        return true;
    }

    /**
     * Returns the back end, loading what it needs on the first call.
     *
     * @throws IllegalStateException with the reason as its message, if the back end is not usable here
     */
    Backend load();

    /** Returns the back end on the device with the given number, if it runs on devices. Throws like {@link #load()}. */
    default Backend load(int device) {
        return load();
    }
}
