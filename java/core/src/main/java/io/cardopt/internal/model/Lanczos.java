package io.cardopt.internal.model;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The least eigenvalue of a symmetric operator on a subspace, with a unit vector for it. It is exact with as many steps
 * as the subspace has dimensions, and otherwise too high.
 */
public record Lanczos(double value, double[] vector) {
    /** A new direction is rounding below this, relative to the size of the operator. */
    private static final double BREAKDOWN = 1e-10;

    /**
     * Runs Lanczos's method with full reorthogonalisation, from a fixed random start.
     *
     * @param product writes the operator times its first argument into its second, which arrives filled with zeros
     * @param project moves a vector into the subspace, in place
     */
    public static Lanczos least(
            int size, int steps, BiConsumer<double[], double[]> product, Consumer<double[]> project) {
        double[][] basis = new double[steps + 1][];
        double[] diagonal = new double[steps];
        double[] offDiagonal = new double[steps + 1];
        basis[0] = new SplittableRandom(0).doubles(size, -1, 1).toArray();
        project.accept(basis[0]);
        if (steps == 0 || normalize(basis[0]) <= BREAKDOWN) {
            return new Lanczos(Double.POSITIVE_INFINITY, new double[size]);
        }
        double scale = 0;
        int done = 0;
        do {
            double[] next = new double[size];
            product.accept(basis[done], next);
            diagonal[done] = Vectors.dot(next, basis[done], size);
            scale = Math.max(scale, Math.sqrt(Vectors.dot(next, next, size)));
            for (int pass = 0; pass < 2; pass++) {
                project.accept(next);
                for (int b = done; b >= 0; b--) {
                    Vectors.axpy(-Vectors.dot(next, basis[b], size), basis[b], next, size);
                }
            }
            basis[++done] = next;
            offDiagonal[done] = normalize(next);
        } while (done < steps && offDiagonal[done] > BREAKDOWN * scale);

        double[] pivots = new double[done];
        double value = bisect(diagonal, offDiagonal, 3 * scale + Double.MIN_NORMAL, pivots);
        double[] vector = new double[size];
        Vectors.combine(basis, inverseIteration(offDiagonal, pivots), done, vector, size);
        return new Lanczos(value, vector);
    }

    private static double normalize(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector, vector.length));
        Arrays.setAll(vector, i -> vector[i] / length);
        return length;
    }

    /** Returns the largest shift that leaves the tridiagonal matrix definite, with the pivots at that shift. */
    private static double bisect(double[] diagonal, double[] offDiagonal, double radius, double[] pivots) {
        double low = -radius;
        double high = radius;
        for (int halving = 0; halving < 50; halving++) {
            double shift = (low + high) / 2;
            boolean definite = factor(diagonal, offDiagonal, shift, pivots);
            low = definite ? shift : low;
            high = definite ? high : shift;
        }
        factor(diagonal, offDiagonal, low, pivots);
        return low;
    }

    private static boolean factor(double[] diagonal, double[] offDiagonal, double shift, double[] pivots) {
        for (int a = 0; a < pivots.length; a++) {
            pivots[a] = diagonal[a] - shift - (a == 0 ? 0 : offDiagonal[a] * offDiagonal[a] / pivots[a - 1]);
            if (!(pivots[a] > 0)) {
                return false;
            }
        }
        return true;
    }

    private static double[] inverseIteration(double[] offDiagonal, double[] pivots) {
        double[] x = new double[pivots.length];
        x[0] = 1;
        for (int round = 0; round < 2 && x.length > 1; round++) {
            for (int a = 1; a < x.length; a++) {
                x[a] -= offDiagonal[a] / pivots[a - 1] * x[a - 1];
            }
            for (int a = x.length - 1; a >= 0; a--) {
                x[a] = (x[a] - (a + 1 < x.length ? offDiagonal[a + 1] * x[a + 1] : 0)) / pivots[a];
            }
            normalize(x);
        }
        return x;
    }
}
