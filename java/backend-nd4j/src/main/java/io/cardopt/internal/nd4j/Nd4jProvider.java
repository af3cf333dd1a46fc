package io.cardopt.internal.nd4j;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BackendProvider;
import io.cardopt.internal.backend.Backends;
import org.jspecify.annotations.Nullable;

/** Provides the ND4J back end. ND4J does not start before {@link #load}. */
public final class Nd4jProvider implements BackendProvider {
    private static final String PROPERTY = "cardopt.nd4j.blas";

    private static final String OLDER_SYSTEM = "; the native back end's OpenBLAS 0.3.34 and JavaCPP 1.5.14 need glibc"
            + " 2.34, and ND4J with its own 0.3.19 and 1.5.7 needs 2.27";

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
                failure = reason(e);
            }
        }
        throw new IllegalStateException(failure);
    }

    /** The system's loader names a missing version of glibc in one of the causes, and not always in the first. */
    static String reason(Throwable failure) {
        Throwable cause = failure;
        while (!lacksGlibc(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return "ND4J did not start: " + cause + (lacksGlibc(cause) ? OLDER_SYSTEM : "");
    }

    private static boolean lacksGlibc(Throwable failure) {
        return String.valueOf(failure.getMessage()).contains("GLIBC_");
    }
}
