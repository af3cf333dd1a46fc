package io.cardopt.learn;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The best model of every size. None is worse than the one before it, which is one of its own candidates. */
final class Paths {
    private static final int FORWARD_SHARES = 4;

    /** With a deviance of a row below this, the classes are wholly separated, and more features can add nothing. */
    private static final double PERFECT = 1e-7;

    private final Design design;
    private final List<Regression> path = new ArrayList<>();

    /** The places in the path whose solves ran out of time, and how much they had. */
    private final Map<Integer, Duration> unfinished = new TreeMap<>();

    private Paths(Design design) {
        this.design = design;
    }

    static Paths of(Design design, Options options) {
        Clock clock = new Clock(options);
        return clock.during(() -> new Paths(design).trace(clock).resume(clock));
    }

    List<Regression> models() {
        for (int s = 1; s < path.size(); s++) {
            path.set(s, path.get(s).noWorseThan(path.get(s - 1)));
        }
        return List.copyOf(path);
    }

    private Paths trace(Clock clock) {
        int[] sizes = design.rules.sizes();
        Options first = clock.share(sizes.length);
        path.add(noted(0, design.solveFirst(sizes[0], first), first));
        selectForward(sizes, new Clock(clock.share(FORWARD_SHARES)));
        for (int s = 1; s < sizes.length; s++) {
            path.set(s, solve(s, clock));
        }
        return this;
    }

    /** Forward selection is cheap, and leaves every size a fair model wherever the time runs out. */
    private void selectForward(int[] sizes, Clock clock) {
        for (int s = 1; s < sizes.length; s++) {
            path.add(design.step(path.get(s - 1), sizes[s], clock));
        }
    }

    private Regression solve(int s, Clock clock) {
        Regression smaller = path.get(s - 1);
        Regression known = path.get(s);
        if (clock.isOver()) {
            unfinished.put(s, Duration.ZERO);
            return known;
        }
        if (smaller.isSeparated() && smaller.objective() <= PERFECT * smaller.rows()) {
            return known.noWorseThan(smaller).endingAs(smaller);
        }
        Regression start = known.noWorseThan(design.step(smaller, known.maxFeatures(), clock));
        Options share = clock.share(path.size() - s);
        return noted(s, design.solve(known.maxFeatures(), start, share), share).noWorseThan(start);
    }

    /** Gives the time that is left to the unfinished sizes, at least twice as much as before, until none is left. */
    Paths resume(Clock clock) {
        while (!unfinished.isEmpty() && !clock.isOver()) {
            List<Integer> round = List.copyOf(unfinished.keySet());
            for (int u = 0; u < round.size() && !clock.isOver(); u++) {
                retry(round.get(u), clock.share(round.size() - u));
            }
        }
        // It was the whole clock that ended them, though their own shares may have run out first.
        unfinished.keySet().forEach(s -> path.set(s, path.get(s).stoppedBy(String.valueOf(clock.reason()))));
        return this;
    }

    private void retry(int s, Options share) {
        Duration least = unfinished.getOrDefault(s, Duration.ZERO).multipliedBy(2);
        Options again = least.compareTo(share.timeLimit()) > 0
                ? share.toBuilder().timeLimit(least).build()
                : share;
        Regression first = s == 0 ? path.get(s) : path.get(s).noWorseThan(path.get(s - 1));
        Regression second = noted(s, design.solve(first.maxFeatures(), first, again), again);
        boolean losesBound =
                isCutShort(second) && second.bound().orElse(0) < first.bound().orElse(0);
        path.set(s, losesBound ? first.noWorseThan(second) : second.noWorseThan(first));
    }

    /** A limit on nodes or iterations would end a longer solve at the same place. */
    private Regression noted(int s, Regression model, Options options) {
        if (isCutShort(model) && model.time().compareTo(options.timeLimit()) >= 0) {
            unfinished.put(s, options.timeLimit());
        } else {
            unfinished.remove(s);
        }
        return model;
    }

    static boolean isCutShort(Regression model) {
        return model.status() == Status.LIMIT || model.status() == Status.NOT_FOUND;
    }
}
