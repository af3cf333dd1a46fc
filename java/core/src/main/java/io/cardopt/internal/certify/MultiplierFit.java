package io.cardopt.internal.certify;

import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.List;

/** The multipliers of the right signs that cancel most of a gradient. */
final class MultiplierFit {
    final List<Normal> normals;

    /** The weight of each normal, relative to the size of the gradient. */
    final double[] weights;

    /** The scaled multipliers of the rows and the nonlinear constraints. */
    final double[] multipliers;

    /** What is left of the gradient. */
    final double[] remainder;

    /** The largest entry of that, relative to the gradient or to a typical slope. */
    final double residual;

    MultiplierFit(List<Normal> normals, double[] gradient, int constraints, Run run) {
        this.normals = normals;
        double size = Math.max(1, largest(gradient));
        weights = Double.isFinite(size)
                ? Combination.closest(
                        normals, Arrays.stream(gradient).map(g -> g / size).toArray(), run)
                : new double[normals.size()];
        multipliers = new double[constraints];
        remainder = gradient.clone();
        for (int a = 0; a < weights.length; a++) {
            Normal normal = normals.get(a);
            if (weights[a] != 0 && normal.length() > 0) {
                normal.addTo(weights[a] * size, remainder);
                if (!normal.isBound()) {
                    multipliers[normal.constraint()] = normal.sign() * weights[a] * size / normal.length();
                }
            }
        }
        residual = largest(remainder) / size;
    }

    static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElse(0);
    }
}
