package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a proof of the highest Sharpe ratio needs to know of the portfolios that come near to having no risk. */
record SharpeBound(MaxSharpe goal, Mandate rules, Solves solves) {
    /** The least volatility only sets how exact other solves must be, so a rough bound on it will do. */
    private static final double ROUGH_GAP = 0.1;

    /** A volatility below this share of the best portfolio's is too small to divide by. */
    private static final double NEGLIGIBLE = 1e-4;

    /**
     * Returns a bound on the volatility of every portfolio that beats the risk-free rate, or 0 if that is negligible
     * beside a typical one. Cash that earns less than the rate needs some risk beside it, and so does a buy-in.
     */
    double leastVolatility(double typical) {
        double least = leastVolatility(MaxReturn.withFloor(rules.relaxed(), goal.riskFree()));
        int[] risky = IntStream.range(0, rules.risk.size())
                .filter(i ->
                        !rules.excluded[i] && rules.risk.covariance().get(i, i) > Math.pow(NEGLIGIBLE * typical, 2))
                .toArray();
        if (least <= NEGLIGIBLE * typical && risksComeInLots(risky)) {
            least = leastVolatility(rules.withoutCosts()
                    .constrain(Problem.minimize(rules.risk.covariance()), 1)
                    .countNonzeros("some risk", risky, 1, Mandate.UNLIMITED)
                    .build());
        }
        return least > NEGLIGIBLE * typical ? least : 0;
    }

    private double leastVolatility(Problem variance) {
        return Math.sqrt(Math.max(0, solves.prove(variance, ROUGH_GAP).bound().orElse(0)));
    }

    /** Returns whether the risky assets have buy-ins, and no portfolio of the others beats the risk-free rate. */
    private boolean risksComeInLots(int[] risky) {
        double[] excess = excessReturns();
        return goal.riskFree() >= 0
                && IntStream.range(0, excess.length)
                        .allMatch(i -> Arrays.binarySearch(risky, i) >= 0
                                ? rules.buyIn[i] > 0
                                : rules.excluded[i] || excess[i] == 0 || (excess[i] < 0 && rules.minWeight[i] >= 0));
    }

    /**
     * Returns a bound on the ratio from the rules that hold at any scale: the signs and the most assets. It is exact
     * where cash earns the risk-free rate, as any portfolio can then be thinned until it keeps the other limits.
     *
     * @param excess a typical excess return
     */
    double atAnyScale(double excess) {
        if (goal.riskFree() < 0 && rules.budget != Budget.FULL) {
            return Double.POSITIVE_INFINITY;
        }
        int n = rules.risk.size();
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.setAll(lower, i -> !rules.excluded[i] && rules.minWeight[i] < 0 ? Double.NEGATIVE_INFINITY : 0);
        Arrays.setAll(upper, i -> !rules.excluded[i] && rules.maxWeight[i] > 0 ? Double.POSITIVE_INFINITY : 0);
        Problem cone = Problem.minimize(rules.risk.covariance())
                .bounds(lower, upper)
                .maxNonzeros(rules.maxAssets)
                .row("excess return", excessReturns(), excess, excess)
                .build();
        return excess
                / Math.sqrt(Math.max(
                        0, solves.prove(cone, solves.options.gap()).bound().orElse(0)));
    }

    private double[] excessReturns() {
        return Arrays.stream(Goal.means(rules, 1)).map(goal::excess).toArray();
    }
}
