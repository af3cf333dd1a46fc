package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.dot;

import io.cardopt.Scenarios;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded returns of five assets, with each measure on them computed from its definition. */
final class RandomScenarios {
    enum Quirk {
        /** Returns are multiples of 5%, so that scenarios tie. */
        TIES,
        REPEATS,
        /** One column is constant, and often zero. */
        CASH,
        TWINS,
        /** The model spans four periods, and the scenarios still one. */
        ANNUAL,
        /** The model is made from the scenarios themselves, and is no estimate. */
        GIVEN
    }

    final double[][] returns;
    final double confidence;
    private final Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
    private final double periods;

    RandomScenarios(long seed) {
        Random random = new Random(seed * 49_979_687 + 3);
        quirks.removeIf(quirk -> random.nextDouble() > 0.3);
        periods = quirks.contains(Quirk.ANNUAL) ? 4 : 1;
        confidence = new double[] {0.5, 0.75, 0.8, 0.9, 0.95, 0.99}[random.nextInt(6)];
        returns = new double[new int[] {2, 4, 8, 12, 20, 20, 33, 40}[random.nextInt(8)]][];
        double[] betas = vector(i -> random.nextDouble(-0.05, 0.25));
        double[] drifts = vector(i -> random.nextDouble(0, 0.08));
        double cash = random.nextBoolean() ? 0 : 0.01;
        for (int t = 0; t < returns.length; t++) {
            double market = random.nextGaussian();
            double[] row =
                    vector(i -> (drifts[i] + betas[i] * market + 0.15 * random.nextGaussian()) / Math.sqrt(periods));
            Arrays.setAll(row, i -> quirks.contains(Quirk.TIES) ? Math.rint(20 * row[i]) / 20 : row[i]);
            row[0] = quirks.contains(Quirk.TWINS) ? row[3] : row[0];
            row[1] = quirks.contains(Quirk.CASH) ? cash : row[1];
            returns[t] =
                    quirks.contains(Quirk.REPEATS) && t > 1 && random.nextBoolean() ? returns[random.nextInt(t)] : row;
        }
    }

    RiskModel model() {
        RiskModel risk =
                quirks.contains(Quirk.GIVEN) ? RiskModel.ofScenarios(Scenarios.of(returns)) : RiskModel.sample(returns);
        return quirks.contains(Quirk.ANNUAL) ? risk.annualized(periods) : risk;
    }

    double covariance(int i, int j) {
        return periods
                * Arrays.stream(centred()).mapToDouble(row -> row[i] * row[j]).sum()
                / (returns.length - 1);
    }

    double[][] centred() {
        double[] means =
                vector(i -> Arrays.stream(returns).mapToDouble(row -> row[i]).sum() / returns.length);
        return Arrays.stream(returns).map(row -> vector(i -> row[i] - means[i])).toArray(double[][]::new);
    }

    /** Returns the number of scenarios in the measure's tail. */
    double tail(ScenarioMeasure measure) {
        return measure == ScenarioMeasure.MAX_DRAWDOWN ? 1 : Math.max(1, (1 - confidence) * returns.length);
    }

    /** Returns the measure of the weights less a centre. */
    Ellipsoids.Convex of(ScenarioMeasure measure, double[] centre) {
        double[][] centred = centred();
        return x -> {
            double[] d = vector(i -> x[i] - centre[i]);
            double[] slopes = slopes(measure, d, centred);
            return new Ellipsoids.Tangent(dot(slopes, d) / (measure == ScenarioMeasure.SEMIVARIANCE ? 2 : 1), slopes);
        };
    }

    /** Each measure is homogeneous, so by Euler's theorem its slopes give its value too. */
    private double[] slopes(ScenarioMeasure measure, double[] d, double[][] centred) {
        double[] slopes = new double[N];
        int count = returns.length;
        if (measure == ScenarioMeasure.MAD || measure == ScenarioMeasure.SEMIVARIANCE) {
            for (double[] row : centred) {
                double r = dot(row, d);
                add(
                        measure == ScenarioMeasure.MAD ? Math.signum(r) / count : 2 * Math.min(r, 0) / (count - 1),
                        row,
                        slopes);
            }
            return slopes;
        }
        double[][] losses = losses(measure != ScenarioMeasure.HISTORICAL_CVAR, d);
        Arrays.sort(losses, Comparator.comparingDouble(loss -> -dot(loss, d)));
        double tail = tail(measure);
        IntStream.range(0, (int) Math.ceil(tail)).forEach(t -> add(Math.min(1, tail - t) / tail, losses[t], slopes));
        return slopes;
    }

    /** Returns each scenario's loss, or its drawdown at d, as a linear function. */
    private double[][] losses(boolean isDrawdown, double[] d) {
        double[][] losses = new double[returns.length][];
        for (int t = 0; t < losses.length; t++) {
            losses[t] = isDrawdown && t > 0 ? losses[t - 1].clone() : new double[N];
            add(-1, returns[t], losses[t]);
            losses[t] = isDrawdown && dot(losses[t], d) < 0 ? new double[N] : losses[t];
        }
        return losses;
    }

    private static void add(double multiple, double[] row, double[] sum) {
        for (int i = 0; i < N; i++) {
            sum[i] += multiple * row[i];
        }
    }

    @Override
    public String toString() {
        return returns.length + " scenarios at " + confidence + " " + quirks;
    }
}
