package io.cardopt.backend.jni;

import org.jspecify.annotations.Nullable;

/** Loads OpenBLAS for the first piece of work that is large enough, and keeps the reason if that fails. */
final class OpenBlasLoader {
    private static final String PROPERTY = "cardopt.native.openblas";

    /** The multiply-adds on which OpenBLAS saves about as much time as it takes to load. */
    private static final double LARGE_WORK = 1e10;

    private static final boolean IS_LINUX = "Linux".equals(System.getProperty("os.name"));

    /** The newest version that the bundled binaries ask for. The JVM cannot tell the system's, so the need is stated. */
    private static final String GLIBC = "glibc 2.34 or later";

    private static final String ON_DEMAND = (IS_LINUX ? "and, given " + GLIBC + ", " : "") + "OpenBLAS on demand";

    private final double minWork;
    private volatile String state;
    private boolean tried;
    private @Nullable OpenBlas library;

    private OpenBlasLoader(double minWork, String state) {
        this.minWork = minWork;
        this.state = state;
    }

    /** Obeys the system property, or throws {@link IllegalStateException} if its value is unknown. */
    static OpenBlasLoader configured() {
        String wanted = System.getProperty(PROPERTY, "auto");
        return switch (wanted) {
            case "auto" -> new OpenBlasLoader(LARGE_WORK, ON_DEMAND);
            case "always" -> new OpenBlasLoader(0, ON_DEMAND);
            case "never" -> new OpenBlasLoader(Double.POSITIVE_INFINITY, "OpenBLAS turned off");
            default -> throw new IllegalStateException(PROPERTY + " must be auto, always or never, not " + wanted);
        };
    }

    /** Returns OpenBLAS if it should do so many multiply-adds. Size alone decides, so earlier work changes no bits. */
    @Nullable
    OpenBlas forWork(double work) {
        return work > minWork ? load() : null;
    }

    String state() {
        return state;
    }

    private synchronized @Nullable OpenBlas load() {
        if (!tried) {
            tried = true;
            try {
                library = new OpenBlas();
                state = "OpenBLAS loaded";
            } catch (LinkageError | RuntimeException e) {
                state = "OpenBLAS did not load: "
                        + (IS_LINUX && e instanceof UnsatisfiedLinkError ? "it needs " + GLIBC + ": " : "") + e;
            }
        }
        return library;
    }
}
