package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Status;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The highest Sharpe ratio, by Dinkelbach's method: a portfolio beats the ratio s exactly if s * volatility - excess
 * return is negative there, so each minimum of that gives the next s. Against a benchmark it is the information ratio,
 * in which the risk-free rate cancels.
 */
record MaxSharpe(double riskFree, Goal.Variance risk) implements Goal {
    private static final int MAX_STEPS = 30;

    /** A ratio must be higher by this share to be worth another step. */
    private static final double PROGRESS = 1e-8;

    /** A mean within this share of the risk-free rate is that rate. */
    private static final double SAME_RATE = 1e-10;

    /**
     * The same for a benchmark's return, relative to its terms: well beyond what missing the budget by rounding earns.
     */
    private static final double SAME_RETURN = 1e-8;

    @Override
    public Objective kind() {
        return Objective.MAX_SHARPE;
    }

    @Override
    public Goal measuring(Variance other) {
        return new MaxSharpe(0, other);
    }

    @Override
    public Rules completing(Rules rules) {
        rules.ceilings().findFirst().ifPresent(ceiling -> {
            throw new IllegalArgumentException("the highest Sharpe ratio does not go with " + ceiling.name());
        });
        return rules;
    }

    @Override
    public Optional<String> automaticOnly() {
        return Rule.TRADING_GROSS_OR_COUNTS;
    }

    @Override
    public Solution solve(Rules rules, Solves solves) {
        Statement statement = Goal.highestReturn(rules);
        Result highest = solves.search(statement.problem());
        if (highest.hasSolution() && excess(rules, highest.x()) <= 0) {
            highest = solves.prove(statement.problem(), 0);
        }
        if (!highest.hasSolution()) {
            return Solution.of(highest, statement, -1, solves);
        }
        if (excess(rules, highest.x()) <= 0) {
            return new NegativeSharpe(this, rules, solves).solve(highest, statement);
        }
        return prove(climb(highest, rules, solves), statement, solves);
    }

    private Result climb(Result first, Rules rules, Solves solves) {
        Result best = first;
        for (int step = 0; step < MAX_STEPS && Double.isFinite(ratio(rules, best)) && !solves.isOver(); step++) {
            double before = ratio(rules, best);
            best = better(solves.search(stateAt(rules, best.x()).problem()), best, rules);
            if (ratio(rules, best) <= before * (1 + PROGRESS)) {
                break;
            }
        }
        return best;
    }

    /** If s * volatility - excess return is nowhere below -d, no ratio exceeds s + d / the least volatility. */
    private Solution prove(Result found, Statement statement, Solves solves) {
        Rules rules = statement.rules;
        Result best = found;
        double bound = Double.POSITIVE_INFINITY;
        SharpeBound bounds = new SharpeBound(this, rules, solves);
        boolean wanted = solves.options.proof() && !solves.isOver() && Double.isFinite(ratio(rules, found));
        double least = wanted ? bounds.leastVolatility(volatility(rules, found.x())) : 0;
        if (wanted && least == 0) {
            bound = bounds.atAnyScale(excess(rules, found.x()));
        }
        for (int step = 0; step < MAX_STEPS && least > 0 && !solves.isOver(); step++) {
            double[] x = best.x();
            double ratio = ratio(rules, best);
            Result result =
                    solves.prove(stateAt(rules, x).problem(), solves.options.gap() / 2 * least / volatility(rules, x));
            double shortfall = excess(rules, x) - result.bound().orElse(Double.NEGATIVE_INFINITY);
            bound = Math.min(bound, ratio + Math.max(0, shortfall) / least);
            best = better(result, best, rules);
            if (bound <= ratio(rules, best) * (1 + solves.options.gap())
                    || ratio(rules, best) <= ratio * (1 + PROGRESS)) {
                break;
            }
        }
        double ratio = ratio(rules, best);
        if (Double.isInfinite(ratio)) {
            String message = isActive()
                    ? "the information ratio has no limit: a portfolio with no tracking error earns more than the benchmark"
                    : "the Sharpe ratio has no limit: a portfolio with no risk earns more than the risk-free rate";
            return Solution.none(best, Status.UNBOUNDED, message);
        }
        return Solution.ofMaximum(best, statement, ratio, bound, 1 / volatility(rules, best.x()), solves);
    }

    /** A tie goes to the newer solve, whose multipliers are those of the final ratio. */
    private Result better(Result newer, Result older, Rules rules) {
        return newer.hasSolution() && ratio(rules, newer) >= ratio(rules, older) * (1 - PROGRESS) ? newer : older;
    }

    /** Its value at the weights is their excess return, so that a relative gap has a scale. */
    @Override
    public Statement stateAt(Rules rules, double[] weights) {
        double excess = excess(rules, weights);
        double ratio = excess / volatility(rules, weights);
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            return Goal.highestReturn(rules);
        }
        Problem.Builder objective =
                new Goal.ParametricLoss(ratio, risk).objective(rules).plusConstant(riskFree + excess);
        return rules.startingAt(weights).state(objective, 1);
    }

    boolean isActive() {
        return risk.benchmark() != null;
    }

    double volatility(Rules rules, double[] weights) {
        return Math.sqrt(risk.at(weights, rules));
    }

    /** Returns the return that a positive ratio must beat. */
    double hurdle(Rules rules) {
        return riskFree + risk.benchmarkReturn(rules);
    }

    private double excess(Rules rules, double[] weights) {
        double excess = excess(Goal.netReturn(rules, weights) - risk.benchmarkReturn(rules));
        double[] benchmark = risk.benchmark();
        if (benchmark == null) {
            return excess;
        }
        double[] means = Goal.means(rules, 1);
        double terms = IntStream.range(0, means.length)
                .mapToDouble(i -> Math.abs(means[i] * benchmark[i]))
                .sum();
        return Math.abs(excess) <= SAME_RETURN * terms ? 0 : excess;
    }

    /** Cash at the risk-free rate must not have a ratio of two rounding errors. */
    double excess(double mean) {
        return Math.abs(mean - riskFree) <= SAME_RATE * Math.abs(riskFree) ? 0 : mean - riskFree;
    }

    private double ratio(Rules rules, Result result) {
        return ratio(rules, result.x());
    }

    /** Earning just the risk-free rate has a ratio of 0, also with no risk. */
    double ratio(Rules rules, double[] weights) {
        double excess = excess(rules, weights);
        return excess == 0 ? 0 : excess / volatility(rules, weights);
    }
}
