package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unconstrained fit of chosen columns, on the data and not on their products, which lose half the digits. It leaves
 * out aliased columns, and tells whether a logistic model has a finite optimum.
 */
final class Refit {
    /** Where classes are separated, each Newton step moves some score by about 1, and otherwise steps soon vanish. */
    private static final int MAX_STEPS = 40;

    /** The change of every score at which a logistic fit has converged. */
    private static final double SETTLED = 1e-6;

    private static final int MAX_HALVINGS = 30;

    /** A rise of the loss by this share is rounding. */
    private static final double ROUNDING = 1e-12;

    /** Newton's steps do not settle on columns that agree to more digits than this. */
    private static final double LOGISTIC_RESOLUTION = 1e-10;

    /**
     * What a fit found.
     *
     * @param coefficients one for each column; null if the time ran out before there were any
     */
    record Outcome(double @Nullable [] coefficients, boolean isSeparated) {}

    private final Family family;
    private final double[] response;
    private final double[][] columns;
    private final Clock clock;

    private Refit(Family family, double[] response, double[][] columns, Clock clock) {
        this.clock = clock;
        this.family = family;
        this.response = response;
        this.columns = columns;
    }

    /** Takes the length of each column's error, which decides what is aliased. */
    static Outcome of(Family family, double[] response, double[][] columns, double[] noise, Clock clock) {
        Orthogonalization all = Orthogonalization.of(columns, family == Family.LOGISTIC ? blur(columns) : noise, clock);
        if (all == null || family == Family.LEAST_SQUARES) {
            return new Outcome(all == null ? null : all.solve(response), false);
        }
        int[] kept = all.independent();
        double[][] independent = Arrays.stream(kept).mapToObj(j -> columns[j]).toArray(double[][]::new);
        double[] fitted = new double[kept.length];
        boolean settled = new Refit(family, response, independent, clock).newton(fitted);
        double[] coefficients = new double[columns.length];
        IntStream.range(0, kept.length).forEach(a -> coefficients[kept[a]] = fitted[a]);
        return new Outcome(coefficients, !settled && !clock.isOverdue());
    }

    private static double[] blur(double[][] columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> LOGISTIC_RESOLUTION * Math.sqrt(Dense.dot(column, column)))
                .toArray();
    }

    /** Improves the coefficients, and returns whether they have settled. */
    private boolean newton(double[] coefficients) {
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            double[] scores = scores(coefficients);
            double[] step = step(scores);
            if (step == null) {
                return false;
            }
            double[] change = scores(step);
            Dense.add(length(scores, change), step, coefficients);
            if (Arrays.stream(change).allMatch(entry -> Math.abs(entry) <= SETTLED)) {
                return true;
            }
        }
        return false;
    }

    /** Returns null if the rows that are still in doubt no longer determine the coefficients, or the time is up. */
    private double @Nullable [] step(double[] scores) {
        double[] roots = Arrays.stream(scores)
                .map(score -> Math.sqrt(family.weight(score)))
                .toArray();
        double[][] weighted = new double[columns.length][scores.length];
        double[] target = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            target[i] = roots[i] == 0 ? 0 : family.residual(response[i], scores[i]) / roots[i];
            for (int j = 0; j < columns.length; j++) {
                weighted[j][i] = roots[i] * columns[j][i];
            }
        }
        Orthogonalization system = Orthogonalization.of(weighted, blur(weighted), clock);
        return system == null || system.independent().length < columns.length ? null : system.solve(target);
    }

    private double length(double[] scores, double[] change) {
        double before = family.loss(response, scores);
        double length = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
            double[] trial = scores.clone();
            Dense.add(length, change, trial);
            if (family.loss(response, trial) <= before * (1 + ROUNDING)) {
                break;
            }
        }
        return length;
    }

    private double[] scores(double[] coefficients) {
        return Dense.combine(columns, coefficients, response.length);
    }
}
