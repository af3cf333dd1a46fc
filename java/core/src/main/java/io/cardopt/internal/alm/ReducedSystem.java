package io.cardopt.internal.alm;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/**
 * The Newton equations on the free z, after the free y have been eliminated. The block of y is a diagonal plus one term
 * of rank one, so what remains is the Lagrangian's Hessian plus a diagonal plus a few terms of rank one.
 */
final class ReducedSystem {
    final Lagrangian lagrangian;
    final int[] free;
    int size;

    /** By variable; zero for those that are not free. */
    final double[] rightSide;

    final double[] diagonal;

    /** The terms of rank one: the constraints' normals, then what the count leaves behind. */
    final double[][] vectors;

    final double[] weights;

    private final Curvature curvature;
    private final int n;
    private final int last;
    private final double[] coupling;
    private final double[] inverseYy;

    ReducedSystem(Lagrangian lagrangian, Curvature curvature) {
        this.lagrangian = lagrangian;
        this.curvature = curvature;
        n = lagrangian.size();
        last = lagrangian.normals.length;
        free = new int[n];
        rightSide = new double[n];
        diagonal = new double[n];
        coupling = new double[n];
        inverseYy = new double[n];
        vectors = Arrays.copyOf(lagrangian.normals, last + 1);
        vectors[last] = new double[n];
        weights = new double[last + 1];
    }

    /**
     * Sets up the equations.
     *
     * @param concavity the share of the Hessian's diagonal that a pair's block may use up: infinite for Newton's
     *     method, and zero for a block that is convex by itself
     * @param zDamping what is added to the diagonal of z
     * @param yDamping the same for y, in which the function may be flat
     */
    void assemble(boolean[] isFree, double[] gradient, double concavity, double zDamping, double yDamping) {
        double compliance = 0;
        size = 0;
        for (int i = 0; i < n; i++) {
            inverseYy[i] = isFree[n + i] ? 1 / (Math.max(0, curvature.yy[i]) + yDamping) : 0;
            double zz = Double.isInfinite(concavity) ? curvature.zz[i] : Math.max(0, curvature.zz[i]);
            coupling[i] = isFree[i] && isFree[n + i] ? limitedCoupling(i, zz, concavity) : 0;
            diagonal[i] = zz + zDamping - coupling[i] * coupling[i] * inverseYy[i];
            vectors[last][i] = curvature.counted[i] ? coupling[i] * inverseYy[i] : 0;
            compliance += curvature.counted[i] ? inverseYy[i] : 0;
            free[size] = i;
            size += isFree[i] ? 1 : 0;
        }
        System.arraycopy(curvature.constraintWeights, 0, weights, 0, last);
        weights[last] = curvature.countWeight / (1 + curvature.countWeight * compliance);

        double shared = 0;
        for (int i = 0; i < n; i++) {
            shared += curvature.counted[i] ? weights[last] * inverseYy[i] * gradient[n + i] : 0;
        }
        for (int i = 0; i < n; i++) {
            double yPull = inverseYy[i] * (gradient[n + i] - (curvature.counted[i] ? shared : 0));
            rightSide[i] = isFree[i] ? coupling[i] * yPull - gradient[i] : 0;
        }
    }

    private double limitedCoupling(int i, double zz, double concavity) {
        double exact = curvature.zy[i];
        if (Double.isInfinite(concavity)) {
            return exact;
        }
        double most = Math.sqrt((zz + concavity * lagrangian.diagonal[i]) / inverseYy[i]);
        return Math.max(-most, Math.min(most, exact));
    }

    /** Multiplies a vector that is zero outside the free variables. Only the free entries of the result count. */
    void multiply(double[] v, double[] out) {
        lagrangian.hessianProduct(v, diagonal, weights, out);
        Vectors.axpy(weights[last] * Vectors.dot(vectors[last], v, n), vectors[last], out, n);
    }

    /** Completes a step whose z are known with its y. */
    void recoverY(double[] gradient, double[] step) {
        double shared = 0;
        for (int i = 0; i < n; i++) {
            step[n + i] = -inverseYy[i] * (gradient[n + i] + coupling[i] * step[i]);
            shared += curvature.counted[i] ? weights[last] * step[n + i] : 0;
        }
        for (int i = 0; i < n; i++) {
            step[n + i] -= curvature.counted[i] ? inverseYy[i] * shared : 0;
        }
    }
}
