package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.Status;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The highest return within a volatility. The least variance rises with a floor on the return, so this pushes the floor
 * as far as the held assets can carry it, and then asks whether any others can carry it further.
 */
record MaxReturn(double maxVolatility) {
    private static final int MAX_SUPPORTS = 100;
    private static final int MAX_PUSHES = 60;

    /** A floor is as high as it goes within this share of the range of returns, or of the volatility. */
    private static final double SETTLED = 1e-10;

    /**
     * The least step of the floor, relative to the range of returns: well beyond what the verifier takes for rounding.
     */
    private static final double LEAST_STEP = 1e-8;

    /** The same for the floor of the relaxed rules, which is only a guess. */
    private static final double ROUGHLY = 1e-3;

    Solution solve(Rules rules, Solves solves) {
        if (rules.costs.holding() > 0 && Double.isFinite(maxVolatility)) {
            throw new IllegalArgumentException("a holding cost does not go with a limit on the volatility");
        }
        Problem unlimited = Goal.highestReturn(rules).problem();
        Result highest =
                solves.options.proof() ? solves.prove(unlimited, solves.options.gap()) : solves.search(unlimited);
        if (!highest.hasSolution() || isWithinLimit(rules, highest)) {
            return Solution.of(highest, Goal.highestReturn(rules), -1, solves);
        }
        double top = -highest.objective();
        Result first = nearRelaxation(top, rules, solves);
        if (first == null) {
            Result leastRisky = decide(leastVariance(rules), rules, solves, true);
            if (!isWithinLimit(rules, leastRisky)) {
                return tooRisky(leastRisky);
            }
            first = push(leastRisky, top, SETTLED, holding(leastRisky, rules), solves);
        }
        return climb(first, highest, rules, solves);
    }

    /**
     * Returns a portfolio within the volatility on the assets that are best at the floor of the relaxed rules, if they
     * have one. From the minimum-variance portfolio, the climb would take many changes of assets to get there.
     */
    private @Nullable Result nearRelaxation(double top, Rules rules, Solves solves) {
        Result loose = reach(top, ROUGHLY, rules.relaxed(), solves);
        Result near = loose == null ? null : solves.search(withFloor(rules, Goal.netReturn(rules, loose.x())));
        return near == null || !near.hasSolution() ? null : reach(top, SETTLED, holding(near, rules), solves);
    }

    /** Pushes the floor from the least variance of some rules, unless even that is too high. */
    private @Nullable Result reach(double top, double tolerance, Rules rules, Solves solves) {
        Result leastRisky = solves.refine(leastVariance(rules));
        return isWithinLimit(rules, leastRisky) ? push(leastRisky, top, tolerance, rules, solves) : null;
    }

    private static Problem leastVariance(Rules rules) {
        return Goal.Variance.ABSOLUTE.state(rules.withoutCosts()).problem();
    }

    /** Returns the rules with all assets excluded that a result does not hold. */
    private static Rules holding(Result result, Rules rules) {
        double[] x = result.x();
        return rules.startingAt(x).with(narrow -> {
            narrow.exclusions = new Exclusions(new boolean[x.length]);
            IntStream.range(0, x.length).forEach(i -> narrow.exclusions.assets()[i] = x[i] == 0);
        });
    }

    private Solution climb(Result first, Result highest, Rules rules, Solves solves) {
        double top = -highest.objective();
        double bound = -highest.bound().orElse(Double.NEGATIVE_INFINITY);
        double range = Math.abs(top) + Math.abs(Goal.netReturn(rules, first.x()));
        Result best = first;
        for (int support = 0; support < MAX_SUPPORTS && !solves.isOver(); support++) {
            double reached = Goal.netReturn(rules, best.x());
            double floor = reached + Math.max(LEAST_STEP * range, 0.9 * solves.options.gap() * Math.abs(reached));
            Result next = decide(withFloor(rules.startingAt(best.x()), floor), rules, solves, solves.options.proof());
            if (!isWithinLimit(rules, next)) {
                bound = isRefuted(next) ? Math.min(bound, floor) : bound;
                break;
            }
            best = push(next, top, SETTLED, holding(next, rules), solves);
        }
        return Solution.ofMaximum(
                best,
                Goal.highestReturn(rules),
                Goal.netReturn(rules, best.x()),
                bound,
                priceUnit(best, rules),
                solves);
    }

