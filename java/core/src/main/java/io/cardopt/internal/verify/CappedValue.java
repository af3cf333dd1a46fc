package io.cardopt.internal.verify;

import io.cardopt.internal.backend.Matrix;
import java.util.stream.IntStream;

/**
 * The quadratic d'Qd for d = x - centre, in plain loops.
 *
 * @param terms the sum of the sizes of its terms
 */
record CappedValue(double value, double terms, double[] gradient) {
    /** A difference is known only as well as the centre, which counts among the terms with this weight. */
    private static final double SHARE_OF_CENTRE = 1e-6;

    static CappedValue of(Matrix matrix, double[] centre, double[] x) {
        double[] d = new double[x.length];
        double terms = 0;
        for (int i = 0; i < d.length; i++) {
            d[i] = x[i] - centre[i];
        }
        int[] moved = IntStream.range(0, d.length).filter(i -> d[i] != 0).toArray();
        double[] gradient =
                matrix instanceof Matrix.Factor factor ? gradient(factor, d, moved) : gradient(matrix, d, moved);
        double value = 0;
        double[] diagonal = matrix.diagonalEntries();
        for (int i : moved) {
            value += d[i] * gradient[i] / 2;
            terms += Math.abs(d[i] * gradient[i]) / 2
                    + SHARE_OF_CENTRE * diagonal[i] * (centre[i] * centre[i] + d[i] * d[i]);
        }
        return new CappedValue(value, terms, gradient);
    }

    private static double[] gradient(Matrix matrix, double[] d, int[] moved) {
        double[] gradient = new double[d.length];
        for (int j : moved) {
            for (int i = 0; i < d.length; i++) {
                gradient[i] += 2 * matrix.get(j, i) * d[j];
            }
        }
        return gradient;
    }

    private static double[] gradient(Matrix.Factor factor, double[] d, int[] moved) {
        double[] exposure = new double[factor.rank()];
        for (int i : moved) {
            for (int f = 0; f < exposure.length; f++) {
                exposure[f] += factor.loadings()[i][f] * d[i];
            }
        }
        double[] gradient = new double[d.length];
        for (int i = 0; i < d.length; i++) {
            double sum = factor.diagonal()[i] * d[i];
            for (int f = 0; f < exposure.length; f++) {
                sum += factor.loadings()[i][f] * exposure[f];
            }
            gradient[i] = 2 * sum;
        }
        return gradient;
    }
}
