package io.cardopt.internal.alm;

import io.cardopt.internal.coupling.Coupling;
import io.cardopt.internal.coupling.Jet;
import io.cardopt.internal.model.Domains;
import java.util.Arrays;

/**
 * The continuous reformulation of the choices. Each variable z with a choice has a partner y, which is 1 where z is
 * given up: a coupling stands for z y = 0, the y sum to at least the number of zeros needed, |z| >= buyIn (1 - y), and
 * a nonzero costs rho (1 - y). A point holds all the z, then all the y.
 */
final class Pairs {
    /** The buy-ins get this share of the penalty, so that the count has sorted the variables before they bite. */
    private static final double BUY_IN_WEIGHT = 0.01;

    final int[] paired;
    final boolean[] counted;

    private final Domains domains;
    private final Coupling coupling;
    private final int n;
    private final int sides;
    private final boolean[] needed;
    private final double zerosNeeded;
    private final Penalties couplings;
    private final Penalties buyIns;
    private final Penalties count = new Penalties(1);
    private final Jet jet = new Jet();

    /** Pairs the given variables of scaled domains. */
    Pairs(Domains domains, int[] paired, Coupling coupling, boolean negativeY) {
        this.domains = domains;
        this.paired = paired;
        this.coupling = coupling;
        n = domains.size();
        sides = coupling.sides();
        counted = new boolean[n];
        needed = new boolean[sides * paired.length];
        int countedPairs = 0;
        for (int p = 0; p < paired.length; p++) {
            int i = paired[p];
            counted[i] = domains.counted()[i];
            countedPairs += counted[i] ? 1 : 0;
            for (int side = 0; side < sides; side++) {
                needed[sides * p + side] =
                        coupling.isNeeded(side, domains.upper()[i] > 0, domains.lower()[i] < 0, negativeY);
            }
        }
        int zeros = countedPairs - domains.freePlaces();
        zerosNeeded = zeros > 0 ? zeros : Double.NEGATIVE_INFINITY;
        couplings = new Penalties(needed.length);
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
            gradient[n + i] = counted[i] ? count.estimates[0] - cost : 0;
            value += (counted[i] ? cost * (1 - y) : 0) + addCoupling(p, z, y, penalty, gradient);
            double buyIn = domains.buyIn()[i];
            if (buyIn > 0) {
                value += buyIns.term(
                        p, Math.abs(z) + buyIn * y, buyIn, Double.POSITIVE_INFINITY, BUY_IN_WEIGHT * penalty);
                gradient[i] += buyIns.estimates[p] * sign(i, z);
                gradient[n + i] += buyIns.estimates[p] * buyIn;
            }
        }
        return value;
    }

    private double addCoupling(int p, double z, double y, double penalty, double[] gradient) {
        double value = 0;
        double weight = coupling.weight();
        for (int side = 0, j = sides * p; side < sides; side++, j++) {
            if (needed[j]) {
                coupling.evaluate(side, z, y, false, jet);
                value += weight > 0
                        ? weight * jet.value
                        : couplings.term(j, jet.value, coupling.lower(p), coupling.upper(p), penalty);
                double slope = weight + couplings.estimates[j];
                gradient[paired[p]] += slope * jet.dz;
                gradient[n + paired[p]] += slope * jet.dy;
            }
        }
        return value;
    }

    /** Returns the slope of |z|; at zero, on a side that the bounds allow. */
    private double sign(int i, double z) {
        return z < 0 || domains.upper()[i] <= 0 ? -1 : 1;
    }

    /** Writes the second derivatives at the point last evaluated; see {@link Penalties#stiffness} for the reach. */
    void describe(double[] point, double penalty, double reach, Curvature curvature) {
        curvature.countWeight = count.stiffness(0, penalty, reach);
        for (int p = 0; p < paired.length; p++) {
            int i = paired[p];
            double buyIn = domains.buyIn()[i];
            double stiffness = buyIns.stiffness(p, BUY_IN_WEIGHT * penalty, reach);
            curvature.zz[i] = stiffness;
            curvature.zy[i] = stiffness * buyIn * sign(i, point[i]);
            curvature.yy[i] = stiffness * buyIn * buyIn;
            for (int side = 0, j = sides * p; side < sides; side++, j++) {
                if (needed[j]) {
                    coupling.evaluate(side, point[i], point[n + i], true, jet);
                    addJet(
                            i,
                            coupling.weight() + couplings.estimates[j],
                            couplings.stiffness(j, penalty, reach),
                            curvature);
                }
            }
        }
    }

    private void addJet(int i, double slope, double stiffness, Curvature curvature) {
        curvature.zz[i] += slope * jet.dzz + stiffness * jet.dz * jet.dz;
        curvature.zy[i] += slope * jet.dzy + stiffness * jet.dz * jet.dy;
        curvature.yy[i] += slope * jet.dyy + stiffness * jet.dy * jet.dy;
    }

    /** Returns each pair's z y. */
    double[] products(double[] point) {
        return Arrays.stream(paired).mapToDouble(i -> point[i] * point[n + i]).toArray();
    }

    double violation() {
        return Math.max(count.violation(), Math.max(couplings.violation(), buyIns.violation()));
    }

    void updateMultipliers(double limit) {
        count.update(limit);
        couplings.update(limit);
        buyIns.update(limit);
    }
}
