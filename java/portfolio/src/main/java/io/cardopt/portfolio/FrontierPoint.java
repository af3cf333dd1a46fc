package io.cardopt.portfolio;

import io.cardopt.Options;
import io.cardopt.Result;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The portfolio of least risk for one return floor and one count, beside that with no counts and no buy-ins. */
public final class FrontierPoint {
    private final Rules rules;
    private final Portfolio portfolio;
    private final Portfolio unlimited;

    private FrontierPoint(Rules rules, Portfolio portfolio, Portfolio unlimited) {
        this.rules = rules;
        this.portfolio = portfolio;
        this.unlimited = unlimited;
    }

    /** Returns the floor on the mean return, if there is one. */
    public OptionalDouble minReturn() {
        return rules.returnFloor != null ? OptionalDouble.of(rules.returnFloor.floor()) : OptionalDouble.empty();
    }

    /** Returns the most assets that may be held. */
    public int maxAssets() {
        return Math.min(rules.maxAssets.most(), rules.risk.size());
    }

    /** Returns the portfolio under all the rules, or why there is none. */
    public Portfolio portfolio() {
        return portfolio;
    }

    /**
     * Returns the portfolio under the same rules without the counts, buy-ins, minimum trades, lots and the limit on
     * large holdings.
     */
    public Portfolio unlimited() {
        return unlimited;
    }

    /** Floors, unlike a sweep of risk aversion, also reach the points where the frontier is not convex. */
    static List<FrontierPoint> overReturns(Rules rules, Goal goal, int points, Options options) {
        return Clock.unlimited(options).during(() -> traceReturns(rules, goal, points, options));
    }

    /** Finding the two ends takes from the points' time. Each step keeps a grace of its own, to end with a portfolio. */
    private static List<FrontierPoint> traceReturns(Rules rules, Goal goal, int points, Options options) {
        Clock all = new Clock(options, points);
        Portfolio leastRisky = Portfolio.solve(rules, goal, all.share(points + 1L));
        if (!leastRisky.exists()) {
            return List.of(new FrontierPoint(rules, leastRisky, Portfolio.solve(rules.relaxed(), goal, options)));
        }
        double low = leastRisky.meanReturn().orElseThrow();
        Solves solves = new Solves(all.share(points + 1L));
        Result highest = options.proof()
                ? solves.prove(Goal.highestReturn(rules).problem(), options.gap())
                : solves.search(Goal.highestReturn(rules).problem());
        double high = highest.hasSolution() ? Math.max(low, -highest.objective()) : low;
        List<FrontierPoint> frontier = new ArrayList<>();
        Portfolio previous = leastRisky;
        Portfolio unlimited = leastRisky;
        for (int p = 0; p < (high > low ? points : 1) && (p == 0 || !all.isCancelled()); p++) {
            double floor = p == 0 ? low : high - (high - low) * (points - 1 - p) / (points - 1);
            Rules next = rules.with(changed -> changed.returnFloor = new ReturnFloor(floor));
            Clock clock = new Clock(all.share(points - p));
            unlimited = solve(after(unlimited, next.relaxed()), goal, clock.share(2), clock);
            previous = p == 0 ? leastRisky : solve(after(previous, next), goal, options, clock);
            if (!previous.exists()) {
                // The portfolio of the highest return keeps every floor.
                Options rest = options.toBuilder().timeLimit(clock.left()).build();
                previous = Portfolio.solve(next.startingAt(highest.x()), goal, rest);
            }
            frontier.add(new FrontierPoint(next, previous, unlimited));
        }
        return List.copyOf(frontier);
    }

    static List<FrontierPoint> overCounts(Rules rules, Goal goal, Options options) {
        return Clock.unlimited(options).during(() -> traceCounts(rules, goal, options));
    }

    private static List<FrontierPoint> traceCounts(Rules rules, Goal goal, Options options) {
        Clock clock = new Clock(options);
        Portfolio unlimited = solve(rules.relaxed(), goal, clock.share(2), clock);
        int most = Math.min(
                rules.risk.size(),
                rules.maxAssets.most() != Rules.UNLIMITED
                        ? rules.maxAssets.most()
                        : unlimited.weights().size());
        int fewest = rules.minAssets == null ? 1 : rules.minAssets.fewest();
        List<FrontierPoint> frontier = new ArrayList<>();
        for (int k = fewest; k == fewest || (k <= most && !clock.isCancelled()); k++) {
            int count = Math.min(k, rules.maxAssets.most());
            Rules next = rules.with(changed -> changed.maxAssets = new MaxAssets(count));
            Rules warm = frontier.isEmpty() ? next : after(frontier.get(frontier.size() - 1).portfolio, next);
            frontier.add(new FrontierPoint(next, solve(warm, goal, options, clock), unlimited));
            clock = new Clock(options);
        }
        return List.copyOf(frontier);
    }

    /** The two portfolios of a point share its time limit, of which the unlimited one may take half. */
    private static Portfolio solve(Rules rules, Goal goal, Options options, Clock clock) {
        return clock.during(() -> Portfolio.solve(rules, goal, options));
    }

    private static Rules after(Portfolio previous, Rules rules) {
        return previous.exists() ? rules.startingAt(previous.result().x()) : rules;
    }
}
