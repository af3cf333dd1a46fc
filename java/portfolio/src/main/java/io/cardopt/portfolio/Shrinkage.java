package io.cardopt.portfolio;

import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Team;
import java.util.Arrays;

/**
 * Mixes the sample covariance S, with divisor T, with its mean variance m times the identity. The intensities are
 * worked out for S / m, so they do not depend on the unit, and need only the squared norm of S, not its entries.
 */
final class Shrinkage {
    private static final double PARALLEL_WORK = 1e8;

    private final double[][] deviations;
    private final int assets;
    private final int periods;
    private final double meanVariance;

    /** The squared Frobenius norm of S / m. It is at least n, which is that of the identity. */
    private final double squaredNorm;

    Shrinkage(double[][] returns) {
        periods = returns.length;
        assets = returns[0].length;
        deviations = Deviations.of(returns, periods);
        meanVariance = Deviations.totalVariance(deviations) / assets;
        // DD' and D'D have the same norm, and the smaller is cheaper.
        squaredNorm = squaredNormOfGram(assets <= periods ? deviations : Dense.transpose(deviations, periods));
    }

    /** Runs on the processor: a risk model is estimated before any options can name a device. */
    private double squaredNormOfGram(double[][] rows) {
        boolean large = (double) rows.length * assets * periods > PARALLEL_WORK;
        try (Team team = new Team(large ? Runtime.getRuntime().availableProcessors() : 1)) {
            double sum = 0;
            for (double[] row : Backends.automatic().gram(rows, team)) {
                Dense.scale(1 / meanVariance, row);
                sum += Dense.dot(row, row);
            }
            return sum;
        }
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
        for (double[] asset : deviations) {
            Dense.scale(Math.sqrt(1 - intensity), asset);
        }
        double[] diagonal = new double[assets];
        Arrays.fill(diagonal, intensity * meanVariance);
        return new FactorForm(deviations, diagonal);
    }
}
