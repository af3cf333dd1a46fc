package io.cardopt.portfolio;

import java.util.ArrayList;
import java.util.List;

/** Some weights, and the breaches that the rules find in them. */
final class Audit {
    /**
     * By how much a rule may be missed, relative to the sizes of its terms and its limit: as for the solver's verifier.
     */
    static final double TOLERANCE = 1e-9;

    final Rules rules;
    final double[] weights;
    final List<Breach> breaches = new ArrayList<>();

    Audit(Rules rules, double[] weights) {
        this.rules = rules;
        this.weights = weights;
    }

    static boolean isAbove(double value, double limit, double terms) {
        return value - limit > TOLERANCE * (terms + Math.abs(limit));
    }

    static boolean isSame(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
    }

    /** Checks a sum, given the sum of its terms' sizes. The subject ends in a verb: "the turnover is". */
    void within(String rule, String subject, double value, double terms, double lower, double upper) {
        if (isAbove(value, upper, terms)) {
            breach(rule, subject, value, upper);
        } else if (isAbove(-value, -lower, terms)) {
            breach(rule, subject, value, lower);
        }
    }

    /** Checks the sum of the weights times their coefficients, less a shift. */
    void linear(String rule, String subject, double[] coefficients, double shift, double lower, double upper) {
        double sum = 0;
        double terms = Math.abs(shift);
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * weights[i];
            terms += Math.abs(coefficients[i] * weights[i]);
        }
        within(rule, subject, sum - shift, terms, lower, upper);
    }

    /** Checks a sum of sizes. */
    void atMost(String rule, String subject, double value, double upper) {
        within(rule, subject, value, value, Double.NEGATIVE_INFINITY, upper);
    }

    void count(String rule, String subject, int count, int fewest, int most) {
        int limit = Math.max(fewest, Math.min(most, count));
        if (count != limit) {
            String message = subject + " is " + count + (count > limit ? ", above " : ", below ") + limit;
            breaches.add(new Breach(rule, message, Math.abs(count - limit)));
        }
    }

    void breach(String rule, String subject, double value, double limit) {
        String message = subject + " " + Figures.beside(value, limit) + (value > limit ? ", above " : ", below ")
                + Figures.beside(limit, value);
        breaches.add(new Breach(rule, message, Math.abs(value - limit)));
    }
}
