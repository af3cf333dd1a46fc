package io.cardopt.learn;

import io.cardopt.SmoothFunction;
import io.cardopt.SymmetricMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A covariance S less what the scores of earlier components explain. As a function it is minus the variance. */
final class Covariance implements SmoothFunction {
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
