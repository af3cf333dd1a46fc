package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Status;

/**
 * The highest Sharpe ratio, by Dinkelbach's method: a portfolio beats the ratio s exactly if s * volatility - excess
 * return is negative there, so each minimum of that gives the next s.
 */
record MaxSharpe(double riskFree) implements Goal {
    private static final int MAX_STEPS = 30;

    /** A ratio must be higher by this share to be worth another step. */
    private static final double PROGRESS = 1e-8;

    /** A mean within this share of the risk-free rate is that rate. */
    private static final double SAME_RATE = 1e-10;

    @Override
    public Objective kind() {
        return Objective.MAX_SHARPE;
    }

    @Override
    public Solution solve(Mandate rules, Solves solves) {
        Result highest = solves.search(Goal.highestReturn(rules));
        if (highest.hasSolution() && excess(rules, highest.x()) <= 0) {
            highest = solves.prove(Goal.highestReturn(rules), 0);
        }
        if (!highest.hasSolution()) {
            return Solution.of(highest, -1, rules, solves);
        }
        if (excess(rules, highest.x()) <= 0) {
            return new NegativeSharpe(this, rules, solves).solve(highest);
        }
        return prove(climb(highest, rules, solves), rules, solves);
    }

    private Result climb(Result first, Mandate rules, Solves solves) {
        Result best = first;
        for (int step = 0; step < MAX_STEPS && Double.isFinite(ratio(rules, best)) && !solves.isOver(); step++) {
            double before = ratio(rules, best);
            best = better(solves.search(problemAt(rules, best.x())), best, rules);
            if (ratio(rules, best) <= before * (1 + PROGRESS)) {
                break;
            }
        }
        return best;
    }

    /** If s * volatility - excess return is nowhere below -d, no ratio exceeds s + d / the least volatility. */
    private Solution prove(Result found, Mandate rules, Solves solves) {
        Result best = found;
        double bound = Double.POSITIVE_INFINITY;
        SharpeBound bounds = new SharpeBound(this, rules, solves);
        boolean wanted = solves.options.proof() && !solves.isOver() && Double.isFinite(ratio(rules, found));
        double least = wanted ? bounds.leastVolatility(Goal.volatility(rules, found.x())) : 0;
        if (wanted && least == 0) {
            bound = bounds.atAnyScale(excess(rules, found.x()));
        }
        for (int step = 0; step < MAX_STEPS && least > 0 && !solves.isOver(); step++) {
            double[] x = best.x();
            double ratio = ratio(rules, best);
            Result result =
                    solves.prove(problemAt(rules, x), solves.options.gap() / 2 * least / Goal.volatility(rules, x));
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
            String message =
                    "the Sharpe ratio has no limit: a portfolio with no risk earns more than the risk-free rate";
            return Solution.none(best, Status.UNBOUNDED, message);
        }
        return Solution.ofMaximum(best, ratio, bound, 1 / Goal.volatility(rules, best.x()), solves);
    }

    /** A tie goes to the newer solve, whose multipliers are those of the final ratio. */
    private Result better(Result newer, Result older, Mandate rules) {
        return newer.hasSolution() && ratio(rules, newer) >= ratio(rules, older) * (1 - PROGRESS) ? newer : older;
    }

    /** Its value at the weights is their excess return, so that a relative gap has a scale. */
    @Override
    public Problem problemAt(Mandate rules, double[] weights) {
        double excess = excess(rules, weights);
        double ratio = excess / Goal.volatility(rules, weights);
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            return Goal.highestReturn(rules);
        }
        Problem.Builder objective = new Goal.Loss(ratio).objective(rules).plusConstant(riskFree + excess);
        return rules.startingAt(weights).constrain(objective, 1).build();
    }

    private double excess(Mandate rules, double[] weights) {
        return excess(Goal.netReturn(rules, weights));
    }

    /** Cash at the risk-free rate must not have a ratio of two rounding errors. */
    double excess(double mean) {
        return Math.abs(mean - riskFree) <= SAME_RATE * Math.abs(riskFree) ? 0 : mean - riskFree;
    }

    private double ratio(Mandate rules, Result result) {
        return ratio(rules, result.x());
    }

    /** Earning just the risk-free rate has a ratio of 0, also with no risk. */
    double ratio(Mandate rules, double[] weights) {
        double excess = excess(rules, weights);
        return excess == 0 ? 0 : excess / Goal.volatility(rules, weights);
    }
}
