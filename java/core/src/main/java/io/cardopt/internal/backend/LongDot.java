package io.cardopt.internal.backend;

/**
 * Long inner products. Vector API code crawls until the JIT has optimised it, so a process starts on scalar code and
 * changes over once it has done enough work to repay that. Both give the same bits, so the change cannot be seen.
 */
final class LongDot {
    /** Below this length, summing eight partial sums costs more than having them saves. */
    static final int MIN_LENGTH = 64;

    /** Multiply-adds that take scalar code about as long as the Vector API takes to load and compile. */
    private static final int CHANGE_OVER = 500_000_000;

    /** Unsynchronised: a lost update only delays the change. */
    private static int scalarWork;

    private LongDot() {}

    static double of(double[] a, double[] b, int length) {
        if (scalarWork < CHANGE_OVER) {
            scalarWork += Math.min(length, CHANGE_OVER);
            return ScalarKernels.INSTANCE.dot(a, b, length);
        }
        return Warm.KERNELS.dot(a, b, length);
    }

    private static final class Warm {
        static final Kernels KERNELS = KernelChoice.automatic().kernels();
    }
}
