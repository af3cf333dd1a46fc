package io.cardopt.internal.alm;

import io.cardopt.internal.model.Domains;
import java.util.Arrays;

/**
 * The limit on the count that buy-ins imply: only so many fit into a budget. It cuts off no point, but without it the
 * continuous method spreads a little over every variable and stalls there.
 */
final class ImpliedCount {
    /** A row counts as met within this share of its limit. */
    private static final double SLACK = 1e-8;

    private ImpliedCount() {}

    /** Returns the domains with the tightest limit that any one of the rows implies. */
    static Domains tighten(Domains domains, Lagrangian lagrangian) {
        int most = domains.maxNonzeros();
        for (int r = 0; r < lagrangian.rowCount; r++) {
            most = Math.min(most, mostWithin(domains, lagrangian.normals[r], 1, lagrangian.upper[r]));
            most = Math.min(most, mostWithin(domains, lagrangian.normals[r], -1, -lagrangian.lower[r]));
        }
        return domains.withCount(most, domains.nonzeroCost());
    }

    /** Returns the most nonzeros that {@code sign * row'z <= limit} has room for, taking the cheapest first. */
    private static int mostWithin(Domains domains, double[] row, double sign, double limit) {
        double room = limit + SLACK * Math.abs(limit);
        double[] costs = new double[row.length];
        int count = 0;
        for (int i = 0; i < row.length; i++) {
            int parts = domains.parts(i);
            double least = leastTerm(domains, i, parts, sign * row[i]);
            room -= least;
            if (domains.counted()[i] && parts != Domains.ZERO) {
                costs[count++] = leastTerm(domains, i, parts & Domains.HELD, sign * row[i]) - least;
            }
        }
        Arrays.sort(costs, 0, count);
        int held = 0;
        for (; held < count && !(costs[held] > room); held++) {
            room -= costs[held];
        }
        return held;
    }

    private static double leastTerm(Domains domains, int i, int parts, double coefficient) {
        return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? domains.from(i, parts) : domains.to(i, parts));
    }
}
