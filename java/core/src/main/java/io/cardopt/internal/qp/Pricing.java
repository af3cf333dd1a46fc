package io.cardopt.internal.qp;

/** Ranks the resting variables by how steeply the objective falls when they move. */
final class Pricing {
    /** The slope that counts as zero, relative to the size of a reduced cost's terms. */
    private static final double TOLERANCE = 1e-12;

    /** Where the objective is flat, the multipliers are what rounding left of the residual. This covers them. */
    private static final double LEAST_TERMS = 1e-2;

    /** The best first. */
    final int[] chosen;

    final double[] slopes;

    /** Variables whose slope has turned out to be rounding, marked with the number of the current descent. */
    private final int[] ignoredIn;

    private int descent = 1;
    /** What a variable's envelope and kinks add to its reduced cost on the way up or down. */
    private final double[] up;

    private final double[] down;
    private final Qp qp;
    private final Face face;
    private final Iterate iterate;

    Pricing(Qp qp, Face face, Iterate iterate) {
        this.qp = qp;
        this.face = face;
        this.iterate = iterate;
        chosen = new int[iterate.z.length];
        slopes = new double[chosen.length];
        up = qp.kinks().exist() ? new double[chosen.length] : face.slopeUp;
        down = qp.kinks().exist() ? new double[chosen.length] : face.slopeDown;
        ignoredIn = new int[chosen.length];
    }

    /** Chooses up to the given number of variables, and returns how many there are. */
    int choose(int most) {
        double[] costs = iterate.reducedCosts;
        for (int i = 0; i < costs.length && qp.kinks().exist(); i++) {
            addKinks(i);
        }
        double multiplierSum = iterate.multiplierSum();
        if (chooseKinkedSlack(multiplierSum)) {
            return 1;
        }
        double threshold = 0;
        int count = 0;
        for (int i = 0; i < costs.length; i++) {
            double rising = -(costs[i] + up[i]);
            double falling = costs[i] + down[i];
            if (rising <= threshold && falling <= threshold) {
                continue;
            }
            if (face.wake(i)) {
                addKinks(i);
                rising = -(costs[i] + up[i]);
                falling = costs[i] + down[i];
            }
            double slope = rising > falling ? rising : falling;
            if (slope > threshold && ignoredIn[i] != descent && slope > noise(i, multiplierSum)) {
                count = insert(i, slope, Math.min(count, most - 1));
                threshold = count == most ? slopes[count - 1] : 0;
            }
        }
        return count;
    }

    /**
     * A negative multiplier turns a row's kinks concave, and variables would cross them to and fro for ever. So that row's
     * slack goes first.
     */
    private boolean chooseKinkedSlack(double multiplierSum) {
        for (int row : qp.kinks().rows()) {
            int slack = qp.size() + row;
            double falling = iterate.reducedCosts[slack] + down[slack];
            if (ignoredIn[slack] != descent && falling > noise(slack, multiplierSum)) {
                return insert(slack, falling, 0) == 1;
            }
        }
        return false;
    }

    private void addKinks(int i) {
        up[i] = face.slopeUp[i] + iterate.kinkPrices.slope(i, iterate.z[i], true);
        down[i] = face.slopeDown[i] + iterate.kinkPrices.slope(i, iterate.z[i], false);
    }

    private int insert(int variable, double slope, int count) {
        int at = count;
        for (; at > 0 && slopes[at - 1] < slope; at--) {
            slopes[at] = slopes[at - 1];
            chosen[at] = chosen[at - 1];
        }
        slopes[at] = slope;
        chosen[at] = variable;
        return count + 1;
    }

    /** Returns the slope that rounding alone can give a variable. */
    double noise(int i, double multiplierSum) {
        double linear = i < qp.size()
                ? Math.abs(qp.linear()[i]) + qp.kinks().steepest(qp.kinks().costs(), i)
                : 0;
        return TOLERANCE * (iterate.roots[i] * iterate.rootSum + linear + multiplierSum + LEAST_TERMS);
    }

    boolean goesUp(int i) {
        return iterate.reducedCosts[i] + up[i] < 0;
    }

    void ignore(int i) {
        ignoredIn[i] = descent;
    }

    void forgetIgnored() {
        descent++;
    }
}
