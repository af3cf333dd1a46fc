package io.cardopt.internal.backend;

import org.jspecify.annotations.Nullable;

/** Provides the Java back end, the last resort of the automatic choice. */
final class JavaProvider implements BackendProvider {
    private @Nullable Backend backend;

    @Override
    public String name() {
        return JavaBackend.NAME;
    }

    @Override
    public int priority() {
        return 0;
    }

    @Override
    public synchronized Backend load() {
        if (backend == null) {
            backend = new JavaBackend(KernelChoice.configured());
        }
        return backend;
    }
}