    /** Searches for a portfolio within the volatility and, if there is none, perhaps proves just that much. */
    private Result decide(Problem problem, Rules rules, Solves solves, boolean proof) {
        Result found = solves.search(problem);
        if (!proof || !found.hasSolution() || isWithinLimit(rules, found) || solves.isOver()) {
            return found;
        }
        Result proven = solves.prove(problem, 0.9 * (1 - maxVolatility * maxVolatility / found.objective()));
        boolean isOpen = proven.status() == Status.OPTIMAL && !isWithinLimit(rules, proven) && !isRefuted(proven);
        return isOpen ? solves.prove(problem, 0) : proven;
    }

    /** Raises the floor by the Illinois method, and bisects where it cannot be met at all. */
    private Result push(Result from, double top, double tolerance, Rules rules, Solves solves) {
        double[] x = from.x();
        Result best = from;
        double low = Goal.netReturn(rules, x);
        double range = Math.abs(top) + Math.abs(low);
        double below = maxVolatility - Math.sqrt(Goal.Variance.ABSOLUTE.at(x, rules));
        double high = Math.min(
                top, -solves.refine(Goal.highestReturn(rules).problem()).bound().orElse(-top));
        double above = 0;
        for (int step = 0, side = 0; step < MAX_PUSHES && high - low > tolerance * range && !solves.isOver(); step++) {
            double floor = step == 0 ? high : low + (high - low) * (above > 0 ? below / (below + above) : 0.5);
            Result result = solves.refine(withFloor(rules, floor));
            double room =
                    result.hasSolution() ? maxVolatility - Math.sqrt(Goal.Variance.ABSOLUTE.at(result.x(), rules)) : 0;
            if (isWithinLimit(rules, result)) {
                best = result;
                low = room <= tolerance * maxVolatility ? high : Math.max(floor, Goal.netReturn(rules, result.x()));
                below = room;
                above /= side > 0 ? 2 : 1;
                side = 1;
            } else {
                high = floor;
                above = -room;
                below /= side < 0 ? 2 : 1;
                side = -1;
            }
        }
        return best;
    }

    /** Returns the problem of the least variance at a floor on the return less the costs of trading. */
    static Problem withFloor(Rules rules, double floor) {
        Costs.Proportional costs = (rules.costs.fromBudget() ? Costs.NONE : rules.costs).proportional(rules, 1);
        double[] slopes = Goal.means(rules, -1);
        Dense.add(1, costs.slopes(), slopes);
        return Goal.Variance.ABSOLUTE
                .state(rules.withoutCosts())
                .builder
                .changeRow("net return", slopes, costs.sizes(), -floor - costs.constant())
                .build();
    }

    /** Relaxing a rule saves variance, which buys return at the floor's own multiplier. */
    private static double priceUnit(Result result, Rules rules) {
        double[] multipliers = result.multipliers().rows();
        int floor = Goal.highestReturn(rules).handles.size();
        return multipliers.length > floor && multipliers[floor] > 0 ? 1 / multipliers[floor] : Double.NaN;
    }

    private boolean isWithinLimit(Rules rules, Result result) {
        return result.hasSolution() && Math.sqrt(Goal.Variance.ABSOLUTE.at(result.x(), rules)) <= maxVolatility;
    }

    private boolean isRefuted(Result result) {
        return result.status() == Status.INFEASIBLE || result.bound().orElse(0) > maxVolatility * maxVolatility;
    }

    private Solution tooRisky(Result leastRisky) {
        if (!leastRisky.hasSolution()) {
            return Solution.none(leastRisky, leastRisky.status(), leastRisky.message());
        }
        return Solution.none(
                leastRisky,
                isRefuted(leastRisky) ? Status.INFEASIBLE : Status.NOT_FOUND,
                "a volatility of " + Figures.exact(maxVolatility)
                        + (isRefuted(leastRisky) ? " cannot be met" : " was not met")
                        + " under these rules: the lowest found is "
                        + Figures.rounded(Math.sqrt(leastRisky.objective()), RoundingMode.CEILING));
    }
}
