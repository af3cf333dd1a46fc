package io.cardopt.internal.verify;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Quota;

/** The verifier's checks of the rules on single values, and of their counts. */
record Values(Domains domains, double[] x) {
    /** A change is known only as well as the holding, which counts among its terms with this weight. */
    private static final double SHARE_OF_HOLDING = 1e-4;

    boolean keeps(Quota quota) {
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            int places = switch (quota.kind()) {
                case NONZEROS -> x[i] != 0 ? 1 : 0;
                case POSITIVES -> x[i] > 0 ? 1 : 0;
                case NEGATIVES -> x[i] < 0 ? 1 : 0;
                case CHANGES -> extraChanges(i);
            };
            count += quota.members()[i] ? places : 0;
        }
        return quota.fewest() <= count && count <= quota.most();
    }

    /** Returns 1 if the variable has changed, less 1 if it would have at zero. */
    int extraChanges(int i) {
        double reference = domains.reference(i);
        return (x[i] != reference ? 1 : 0) - (reference != 0 ? 1 : 0);
    }

    /** Returns the largest relative violation of a bound, a buy-in, a least change or a lot. */
    double violation() {
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            if (!(x[i] >= domains.lower()[i] && x[i] <= domains.upper()[i])) {
                double nearest = Math.max(domains.lower()[i], Math.min(domains.upper()[i], x[i]));
                worst = Math.max(
                        worst, relative(Math.abs(x[i] - nearest), Math.max(Math.abs(x[i]), Math.abs(nearest))));
            }
            if (x[i] != 0) {
                worst = Math.max(worst, relative(domains.buyIn()[i] - Math.abs(x[i]), domains.buyIn()[i]));
            }
            if (x[i] != 0 && x[i] != domains.reference(i)) {
                worst = Math.max(
                        worst,
                        ofChange(
                                x[i],
                                domains.reference(i),
                                domains.changes().least(i),
                                domains.changes().lots().size(i)));
            }
        }
        return worst;
    }

    /** A change is a whole number of lots, on the reference's side of zero, or a sale that leaves a whole number. */
    private static double ofChange(double value, double reference, double least, double lot) {
        double digits = SHARE_OF_HOLDING * (Math.abs(value) + Math.abs(reference));
        double tooSmall = relative(least - Math.abs(value - reference), least + digits);
        if (lot == 0) {
            return tooSmall;
        }
        double side = reference < 0 ? -1 : 1;
        double oddChange = side * value > 0 ? Math.abs(Math.IEEEremainder(value - reference, lot)) : lot;
        double oddValue = side * value < side * reference ? Math.abs(Math.IEEEremainder(value, lot)) : lot;
        return Math.max(tooSmall, relative(Math.min(oddChange, oddValue), 2 * lot + digits));
    }

    static double relative(double excess, double size) {
        return excess <= 0 ? 0 : excess / size;
    }
}
