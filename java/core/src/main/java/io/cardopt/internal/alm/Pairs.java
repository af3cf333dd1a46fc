package io.cardopt.internal.alm;

import io.cardopt.internal.model.Domains;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The continuous reformulation of the choices. Each variable z with a choice has a partner y, which is 1 where z is
 * given up: z y = 0, the y sum to at least the number of zeros needed, |z| >= buyIn (1 - y), and a nonzero costs rho (1
 * - y). A point holds all the z, then all the y.
 */
final class Pairs {
    /** The buy-ins get this share of the penalty, so that the count has sorted the variables before they bite. */
    private static final double BUY_IN_WEIGHT = 0.01;

    final int[] paired;
    final boolean[] counted;

    private final Domains domains;
    private final int n;
    private final double zerosNeeded;
    private final Penalties products;
    private final Penalties buyIns;
    private final Penalties count = new Penalties(1);

    /** Pairs the variables that have a choice, in scaled domains. */
    Pairs(Domains domains, boolean[] choices) {
        this.domains = domains;
        n = domains.size();
        paired = IntStream.range(0, n).filter(i -> choices[i]).toArray();
        counted = new boolean[n];
        int countedPairs = 0;
        for (int i : paired) {
            counted[i] = domains.counted()[i];
            countedPairs += counted[i] ? 1 : 0;
        }
        int needed = countedPairs - domains.freePlaces();
        zerosNeeded = needed > 0 ? needed : Double.NEGATIVE_INFINITY;
        products = new Penalties(paired.length);
        buyIns = new Penalties(paired.length);
    }

    /** Adds the terms' gradient in z, writes that in y, and returns their sum. */
    double evaluate(double[] point, double penalty, double[] gradient) {
        double sum = 0;
        for (int i : paired) {
            sum += counted[i] ? point[n + i] : 0;
        }
        double value = count.term(0, sum, zerosNeeded, Double.POSITIVE_INFINITY, penalty);
        double cost = domains.nonzeroCost();
        for (int p = 0; p < paired.length; p++) {
            int i = paired[p];
            double z = point[i];
            double y = point[n + i];
            value += products.term(p, z * y, 0, 0, penalty) + (counted[i] ? cost * (1 - y) : 0);
            gradient[i] += products.estimates[p] * y;
            gradient[n + i] = products.estimates[p] * z + (counted[i] ? count.estimates[0] - cost : 0);
            double buyIn = domains.buyIn()[i];
            if (buyIn > 0) {
                value += buyIns.term(
                        p, Math.abs(z) + buyIn * y, buyIn, Double.POSITIVE_INFINITY, BUY_IN_WEIGHT * penalty);
                gradient[i] += buyIns.estimates[p] * side(i, z);
                gradient[n + i] += buyIns.estimates[p] * buyIn;
            }
        }
        return value;
    }

    /** Returns the slope of |z|; at zero, on a side that the bounds allow. */
    private double side(int i, double z) {
        return z < 0 || domains.upper()[i] <= 0 ? -1 : 1;
    }

    /** Writes the second derivatives at the point last evaluated. */
    void describe(double[] point, double penalty, Curvature curvature) {
        Arrays.fill(curvature.zz, 0);
        curvature.countWeight = count.estimates[0] != 0 ? penalty : 0;
        for (int p = 0; p < paired.length; p++) {
            int i = paired[p];
            double z = point[i];
            double y = point[n + i];
            double buyIn = domains.buyIn()[i];
            double buyInWeight = buyIns.estimates[p] != 0 ? BUY_IN_WEIGHT * penalty : 0;
            curvature.zz[i] = penalty * y * y + buyInWeight;
            curvature.zy[i] = penalty * z * y + products.estimates[p] + buyInWeight * buyIn * side(i, z);
            curvature.yy[i] = penalty * z * z + buyInWeight * buyIn * buyIn;
        }
    }

    double violation() {
        return Math.max(count.violation(), Math.max(products.violation(), buyIns.violation()));
    }

    void updateMultipliers(double limit) {
        count.update(limit);
        products.update(limit);
        buyIns.update(limit);
    }
}
