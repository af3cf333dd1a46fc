package io.cardopt.internal.backend;

/** A back end that {@link java.util.ServiceLoader} can find, whether or not it works on this machine. */
public interface BackendProvider {
    /** Returns the name by which users choose the back end. */
    String name();

    /** Returns the rank in the automatic choice: the usable back end with the highest one is taken. */
    int priority();

    /**
     * Returns the back end, loading what it needs on the first call.
     *
     * @throws IllegalStateException with the reason as its message, if the back end is not usable here
     */
    Backend load();
}
