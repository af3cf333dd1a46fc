package io.cardopt.internal.verify;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;

/**
 * What is left of the Lagrangian's gradient once each variable has its own multiplier.
 *
 * @param gradientTerms the sizes of the terms of each entry
 * @param leeway how far each entry may be moved by the absolute values that are at their kinks
 */
record Stationarity(Model model, double[] x, double[] gradient, double[] gradientTerms, double[] leeway) {
    /** Returns the multipliers of the right sign that cancel as much of the gradient as they can. */
    double[] variableMultipliers() {
        Domains domains = model.domains();
        boolean[] choices = domains.choices();
        boolean limitsChanges = domains.limitsChanges();
        double[] multipliers = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            boolean pinned = (x[i] == 0 && (choices[i] || domains.buyIn()[i] > 0))
                    || (limitsChanges && x[i] == domains.reference(i))
                    || isIsolated(i);
            boolean atBuyIn = x[i] != 0 && reaches(Math.abs(x[i]), domains.buyIn()[i]);
            boolean cannotFall =
                    pinned || reaches(x[i], domains.lower()[i]) || (atBuyIn && x[i] > 0) || isAtLeastChange(i, 1);
            boolean cannotRise = pinned
                    || reaches(-x[i], -domains.upper()[i])
                    || (atBuyIn && x[i] < 0)
                    || isAtLeastChange(i, -1)
                    || isAtThreshold(i);
            double room = Math.max(0, leeway[i]);
            multipliers[i] = (gradient[i] > 0 ? cannotFall : cannotRise)
                    ? 0 - gradient[i]
                    : 0 - Math.max(-room, Math.min(room, gradient[i]));
        }
        return multipliers;
    }

    /** Returns whether a small step would break a rule on changes, or cost a fee. */
    private boolean isIsolated(int i) {
        Changes changes = model.domains().changes();
        double change = Math.abs(x[i] - changes.reference()[i]);
        boolean wouldPay =
                change == 0 && (changes.fee(i) > 0 || model.rows().stream().anyMatch(row -> row.fee(i) != 0));
        return wouldPay || changes.lots().has(i) || ((change == 0 || x[i] == 0) && change < changes.least(i));
    }

    private boolean isAtLeastChange(int i, int side) {
        double change = side * (x[i] - model.domains().reference(i));
        return change > 0 && reaches(change, model.domains().changes().least(i));
    }

    private boolean isAtThreshold(int i) {
        return x[i] > 0
                && model.rows().stream()
                        .anyMatch(row -> row.largeWeight(i, x[i]) == 0 && reaches(-x[i], -row.threshold(i)));
    }

    /** Returns whether a value is down at a limit, as near as another solver's point would be. */
    private static boolean reaches(double value, double limit) {
        return value <= limit + Verifier.ACTIVITY_TOLERANCE * Verifier.finiteSize(limit);
    }

    /** Weighs each entry by its variable's size where there is one, which makes the residual free of units. */
    double worst(double[] variableMultipliers) {
        double total = 0;
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            total += gradientTerms[i] * Math.abs(x[i]);
            largest = Math.max(largest, gradientTerms[i]);
        }
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            double residual = Math.abs(gradient[i] + variableMultipliers[i]);
            if (residual != 0) {
                worst = Math.max(worst, x[i] != 0 ? residual * Math.abs(x[i]) / total : residual / largest);
            }
        }
        return worst;
    }
}
