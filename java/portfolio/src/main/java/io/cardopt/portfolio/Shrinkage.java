package io.cardopt.portfolio;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Team;
import java.util.Arrays;

/**
 * Mixes the sample covariance S, with divisor T, with its mean variance m times the identity. The intensities are
 * worked out for S / m, so they do not depend on the unit, and need only the squared norm of S, not its entries. A
 * regression under such a mix is a {@link #ridge} regression.
 */
final class Shrinkage {
    private static final double PARALLEL_WORK = 1e8;

    private final double[][] deviations;
    private final int assets;
    private final int periods;

    /** With divisor T - 1, as the deviations have. */
    private final double meanVariance;

    /** The squared Frobenius norm of S / m. It is at least n, which is that of the identity. */
    private final double squaredNorm;

    Shrinkage(Sample sample) {
        periods = sample.periods();
        assets = sample.assets();
        deviations = sample.deviations();
        meanVariance = sample.totalVariance() / assets;
        squaredNorm = squaredNormOfGram(deviations, meanVariance);
    }

    /** The intensity is the estimated squared error of S over its squared distance from the target. */
    FactorForm ledoitWolf() {
        double[] squaresOfPeriod = new double[periods];
        for (double[] asset : deviations) {
            for (int t = 0; t < periods; t++) {
                squaresOfPeriod[t] += asset[t] * asset[t];
            }
        }
        Dense.scale(1 / meanVariance, squaresOfPeriod);
        return mix(Dense.dot(squaresOfPeriod, squaresOfPeriod) - squaredNorm / periods, squaredNorm - assets);
    }

    FactorForm oas() {
        return mix(squaredNorm + (double) assets * assets, (periods + 1.0) * (squaredNorm - assets));
    }

    /** With no distance, S is the target already. */
    private FactorForm mix(double error, double distance) {
        double intensity = distance > 0 ? Math.max(0, Math.min(1, error / distance)) : 1;
        double[] diagonal = new double[assets];
        Arrays.fill(diagonal, intensity * meanVariance);
        return new FactorForm(deviations, 1 - intensity, diagonal).times((periods - 1.0) / periods);
    }

    /** Returns the squared Frobenius norm of DD' / unit. */
    private static double squaredNormOfGram(double[][] rows, double unit) {
        try (Team team = team(rows)) {
            double sum = 0;
            for (double[] row : smallerGram(rows, team)) {
                Dense.scale(1 / unit, row);
                sum += Dense.dot(row, row);
            }
            return sum;
        }
    }

    /**
     * Returns the w of least |D'w - y|^2 + penalty |w|^2, which is (DD' + penalty I)^-1 Dy and D(D'D + penalty I)^-1 y.
     */
    static double[] ridge(double[][] rows, double[] y, double penalty) {
        Backend backend = Backends.automatic();
        try (Team team = team(rows)) {
            double[][] system = smallerGram(rows, team);
            for (int i = 0; i < system.length; i++) {
                system[i][i] += penalty;
            }
            if (!backend.cholesky(system, system.length, team)) {
                return new double[rows.length]; // Only if the rows and the penalty are zero, or underflow.
            }
            double[] solution = isWide(rows) ? times(rows, y) : y.clone();
            backend.choleskySolve(system, system.length, solution);
            return isWide(rows) ? solution : times(rows, solution);
        }
    }

    /**
     * Returns the smaller of DD' and D'D, which have the same nonzero eigenvalues. It runs on the processor: a risk model
     * is estimated before any options can name a device.
     */
    private static double[][] smallerGram(double[][] rows, Team team) {
        return Backends.automatic().gram(isWide(rows) ? rows : Dense.transpose(rows, rows[0].length), team);
    }

    private static boolean isWide(double[][] rows) {
        return rows.length <= rows[0].length;
    }

    private static double[] times(double[][] rows, double[] vector) {
        return Arrays.stream(rows).mapToDouble(row -> Dense.dot(row, vector)).toArray();
    }

    private static Team team(double[][] rows) {
        double work = (double) Math.min(rows.length, rows[0].length) * rows.length * rows[0].length;
        return new Team(work > PARALLEL_WORK ? Runtime.getRuntime().availableProcessors() : 1);
    }
}
