package io.cardopt.internal.backend;

/**
 * Solves with a small lower triangle stored by rows. Four rows go at once: at these sizes the wait for the previous
 * unknown costs more than the arithmetic.
 */
final class Triangular {
    private Triangular() {}

    /** Overwrites b with L^-1 b. */
    static void forward(double[][] factor, double[] inversePivots, int size, double[] b) {
        int a = 0;
        for (; a + 4 <= size; a += 4) {
            double[] r0 = factor[a];
            double[] r1 = factor[a + 1];
            double[] r2 = factor[a + 2];
            double[] r3 = factor[a + 3];
            double s0 = b[a];
            double s1 = b[a + 1];
            double s2 = b[a + 2];
            double s3 = b[a + 3];
            for (int j = 0; j < a; j++) {
                double known = b[j];
                s0 -= r0[j] * known;
                s1 -= r1[j] * known;
                s2 -= r2[j] * known;
                s3 -= r3[j] * known;
            }
            s0 *= inversePivots[a];
            s1 = (s1 - r1[a] * s0) * inversePivots[a + 1];
            s2 = (s2 - r2[a] * s0 - r2[a + 1] * s1) * inversePivots[a + 2];
            b[a + 3] = (s3 - r3[a] * s0 - r3[a + 1] * s1 - r3[a + 2] * s2) * inversePivots[a + 3];
            b[a + 2] = s2;
            b[a + 1] = s1;
            b[a] = s0;
        }
        for (; a < size; a++) {
            double[] row = factor[a];
            double sum = b[a];
            for (int j = 0; j < a; j++) {
                sum -= row[j] * b[j];
            }
            b[a] = sum * inversePivots[a];
        }
    }

    /** Overwrites b with L^-T b. */
    static void backward(double[][] factor, double[] inversePivots, int size, double[] b) {
        int a = size - 4;
        for (; a >= 0; a -= 4) {
            double[] r0 = factor[a];
            double[] r1 = factor[a + 1];
            double[] r2 = factor[a + 2];
            double[] r3 = factor[a + 3];
            double x3 = b[a + 3] * inversePivots[a + 3];
            double x2 = (b[a + 2] - r3[a + 2] * x3) * inversePivots[a + 2];
            double x1 = (b[a + 1] - r3[a + 1] * x3 - r2[a + 1] * x2) * inversePivots[a + 1];
            double x0 = (b[a] - r3[a] * x3 - r2[a] * x2 - r1[a] * x1) * inversePivots[a];
            b[a] = x0;
            b[a + 1] = x1;
            b[a + 2] = x2;
            b[a + 3] = x3;
            for (int j = 0; j < a; j++) {
                b[j] -= (r0[j] * x0 + r1[j] * x1) + (r2[j] * x2 + r3[j] * x3);
            }
        }
        for (a += 3; a >= 0; a--) {
            double[] row = factor[a];
            double x = b[a] * inversePivots[a];
            b[a] = x;
            for (int j = 0; j < a; j++) {
                b[j] -= row[j] * x;
            }
        }
    }
}
