package io.cardopt.internal.nd4j;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BackendProvider;
import io.cardopt.internal.backend.Backends;
import org.jspecify.annotations.Nullable;

/** Provides the ND4J back end. ND4J does not start before {@link #load}. */
public final class Nd4jProvider implements BackendProvider {
    private static final String PROPERTY = "cardopt.nd4j.blas";

    private @Nullable Backend backend;
    private @Nullable String failure;

    @Override
    public String name() {
        return Nd4jBackend.NAME;
    }

    /** Below the Java back end, so that it runs only when it is asked for. */
    @Override
    public int priority() {
        return -100;
    }

    @Override
    public synchronized Backend load() {
        if (backend == null) {
            boolean always = alwaysOnBlas();
            backend = new Nd4jBackend(start(), always, Backends.automatic());
        }
        return backend;
    }

    private static boolean alwaysOnBlas() {
        String wanted = System.getProperty(PROPERTY, "auto");
        if (!wanted.equals("auto") && !wanted.equals("always")) {
            throw new IllegalStateException(PROPERTY + " must be auto or always, not " + wanted);
        }
        return wanted.equals("always");
    }

    /** Keeps the first failure, because a class that failed to start does not say why a second time. */
    private String start() {
        if (failure == null) {
            try {
                return Blas.start();
            } catch (LinkageError | RuntimeException e) {
                Throwable cause = e;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                failure = "ND4J did not start: " + cause;
            }
        }
        throw new IllegalStateException(failure);
    }
}
