package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;

/**
 * A Hessian as BB' + diag(specific), where row i of B is {@code scales[i] * loadings[i]}. The scales let every solve
 * share the caller's loadings.
 */
public record Factors(double[][] loadings, double[] scales, double[] specific, int rank) {
    public int size() {
        return scales.length;
    }

    /** Returns whether most variables have curvature of their own, so that each responds smoothly to prices. */
    public boolean hasDiagonal() {
        return 2 * Selection.where(size(), i -> specific[i] > 0).length > size();
    }

    /** Returns B'z for a sparse z. */
    public double[] exposures(int[] variables, double[] values, int count) {
        double[] exposures = new double[rank];
        for (int a = 0; a < count; a++) {
            Vectors.axpy(values[a] * scales[variables[a]], loadings[variables[a]], exposures, rank);
        }
        return exposures;
    }

    /** Returns entry i of Bw. */
    public double times(int i, double[] w) {
        return scales[i] * Vectors.dot(loadings[i], w, rank);
    }

    public double entry(int i, int j) {
        return Vectors.dot(loadings[i], loadings[j], rank) * (scales[i] * scales[j]) + (i == j ? specific[i] : 0);
    }

    public Factors restrict(int[] variables) {
        double[][] kept = new double[variables.length][];
        Arrays.setAll(kept, a -> loadings[variables[a]]);
        return new Factors(kept, Selection.gather(scales, variables), Selection.gather(specific, variables), rank);
    }

    /** Returns the factors of the Hessian times a weight. */
    Factors weighted(double weight) {
        return new Factors(loadings, Hessian.scaled(scales, Math.sqrt(weight)), Hessian.scaled(specific, weight), rank);
    }
}
