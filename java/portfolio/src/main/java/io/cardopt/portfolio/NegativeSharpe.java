package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Status;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The highest Sharpe ratio where no portfolio beats the risk-free rate. More risk then raises the ratio, so the best
 * portfolio is a corner, and the problem is not convex: it is climbed along tangents of the volatility, with no proof.
 */
record NegativeSharpe(MaxSharpe goal, Rules rules, Solves solves) {
    /** The assets of highest ratio, from each of which a climb starts. */
    private static final int STARTS = 8;

    private static final int MAX_STEPS = 20;

    /** Takes the solve for the highest return. */
    Solution solve(Result highest, Statement statement) {
        Result best = climb(highest.x(), highest);
        for (int asset : bestAssets()) {
            best = climb(alone(asset), best);
        }
        best = exchange(best);
        double ratio = goal.ratio(rules, best.x());
        boolean isProven = highest.status() == Status.OPTIMAL && solves.options.proof();
        Solution found = Solution.ofMaximum(best, statement, ratio, isProven ? 0 : Double.NaN, Double.NaN, solves);
        String cause = (highest.status() == Status.OPTIMAL ? "no portfolio" : "no portfolio found")
                + " beats " + hurdle() + ", as "
                + ReturnFloor.highestReturn(highest);
        return found.saying(
                found.status() == Status.LOCAL
                        ? cause + "; this is the best ratio found, and a negative one rewards risk"
                        : found.message() + "; " + cause);
    }

    private String hurdle() {
        return goal.isActive()
                ? "the benchmark's return of " + Figures.rounded(goal.hurdle(rules), RoundingMode.CEILING)
                : "the risk-free rate of " + Figures.exact(goal.riskFree());
    }

    /** A tangent misses the corners that gain by being unlike this one, so the climbs also start from swaps. */
    private Result exchange(Result first) {
        Result best = first;
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MAX_STEPS && goal.ratio(rules, best.x()) > before; round++) {
            double[] x = best.x();
            before = goal.ratio(rules, x);
            int[] held = best.support();
            for (int a = 0; a < held.length && !solves.isOver(); a++) {
                double[] swapped = bestSwap(x, held[a]);
                best = goal.ratio(rules, swapped) > before ? climb(swapped, best) : best;
            }
        }
        return best;
    }

    /** Hands an asset's weight to the one outside the portfolio that gives the highest ratio before costs. */
    private double[] bestSwap(double[] x, int leaving) {
        double[] rest = x.clone();
        rest[leaving] = 0;
        double[] means = Goal.means(rules, 1);
        double[] covariances = covariances(rest);
        double mean = Goal.dot(means, rest) - goal.risk().benchmarkReturn(rules);
        double variance = goal.risk().at(rest, rules);
        double weight = x[leaving];
        int entering = IntStream.range(0, x.length)
                .filter(j -> x[j] == 0 && !rules.isExcluded(j))
                .boxed()
                .max(Comparator.comparingDouble(j -> goal.excess(mean + weight * means[j])
                        / Math.sqrt(variance + weight * (2 * covariances[j] + weight * variance(j)))))
                .orElse(leaving);
        rest[entering] = weight;
        return rest;
    }

    private int[] bestAssets() {
        double[] means = Goal.means(rules, 1);
        return IntStream.range(0, means.length)
                .filter(i -> !rules.isExcluded(i) && variance(i) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> (goal.riskFree() - means[i]) / Math.sqrt(variance(i))))
                .limit(STARTS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double variance(int asset) {
        return rules.risk.covariance().get(asset, asset);
    }

    /** Returns half the gradient of the variance. */
    private double[] covariances(double[] x) {
        return rules.risk.covariance().times(goal.risk().centre(rules).from(x));
    }

    private double[] alone(int asset) {
        double[] weights = new double[rules.risk.size()];
        weights[asset] = 1;
        return weights;
    }

    /** Returns the best of a portfolio and those on the way from some weights, which need not keep the rules. */
    private Result climb(double[] start, Result known) {
        Result best = known;
        double[] x = start;
        double reached = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && goal.volatility(rules, x) > 0 && !solves.isOver(); step++) {
            Result next = solves.search(tangent(x));
            if (!next.hasSolution() || goal.ratio(rules, next.x()) <= reached) {
                break;
            }
            x = next.x();
            reached = goal.ratio(rules, x);
            best = reached > goal.ratio(rules, best.x()) ? next : best;
        }
        return best;
    }

    /** The volatility lies above its tangent, so whatever beats the ratio s on the tangent beats it in truth. */
    private Problem tangent(double[] x) {
        double[] covariances = covariances(x);
        double weight = Math.min(0, goal.ratio(rules, x)) / goal.volatility(rules, x);
        double[] slopes = Goal.means(rules, -1);
        Arrays.setAll(slopes, i -> slopes[i] + weight * covariances[i]);
        return rules.state(Problem.minimize(slopes), 1).problem();
    }
}
