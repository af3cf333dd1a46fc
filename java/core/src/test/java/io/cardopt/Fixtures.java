package io.cardopt;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;

/** Problems and settings that several tests use. */
public final class Fixtures {
    /** A time limit that no test reaches, however slow the machine. */
    public static final Duration NO_HURRY = Duration.ofHours(1);

    private Fixtures() {}

    public static Options.Builder options() {
        return Options.builder().timeLimit(NO_HURRY);
    }

    public static Result solve(Problem problem, Method method) {
        return Solver.create(options().method(method).build()).solve(problem);
    }

    /** Returns the sample covariance of a market with three factors; singular if there are few periods. */
    public static double[][] covariance(int assets, int periods, long seed) {
        Random random = new Random(seed);
        double[][] factors = new double[3][];
        Arrays.setAll(factors, f -> gaussians(periods, random));
        double[][] returns = new double[assets][];
        for (int i = 0; i < assets; i++) {
            double[] noise = gaussians(periods, random);
            double[] betas = {0.2 + random.nextDouble(), 0.3 * random.nextGaussian(), 0.3 * random.nextGaussian()};
            double specific = 0.7 + random.nextDouble();
            returns[i] = new double[periods];
            Arrays.setAll(
                    returns[i],
                    t -> 0.02
                            * (specific * noise[t]
                                    + betas[0] * factors[0][t]
                                    + betas[1] * factors[1][t]
                                    + betas[2] * factors[2][t]));
        }
        double[][] covariance = new double[assets][assets];
        for (int i = 0; i < assets; i++) {
            double[] row = returns[i];
            Arrays.setAll(covariance[i], j -> dot(row, returns[j]) / periods);
        }
        return covariance;
    }

    public static double[] gaussians(int size, Random random) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    public static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns the long-only, fully invested problem with at most k nonzeros. */
    public static Problem.Builder portfolio(Problem.Builder objective, int size, int k) {
        return objective.bounds(0, 1).row("budget", filled(size, 1), 1, 1).maxNonzeros(k);
    }

    public static Problem.Builder portfolio(double[][] covariance, int k) {
        return portfolio(Problem.minimize(SymmetricMatrix.dense(covariance)), covariance.length, k);
    }

    /** Returns x'Qx as a function that hides its form. */
    public static SmoothFunction quadratic(double[][] q) {
        return SmoothFunction.of(
                x -> {
                    double sum = 0;
                    for (int i = 0; i < x.length; i++) {
                        sum += x[i] == 0 ? 0 : x[i] * dot(q[i], x);
                    }
                    return sum;
                },
                (x, gradient) -> Arrays.setAll(gradient, i -> 2 * dot(q[i], x)));
    }
}
