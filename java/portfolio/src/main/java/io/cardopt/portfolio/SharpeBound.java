package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a proof of the highest Sharpe ratio needs to know of the portfolios that come near to having no risk. */
record SharpeBound(MaxSharpe goal, Rules rules, Solves solves) {
    /** The least volatility only sets how exact other solves must be, so a rough bound on it will do. */
    private static final double ROUGH_GAP = 0.1;

    /** A volatility below this share of the best portfolio's is too small to divide by. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A benchmark's weights that miss the budget by this share of their sizes fill it. */
    private static final double SAME_SUM = 1e-13;

    /**
     * Returns a bound on the volatility of every portfolio that beats the risk-free rate, or 0 if that is negligible
     * beside a typical one. Cash that earns less than the rate needs some risk beside it, and so does a buy-in.
     */
    double leastVolatility(double typical) {
        double least = leastVolatility(beatingHurdle());
        int[] risky = IntStream.range(0, rules.risk.size())
                .filter(i ->
                        !rules.isExcluded(i) && rules.risk.covariance().get(i, i) > Math.pow(NEGLIGIBLE * typical, 2))
                .toArray();
        if (least <= NEGLIGIBLE * typical && risksComeInLots(risky)) {
            Statement someRisk = goal.risk().state(rules.withoutCosts());
            someRisk.count("some risk", risky, 1, Rules.UNLIMITED);
            least = leastVolatility(someRisk.problem());
        }
        return least > NEGLIGIBLE * typical ? least : 0;
    }

    /** Returns the relaxed problem of least variance among the portfolios whose return, less some costs, is enough. */
    private Problem beatingHurdle() {
        Costs charged = rules.costs.fromBudget() ? Costs.NONE : rules.costs;
        Costs.Proportional costs = charged.proportional(rules, 1);
        double[] slopes = Goal.means(rules, -1);
        Dense.add(1, costs.slopes(), slopes);
        double side = -goal.hurdle(rules) - costs.constant();
        Statement statement = goal.risk().state(rules.relaxed().withoutCosts());
        statement.row(problem -> problem.changeRow("net return", slopes, costs.sizes(), side));
        return statement.problem();
    }

    private double leastVolatility(Problem variance) {
        return Math.sqrt(Math.max(0, solves.prove(variance, ROUGH_GAP).bound().orElse(0)));
    }

    /**
     * Returns whether the risky assets have buy-ins or lots, and no portfolio of the others beats the risk-free rate.
     */
    private boolean risksComeInLots(int[] risky) {
        double[] excess = excessReturns();
        return !goal.isActive()
                && goal.riskFree() >= 0
                && cashAddsNoExcess()
                && IntStream.range(0, excess.length)
                        .allMatch(i -> Arrays.binarySearch(risky, i) >= 0
                                ? rules.hasLeastSize(i)
                                : rules.isExcluded(i)
                                        || excess[i] == 0
                                        || (excess[i] < 0 && rules.minWeight.weights()[i] >= 0));
    }

    /**
     * A portfolio's excess return is that of its assets plus riskFree * (sum of the weights - 1). Returns whether that
     * last term is never positive.
     */
    private boolean cashAddsNoExcess() {
        return goal.riskFree() >= 0 ? goal.riskFree() == 0 || rules.budget.upper() <= 1 : leastInvested() >= 1;
    }

    private double leastInvested() {
        return rules.costs.areInBudget() ? Double.NEGATIVE_INFINITY : rules.budget.lower(rules);
    }

    /**
     * Returns a bound on the ratio from the rules that hold at any scale of the difference from the riskless weights:
     * its signs, the sign of its sum and, with no benchmark, the most assets. It is exact where cash earns the
     * risk-free rate, as any portfolio can then be thinned until it keeps the other limits.
     *
     * @param excess a typical excess return
     */
    double atAnyScale(double excess) {
        double[] centre = goal.risk().centre(rules).weights();
        boolean scales = !goal.isActive() || Arrays.equals(centre, goal.risk().benchmark());
        if (!scales || !cashAddsNoExcess()) {
            return Double.POSITIVE_INFINITY;
        }
        Statement bounds = goal.risk().state(rules);
        double[] lower = new double[centre.length];
        double[] upper = new double[centre.length];
        Arrays.setAll(lower, i -> bounds.lower[i] < centre[i] ? Double.NEGATIVE_INFINITY : 0);
        Arrays.setAll(upper, i -> bounds.upper[i] > centre[i] ? Double.POSITIVE_INFINITY : 0);
        double sum = Arrays.stream(centre).sum();
        double size = Arrays.stream(centre).map(Math::abs).sum();
        boolean mayFall = leastInvested() < sum - SAME_SUM * size;
        boolean mayRise = rules.budget.upper() > sum + SAME_SUM * size;
        Problem cone = Problem.minimize(rules.risk.covariance())
                .bounds(lower, upper)
                .maxNonzeros(goal.isActive() ? Rules.UNLIMITED : rules.maxAssets.most())
                .row("excess return", excessReturns(), excess, excess)
                .row(
                        "sum",
                        rules.filled(1),
                        mayFall ? Double.NEGATIVE_INFINITY : 0,
                        mayRise ? Double.POSITIVE_INFINITY : 0)
                .build();
        return excess
                / Math.sqrt(Math.max(
                        0, solves.prove(cone, solves.options.gap()).bound().orElse(0)));
    }

    private double[] excessReturns() {
        return Arrays.stream(Goal.means(rules, 1)).map(goal::excess).toArray();
    }
}
