package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.ScenarioPrices;
import java.util.Arrays;
import java.util.List;

/**
 * A linear function that is nowhere above a {@link ConvexTerm}, but for the rounding of its slopes.
 *
 * @param intercept rounded down
 * @param sizes those of the terms that were summed for each slope
 * @param summands the most terms in such a sum
 */
public record Tangent(double intercept, double[] slopes, double[] sizes, int summands, ScenarioPrices prices) {
    public double at(double[] z) {
        return intercept + Vectors.dot(slopes, z, slopes.length);
    }

    /** Returns the weighted mean of some tangents, which is one too. Some weight is positive, and none negative. */
    public static Tangent mean(List<Tangent> tangents, double[] weights) {
        int n = tangents.get(0).slopes.length;
        double total = Arrays.stream(weights).sum();
        double[] slopes = new double[n];
        double[] sizes = new double[n];
        double intercept = 0;
        int summands = 0;
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int a = 0; a < weights.length; a++) {
            Tangent part = tangents.get(a);
            double share = weights[a] / total;
            Vectors.axpy(share, part.slopes, slopes, n);
            Vectors.axpy(share, part.sizes, sizes, n);
            intercept += share * (part.intercept - 2 * weights.length * Math.ulp(part.intercept));
            summands = Math.max(summands, part.summands);
            prices.addAll(part.prices, share);
        }
        return new Tangent(intercept, slopes, sizes, summands + 2 * weights.length, prices.build());
    }
}
