package io.cardopt.learn;

import java.util.Arrays;

/** A step of forward selection, which gives a solve a start that is worth returning if its time runs out. */
final class ForwardStep {
    private ForwardStep() {}

    /**
     * Returns a point with the one more feature that lowers the loss most, by a Newton step in its coefficient alone.
     *
     * @param x the coefficients, and any further variables
     * @param scores those of the rows at that point
     */
    static double[] from(double[] x, double[] scores, Design design) {
        double[] residuals = new double[scores.length];
        Arrays.setAll(residuals, i -> design.family.residual(design.response[i], scores[i]));
        double weight =
                Arrays.stream(scores).map(design.family::weight).average().orElseThrow();
        Rules rules = design.rules;
        double[] next = x.clone();
        int best = -1;
        double least = 0;
        for (int j = 0; j < design.data.features(); j++) {
            double pull = x[j] == 0 ? Dense.dot(design.data.columns[j], residuals) : 0;
            double curvature = weight * design.data.squares[j] + rules.ridge;
            double value = Math.max(rules.least(j), Math.min(rules.upper[j], pull / curvature));
            double change = value * (curvature * value - 2 * pull);
            if (change < least) {
                if (best >= 0) {
                    next[best] = 0;
                }
                least = change;
                best = j;
                next[j] = value;
            }
        }
        return next;
    }
}
