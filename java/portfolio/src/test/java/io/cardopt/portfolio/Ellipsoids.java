package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.dot;

import io.cardopt.portfolio.Cells.Cell;

/**
 * Solves each cell of a mandate by the ellipsoid method with deep cuts. Unlike a solver of quadratic programs it takes
 * roots, ratios and a limit on the risk, and it soon leaves a cell that cannot beat the best so far.
 */
final class Ellipsoids {
    /** By how much a row may be missed, so that an equation has a volume. */
    private static final double SLACK = 1e-11;

    /** An excess return must be beyond what that slack can earn. */
    private static final double LEAST_EXCESS = 1e-10;

    private static final double SETTLED = 1e-12;
    private static final int MAX_CUTS = 5000;

    /**
     * With d = x - centre, the loss {@code onVariance d'Qd + onVolatility sqrt(d'Qd) - onReturn mean'd + costs}. With a
     * hurdle that is not NaN, the loss is that plus the hurdle, over sqrt(d'Qd), and only a negative one counts.
     */
    record Aim(double onVariance, double onVolatility, double onReturn, double[] centre, double hurdle) {
        boolean isRatio() {
            return !Double.isNaN(hurdle);
        }

        double loss(double[] x, RandomRebalance m) {
            double[] d = vector(i -> x[i] - centre[i]);
            double variance = m.base.variance(d);
            double loss = onVariance * variance
                    + onVolatility * Math.sqrt(variance)
                    - onReturn * dot(m.base.mean, d)
                    + m.cost(x);
            return isRatio() ? (loss + hurdle) / Math.sqrt(variance) : loss;
        }
    }

    /** The value of a convex function at a point, and a subgradient there. */
    record Tangent(double value, double[] slopes) {
        Tangent less(double constant) {
            return new Tangent(value - constant, slopes);
        }
    }

    interface Convex {
        Convex ZERO = x -> new Tangent(0, new double[N]);

        Tangent at(double[] x);
    }

    private final RandomRebalance m;
    private final Aim aim;
    private final Convex term;
    private final Convex limit;
    private double best = Double.POSITIVE_INFINITY;

    /** The ellipsoid is x + axes u, for all u of a length of at most 1. */
    private double[] x = new double[N];

    private double[][] axes = new double[N][N];

    private Ellipsoids(RandomRebalance m, Aim aim, Convex term, Convex limit) {
        this.term = term;
        this.limit = limit;
        this.m = m;
        this.aim = aim;
    }

    /** Returns the least loss, which is infinite if the rules conflict, and for a ratio at most 0. */
    static double leastLoss(RandomRebalance m, Aim aim) {
        return leastLoss(m, aim, Convex.ZERO, Convex.ZERO);
    }

    /** Adds a term to the loss, and the rule that a further function is at most 0. */
    static double leastLoss(RandomRebalance m, Aim aim, Convex term, Convex limit) {
        Ellipsoids search = new Ellipsoids(m, aim, term, limit);
        Cells.of(m).forEach(search::solve);
        return search.best;
    }

    private void solve(Cell cell) {
        x = vector(i -> (cell.from()[i] + cell.to()[i]) / 2);
        axes = new double[N][N];
        for (int i = 0; i < N; i++) {
            axes[i][i] = Math.sqrt(N) * (cell.to()[i] - cell.from()[i]) / 2;
        }
        int cuts = 0;
        while (cuts < MAX_CUTS && step(cell)) {
            cuts++;
        }
    }

    /** Returns whether a better point may be left. */
    private boolean step(Cell cell) {
        for (int j = 0; j < N; j++) {
            double beyond = x[j] - Math.max(cell.from()[j], Math.min(cell.to()[j], x[j]));
            if (Math.abs(beyond) > SLACK / 10) {
                double[] normal = new double[N];
                normal[j] = Math.signum(beyond);
                return cut(normal, Math.abs(beyond) - SLACK / 20, 0);
            }
        }
        for (double[] row : cell.rows()) {
            double miss = -dot(row, x) - row[N];
            if (miss > SLACK) {
                return cut(vector(i -> -row[i]), miss - SLACK / 2, 0);
            }
        }
        if (Double.isFinite(m.maxRisk)) {
            double[] d = vector(i -> x[i] - m.riskCentre[i]);
            double miss = m.base.variance(d) - m.maxRisk * m.maxRisk;
            if (miss > 0) {
                return cut(vector(i -> 2 * dot(m.base.covariance[i], d)), miss, 0);
            }
        }
        Tangent excess = limit.at(x);
        return excess.value > SLACK ? cut(excess.slopes, excess.value - SLACK / 2, 0) : improve(cell);
    }

    /** A ratio is below r < 0 where the loss less r times the volatility is below 0, which is convex too. */
    private boolean improve(Cell cell) {
        double[] d = vector(i -> x[i] - aim.centre[i]);
        double volatility = Math.sqrt(m.base.variance(d));
        Tangent added = term.at(x);
        double loss = added.value
                + (aim.onVariance * volatility + aim.onVolatility) * volatility
                - aim.onReturn * dot(m.base.mean, d)
                + dot(cell.cost(), x)
                + cell.cost()[N]
                + (aim.isRatio() ? aim.hurdle + LEAST_EXCESS : 0);
        best = Math.min(best, aim.isRatio() ? Math.min(0, loss / volatility) : loss);
        double onVolatility = aim.isRatio() ? -best : aim.onVolatility;
        double onCovariances = 2 * aim.onVariance + (volatility > 0 ? onVolatility / volatility : 0);
        double[] slopes = vector(i -> onCovariances * dot(m.base.covariance[i], d)
                - aim.onReturn * m.base.mean[i]
                + cell.cost()[i]
                + added.slopes[i]);
        return cut(slopes, loss - best * (aim.isRatio() ? volatility : 1), SETTLED);
    }

    /** Keeps the points y with normal'(y - x) <= -depth, unless there are next to none. */
    private boolean cut(double[] normal, double depth, double negligible) {
        double[] u = new double[N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                u[j] += normal[i] * axes[i][j];
            }
        }
        double width = Math.sqrt(dot(u, u));
        if (width <= depth + negligible) {
            return false;
        }
        double share = depth / width;
        double along = N * (1 - share) / (N + 1);
        double across = N * Math.sqrt((1 - share * share) / (N * N - 1));
        for (int i = 0; i < N; i++) {
            double reach = dot(axes[i], u) / width;
            x[i] -= (1 + N * share) / (N + 1) * reach;
            for (int j = 0; j < N; j++) {
                axes[i][j] = across * axes[i][j] + (along - across) * reach * u[j] / width;
            }
        }
        return true;
    }
}
