package io.cardopt.internal.backend;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API, compiled apart and loaded by name. No vector is passed to a method of ours, where it
 * would be boxed unless inlined. Lanes are summed by hand, as the order of {@code reduceLanes} may change with the
 * compiler tier.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
    private static final VectorSpecies<Double> WIDE =
            DoubleVector.SPECIES_PREFERRED.length() >= 8 ? DoubleVector.SPECIES_512 : FOUR;
    private static final int LANES = WIDE.length();

    // Every receiver is cast to its exact class. Otherwise the JIT goes by type profiles that all users of the API
    // share, and now and then leaves a call virtual, which boxes vectors in the loops for good.
    private static final Class<? extends DoubleVector> AS_FOUR =
            DoubleVector.zero(FOUR).getClass();
    private static final Class<? extends DoubleVector> AS_WIDE =
            DoubleVector.zero(WIDE).getClass();

    VectorKernels() {
        int bits = DoubleVector.SPECIES_PREFERRED.vectorBitSize();
        if (bits < FOUR.vectorBitSize()) {
            throw new IllegalStateException("the processor's vectors have only " + bits + " bits");
        }
    }

    @Override
    public double dot(double[] a, double[] b, int length) {
        DoubleVector low = DoubleVector.zero(FOUR), high = low;
        int whole = length & -8;
        for (int j = 0; j < whole; j += 8) {
            DoubleVector a0 = AS_FOUR.cast(DoubleVector.fromArray(FOUR, a, j));
            DoubleVector a1 = AS_FOUR.cast(DoubleVector.fromArray(FOUR, a, j + 4));
            low = a0.mul(DoubleVector.fromArray(FOUR, b, j)).add(low);
            high = a1.mul(DoubleVector.fromArray(FOUR, b, j + 4)).add(high);
        }
        DoubleVector s = AS_FOUR.cast(low).add(high);
        return ScalarKernels.addProducts((s.lane(0) + s.lane(1)) + (s.lane(2) + s.lane(3)), a, b, whole, length);
    }

    @Override
    public void fourDots(double[][] rows, int i, double[] x, double[] out, double[] scratch) {
        double[] r0 = rows[i], r1 = rows[i + 1], r2 = rows[i + 2], r3 = rows[i + 3];
        DoubleVector s0 = DoubleVector.zero(WIDE), s1 = s0, s2 = s0, s3 = s0;
        int whole = x.length & -LANES;
        for (int j = 0; j < whole; j += LANES) {
            DoubleVector xj = AS_WIDE.cast(DoubleVector.fromArray(WIDE, x, j));
            s0 = xj.fma(DoubleVector.fromArray(WIDE, r0, j), s0);
            s1 = xj.fma(DoubleVector.fromArray(WIDE, r1, j), s1);
            s2 = xj.fma(DoubleVector.fromArray(WIDE, r2, j), s2);
            s3 = xj.fma(DoubleVector.fromArray(WIDE, r3, j), s3);
        }
        AS_WIDE.cast(s0).intoArray(scratch, 0);
        AS_WIDE.cast(s1).intoArray(scratch, LANES);
        AS_WIDE.cast(s2).intoArray(scratch, 2 * LANES);
        AS_WIDE.cast(s3).intoArray(scratch, 3 * LANES);
        for (int k = 0; k < 4; k++) {
            out[i + k] = ScalarKernels.addProducts(sumOfLanes(scratch, k * LANES), rows[i + k], x, whole, x.length);
        }
    }

    @Override
    public void fourSymmetricRows(double[][] q, int i, double[] x, double[] y, double[] scratch) {
        double[] q0 = q[i], q1 = q[i + 1], q2 = q[i + 2], q3 = q[i + 3];
        DoubleVector x0 = AS_WIDE.cast(DoubleVector.broadcast(WIDE, x[i]));
        DoubleVector x1 = AS_WIDE.cast(DoubleVector.broadcast(WIDE, x[i + 1]));
        DoubleVector x2 = AS_WIDE.cast(DoubleVector.broadcast(WIDE, x[i + 2]));
        DoubleVector x3 = AS_WIDE.cast(DoubleVector.broadcast(WIDE, x[i + 3]));
        DoubleVector s0 = DoubleVector.zero(WIDE), s1 = s0, s2 = s0, s3 = s0;
        int left = i & -Chunks.BLOCK;
        for (int j = 0; j < left; j += LANES) {
            DoubleVector xj = AS_WIDE.cast(DoubleVector.fromArray(WIDE, x, j));
            DoubleVector a0 = DoubleVector.fromArray(WIDE, q0, j), a1 = DoubleVector.fromArray(WIDE, q1, j);
            DoubleVector a2 = DoubleVector.fromArray(WIDE, q2, j), a3 = DoubleVector.fromArray(WIDE, q3, j);
            s0 = xj.fma(a0, s0);
            s1 = xj.fma(a1, s1);
            s2 = xj.fma(a2, s2);
            s3 = xj.fma(a3, s3);
            x3.fma(a3, x2.fma(a2, x1.fma(a1, x0.fma(a0, DoubleVector.fromArray(WIDE, y, j)))))
                    .intoArray(y, j);
        }
        for (int k = 0; k < Chunks.BLOCK; k += LANES) {
            DoubleVector yj = DoubleVector.fromArray(WIDE, y, left + k);
            yj = x0.fma(DoubleVector.fromArray(WIDE, q0, left + k), yj);
            yj = x1.fma(DoubleVector.fromArray(WIDE, q1, left + k), yj);
            yj = x2.fma(DoubleVector.fromArray(WIDE, q2, left + k), yj);
            x3.fma(DoubleVector.fromArray(WIDE, q3, left + k), yj).intoArray(y, left + k);
        }
        AS_WIDE.cast(s0).intoArray(scratch, 0);
        AS_WIDE.cast(s1).intoArray(scratch, LANES);
        AS_WIDE.cast(s2).intoArray(scratch, 2 * LANES);
        AS_WIDE.cast(s3).intoArray(scratch, 3 * LANES);
        for (int k = 0; k < 4; k++) {
            y[i + k] += sumOfLanes(scratch, k * LANES);
        }
    }

    private static double sumOfLanes(double[] s, int at) {
        return LANES == 4 ? sumOfFour(s, at) : sumOfFour(s, at) + sumOfFour(s, at + 4);
    }

    private static double sumOfFour(double[] s, int at) {
        return (s[at] + s[at + 1]) + (s[at + 2] + s[at + 3]);
    }
}
