package io.cardopt.internal.alm;

import java.util.Arrays;

/**
 * The Powell-Hestenes-Rockafellar terms of a group of constraints {@code lower <= value <= upper}, with their
 * safeguarded multipliers.
 */
final class Penalties {
    /** The first-order estimates of the multipliers at the point last evaluated, which are the terms' slopes. */
    final double[] estimates;

    private final double[] safeguarded;

    /** The violation, or for an inequality min(slack, multiplier / penalty): what the penalty test measures. */
    private final double[] shifts;

    /** How far each term is from being active, in units of the constraint; at most zero where it is. */
    private final double[] clearances;

    Penalties(int size) {
        clearances = new double[size];
        Arrays.fill(clearances, Double.POSITIVE_INFINITY);
        estimates = new double[size];
        safeguarded = new double[size];
        shifts = new double[size];
    }

    /** Returns one constraint's term, and keeps its estimate. */
    double term(int j, double value, double lower, double upper, double penalty) {
        double shifted = value + safeguarded[j] / penalty;
        boolean slack = lower < shifted && shifted < upper;
        double shift = slack ? -safeguarded[j] / penalty : value - (shifted <= lower ? lower : upper);
        shifts[j] = shift;
        clearances[j] = shifted - lower < upper - shifted ? shifted - lower : upper - shifted;
        estimates[j] = slack ? 0 : safeguarded[j] + penalty * shift;
        return shift * (safeguarded[j] + penalty * shift / 2);
    }

    /**
     * Returns the second derivative of a term in its constraint's value. A term counts as active within reach /
     * sqrt(penalty) of it: with a positive reach, that is the smoothed second derivative of Medeiros et al.
     */
    double stiffness(int j, double penalty, double reach) {
        return clearances[j] <= 0 || (reach > 0 && clearances[j] * Math.sqrt(penalty) <= reach) ? penalty : 0;
    }

    /** Returns the Euclidean norm of the shifts. */
    double violation() {
        double sum = 0;
        for (double shift : shifts) {
            sum += shift * shift;
        }
        return Math.sqrt(sum);
    }

    /** Takes the estimates as the next multipliers, projected onto the safeguarding box. */
    void update(double limit) {
        for (int j = 0; j < estimates.length; j++) {
            safeguarded[j] = Math.max(-limit, Math.min(limit, estimates[j]));
        }
    }
}
