package io.cardopt.learn;

import io.cardopt.SmoothFunction;
import io.cardopt.SymmetricMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A covariance S less what the scores of earlier components explain. As a function it is minus the variance. */
final class Covariance implements SmoothFunction {
    /** By how much, relative to 1, a correlation may exceed 1 in a matrix that passed as semidefinite. */
    private static final double INDEFINITE = 2e-9;

    private final SymmetricMatrix matrix;

    /** Each vector u stands for a term -uu'. */
    private final List<double[]> explained = new ArrayList<>();

    /** The solver asks for the value and the gradient at each point. */
    private double[] point = new double[0];

    private double[] product = point;

    Covariance(SymmetricMatrix matrix) {
        this.matrix = matrix;
    }

    int size() {
        return matrix.size();
    }

    double variance(int j) {
        return matrix.get(j, j)
                - explained.stream().mapToDouble(u -> u[j] * u[j]).sum();
    }

    /** Returns the covariances of one feature with the given ones. */
    double[] row(int i, int[] features) {
        double[] row = new double[features.length];
        Arrays.setAll(row, b -> matrix.get(i, features[b]));
        for (double[] u : explained) {
            for (int b = 0; b < row.length; b++) {
                row[b] -= u[i] * u[features[b]];
            }
        }
        return row;
    }

    /** Returns e such that rounding changes the entry (i, j) by at most sqrt(e_i e_j), however much cancels in it. */
    double rounding(int j) {
        return (explained.size() + 4) * Math.ulp(1.0) * matrix.get(j, j);
    }

    /** Returns the sum of the k largest variances before any deflation, which no k features exceed after it. */
    double traceBound(int k) {
        Largest largest = new Largest(k);
        for (int j = 0; j < size(); j++) {
            largest.add(matrix.get(j, j));
        }
        return largest.sum() * (1 + INDEFINITE);
    }

    double variance(double[] x) {
        return Dense.dot(x, times(x));
    }

    double[] times(double[] x) {
        double[] left = matrix.times(x);
        explained.forEach(u -> Dense.add(-Dense.dot(u, x), u, left));
        return left;
    }

    /** Regresses every feature on a component's scores, which leaves the Schur complement S - Sxx'S / x'Sx. */
    void deflate(double[] x) {
        explained.add(Dense.scaled(1 / Math.sqrt(variance(x)), times(x)));
        point = new double[0];
    }

    @Override
    public double value(double[] x) {
        return -Dense.dot(x, productAt(x));
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        Dense.add(-2, productAt(x), gradient);
    }

    @Override
    public boolean hessianProduct(double[] x, double[] v, double[] out) {
        Dense.add(-2, times(v), out);
        return true;
    }

    private double[] productAt(double[] x) {
        if (!Arrays.equals(x, point)) {
            point = x.clone();
            product = times(x);
        }
        return product;
    }
}
