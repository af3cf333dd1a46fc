package io.cardopt.internal.backend;

/** The loops of the Java back end that the JIT cannot vectorise by itself, because they sum along an array. */
interface Kernels {
    /** The length of the scratch array that a kernel may overwrite. */
    int SCRATCH = 32;

    /**
     * Returns a'b, with the same bits in every implementation: eight interleaved sums without fused multiply-adds,
     * added as {@code ((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7))}, and then the last entries in order.
     */
    double dot(double[] a, double[] b, int length);

    /** Sets {@code out[i + k]} to the inner product of x and {@code rows[i + k]}, for k below 4. */
    void fourDots(double[][] rows, int i, double[] x, double[] out, double[] scratch);

    /**
     * Adds to y what rows i to i + 3 of a symmetric matrix give to Qx. Entries left of the diagonal block of width
     * {@link Chunks#BLOCK}, which must be whole, also stand for their mirror images; entries right of it are not read.
     */
    void fourSymmetricRows(double[][] q, int i, double[] x, double[] y, double[] scratch);
}
