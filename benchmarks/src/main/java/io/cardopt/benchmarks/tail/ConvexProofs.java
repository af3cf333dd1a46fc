package io.cardopt.benchmarks.tail;

import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.SmoothFunction;
import io.cardopt.Solver;
import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.internal.io.data.DataRequest;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.learn.Dataset;
import io.cardopt.learn.RegressionProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Times the proofs of a caller's function, of logistic models and of a wide ridge regression, once each in one JVM. */
public final class ConvexProofs {
    private static final int ROWS = 1000;
    private static final int FEATURES = 10_000;
    private static final int TRUE_FEATURES = 10;
    private static final double CORRELATION = 0.1;
    private static final double SIGNAL_TO_NOISE = 5;
    private static final double RIDGE_A_ROW = 0.1;

    private ConvexProofs() {}

    public static void main(String[] args) {
        System.out.println("| problem | k | objective | nonzeros | status | gap | nodes | seconds |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        double[][] returns = TailCase.returns("sp500_476");
        for (int k : new int[] {3, 10}) {
            measure("Kelly, 476 stocks", k, () -> Solver.create().solve(kelly(returns, k)));
        }
        Observations wdbc = new DataRequest("diagnosis", true, true, List.of(), List.of())
                .read(ReferenceSet.SHARED.resolve("data/regression/wdbc.data"), null, new Notes());
        RegressionProblem logistic =
                RegressionProblem.logistic(wdbc.features(), wdbc.response()).ridge(1);
        for (int k : new int[] {5, 10}) {
            measure("wdbc, logistic", k, () -> logistic.maxFeatures(k).solve().result());
        }
        for (int seed = 1; seed <= 3; seed++) {
            RegressionProblem wide = wide(new SplittableRandom(seed));
            Options onePercent = Options.builder().gap(0.01).build();
            measure(
                    "wide ridge, seed " + seed,
                    TRUE_FEATURES,
                    () -> wide.solve(onePercent).result());
        }
    }

    private static void measure(String name, int k, Supplier<Result> solve) {
        long began = System.nanoTime();
        Result result = solve.get();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.7g | %d | %s | %s | %d | %.2f |%n",
                name,
                k,
                result.objective(),
                result.certificate().nonzeros(),
                Text.name(result.status()),
                Text.gap(result.gap().orElse(Double.NaN)),
                result.statistics().nodes(),
                (System.nanoTime() - began) / 1e9);
    }

    /** It has no second derivatives, as most callers' functions have none. */
    private static Problem kelly(double[][] returns, int k) {
        int n = returns[0].length;
        SmoothFunction loss = SmoothFunction.of(
                x -> -Arrays.stream(returns)
                                .mapToDouble(row -> Math.log(wealth(row, x)))
                                .sum()
                        / returns.length,
                (x, gradient) -> {
                    for (double[] row : returns) {
                        double weight = 1 / (wealth(row, x) * returns.length);
                        for (int i = 0; i < n; i++) {
                            gradient[i] -= weight * row[i];
                        }
                    }
                });
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return Problem.minimizeConvex(n, loss)
                .bounds(0, 1)
                .row("budget", ones, 1, 1)
                .maxNonzeros(k)
                .build();
    }

    private static double wealth(double[] returns, double[] x) {
        double wealth = 1;
        for (int i = 0; i < x.length; i++) {
            wealth += returns[i] * x[i];
        }
        return wealth;
    }

    /** Every pair of features has the same correlation, and every true coefficient is 1. */
    private static RegressionProblem wide(SplittableRandom random) {
        double[] common = gaussians(random);
        double[][] columns = new double[FEATURES][];
        Arrays.setAll(columns, j -> standardized(common, gaussians(random)));
        double signal = TRUE_FEATURES * (1 + (TRUE_FEATURES - 1) * CORRELATION);
        double[] response = gaussians(random);
        Arrays.setAll(
                response,
                t -> Math.sqrt(signal / SIGNAL_TO_NOISE) * response[t]
                        + IntStream.range(0, TRUE_FEATURES)
                                .mapToDouble(j -> columns[j * (FEATURES / TRUE_FEATURES)][t])
                                .sum());
        return RegressionProblem.leastSquares(Dataset.ofColumns(columns), response)
                .ridge(RIDGE_A_ROW * ROWS)
                .maxFeatures(TRUE_FEATURES);
    }

    private static double[] gaussians(SplittableRandom random) {
        return IntStream.range(0, ROWS).mapToDouble(t -> random.nextGaussian()).toArray();
    }

    private static double[] standardized(double[] common, double[] own) {
        Arrays.setAll(own, t -> Math.sqrt(CORRELATION) * common[t] + Math.sqrt(1 - CORRELATION) * own[t]);
        double mean = Arrays.stream(own).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(own).map(value -> (value - mean) * (value - mean)).sum() / ROWS);
        return Arrays.stream(own).map(value -> (value - mean) / deviation).toArray();
    }
}
