package io.cardopt.learn;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The best model of every size. None is worse than the one before it, which is one of its own candidates. */
final class Paths {
    private static final int FORWARD_SHARES = 4;

    /** With a deviance of a row below this, the classes are wholly separated, and more features can add nothing. */
    private static final double PERFECT = 1e-7;

    private final Design design;
    private final Clock clock;
    private final List<Regression> path = new ArrayList<>();

    private Paths(Design design, Clock clock) {
        this.design = design;
        this.clock = clock;
    }

    static List<Regression> of(Design design, Options options) {
        Clock clock = new Clock(options);
        return clock.during(new Paths(design, clock)::trace);
    }

    private List<Regression> trace() {
        int[] sizes = design.rules.sizes();
        path.add(design.solveFirst(sizes[0], clock.share(sizes.length)));
        selectForward(sizes);
        for (int s = 1; s < sizes.length; s++) {
            path.set(s, solve(path.get(s - 1), path.get(s), sizes.length - s));
        }
        resume();
        for (int s = 1; s < sizes.length; s++) {
            path.set(s, path.get(s).noWorseThan(path.get(s - 1)));
        }
        return List.copyOf(path);
    }

    /** Forward selection is cheap, and leaves every size a fair model wherever the time runs out. */
    private void selectForward(int[] sizes) {
        Clock part = new Clock(clock.share(FORWARD_SHARES));
        for (int s = 1; s < sizes.length; s++) {
            path.add(design.step(path.get(s - 1), sizes[s], part));
        }
    }

    private Regression solve(Regression smaller, Regression known, int sizesLeft) {
        if (clock.isOver()) {
            return known.stoppedBy(String.valueOf(clock.reason()));
        }
        if (smaller.isSeparated() && smaller.objective() <= PERFECT * smaller.rows()) {
            return known.noWorseThan(smaller).endingAs(smaller);
        }
        Regression start = known.noWorseThan(design.step(smaller, known.maxFeatures(), clock));
        return design.solve(known.maxFeatures(), start, clock.share(sizesLeft)).noWorseThan(start);
    }

    /** Gives the time that is left to the sizes that their share cut short, where it is more than they had. */
    private void resume() {
        int[] unfinished = IntStream.range(0, path.size())
                .filter(s -> isCutShort(path.get(s)))
                .toArray();
        for (int u = 0; u < unfinished.length && !clock.isOver(); u++) {
            Regression first = path.get(unfinished[u]);
            Options again = clock.share(unfinished.length - u);
            if (again.timeLimit().compareTo(first.time()) > 0) {
                Regression second = design.solve(first.maxFeatures(), first, again);
                path.set(unfinished[u], isProgress(first, second) ? second.noWorseThan(first) : first);
            }
        }
    }

    static boolean isCutShort(Regression model) {
        return model.status() == Status.LIMIT || model.status() == Status.NOT_FOUND;
    }

    private static boolean isProgress(Regression first, Regression second) {
        return !first.exists()
                || (second.exists()
                        && (second.status() != Status.LIMIT
                                || second.objective() < first.objective()
                                || second.gap().orElse(1) < first.gap().orElse(1)));
    }
}
