package io.cardopt.learn;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.clock.Clock;
import io.cardopt.learn.ThresholdTree.Answer;
import io.cardopt.learn.ThresholdTree.Reached;
import io.cardopt.learn.ThresholdTree.State;
import java.util.stream.IntStream;

/**
 * Lowers the bound on a component's variance by refuting thresholds, each with a {@link ThresholdTree}. The main tree
 * is that of the cutoff, which would close the gap. It proves nothing until it ends, so it takes turns with the smaller
 * trees of higher thresholds, which leave a bound if a limit comes first.
 */
final class ComponentProof {
    /** The work of the shortest turn: some milliseconds. */
    private static final long TURN = 2_000_000;

    /** The main tree's work for each unit of the others'. */
    private static final int MAIN_SHARE = 3;

    private static final int ROOT_BISECTIONS = 6;

    private final BestLoadings best;
    private final Options options;
    private final Clock clock;
    private final CovarianceRows covariance;

    /** What rounding in a tree can hide, relative to its threshold: in each of k entries of a row, n steps' errors. */
    private final double allowance;

    private double bound;

    /** Thresholds up to this cannot be refuted, as a block reaches them once its rounding errors are added. */
    private double floor;

    /** The next rise of the floor, relative to it. */
    private double rise = VarianceBound.ROUNDING / 100;

    private long nodes = 1;
    private boolean isTooLarge;

    private ComponentProof(BestLoadings best, double knownBound, Options options, Clock clock) {
        this.best = best;
        this.options = options;
        this.clock = clock;
        covariance = new CovarianceRows(best.covariance, best.maxFeatures);
        allowance = 4 * Math.ulp(1.0) * (best.maxFeatures + 2) * (covariance.size() + 2);
        double single = IntStream.range(0, covariance.size())
                .mapToDouble(covariance::variance)
                .max()
                .orElseThrow();
        floor = single * (1 + rise);
        bound = best.maxFeatures == 1 ? single : Math.min(knownBound, best.covariance.traceBound(best.maxFeatures));
    }

    /** Proves the best loadings, or better ones that it offers to them. The known bound may be infinite. */
    static VarianceBound prove(BestLoadings best, double knownBound, Clock clock) {
        ComponentProof proof = new ComponentProof(best, knownBound, clock.share(1), clock);
        proof.run();
        return proof.conclusion();
    }

    private void run() {
        boolean isSmall = (long) covariance.size() * covariance.size() <= TURN;
        if (best.maxFeatures == 1 || isSettled(isSmall ? 0 : options.gap())) {
            return;
        }
        FeatureScreen screen = FeatureScreen.of(covariance, best.maxFeatures, cutoff(0), clock);
        if (screen == null) {
            return;
        }
        bound = Math.min(bound, screen.discs() * (1 + allowance));
        tryToLeaveNoGap(screen);
        bisectAtTheRoot(screen);
        takeTurns(screen);
    }

    /** An easy problem costs no more to solve exactly than within the allowed gap. */
    private void tryToLeaveNoGap(FeatureScreen screen) {
        long work = 0;
        while (work < TURN && !isSettled(0)) {
            ThresholdTree tree = tree(screen, cutoff(0));
            if (!(advance(tree, TURN - work) instanceof Reached)) {
                return;
            }
            work += tree.work();
        }
    }

    /** Finds about the least threshold that the root's bounds refute with no branch. */
    private void bisectAtTheRoot(FeatureScreen screen) {
        double unrefuted = 0;
        for (int step = 0; step < ROOT_BISECTIONS && !isSettled(options.gap()) && !clock.isOver(); step++) {
            double cutoff = cutoff(options.gap());
            double threshold = unrefuted < cutoff ? cutoff : (unrefuted + bound) / 2;
            unrefuted = advance(tree(screen, threshold), 0) == State.REFUTED ? unrefuted : threshold;
        }
    }

    private void takeTurns(FeatureScreen screen) {
        ThresholdSteps steps = new ThresholdSteps(bound - cutoff(options.gap()), TURN);
        ThresholdTree main = tree(screen, cutoff(options.gap()));
        long turn = TURN;
        while (mayGoOn()) {
            if (main.threshold < cutoff(options.gap())) {
                main = tree(screen, cutoff(options.gap()));
            }
            Answer answer = advance(main, MAIN_SHARE * turn);
            if (!(answer instanceof Reached) && mayGoOn()) {
                turn = Math.max(TURN, stepDown(screen, steps));
                isTooLarge = answer == State.TOO_LARGE && steps.areStuck(bound - main.threshold);
            }
        }
    }

    /** Tries a threshold between the bound and the cutoff, and returns the work that it took. */
    private long stepDown(FeatureScreen screen, ThresholdSteps steps) {
        double step = Math.min(steps.next(), (bound - cutoff(options.gap())) / 2);
        ThresholdTree tree = tree(screen, bound - step);
        Answer answer = advance(tree, steps.allowedWork());
        if (answer instanceof State state) {
            steps.record(step, state, tree.work());
        }
        return tree.work();
    }

    private ThresholdTree tree(FeatureScreen screen, double threshold) {
        return new ThresholdTree(covariance, screen.survivors(threshold), best.maxFeatures, threshold, clock);
    }

    /** Gives a tree a turn, and takes in the bound or the loadings that it finds. */
    private Answer advance(ThresholdTree tree, long work) {
        long before = tree.branches();
        Answer answer = tree.advance(work, options.nodeLimit() - nodes);
        nodes += tree.branches() - before;
        if (answer == State.REFUTED) {
            bound = Math.min(bound, tree.threshold * (1 + allowance));
        } else if (answer instanceof Reached reached) {
            best.offer(reached.loadings());
            floor = Math.max(floor, tree.threshold * (1 + rise));
            rise *= best.variance() < tree.threshold ? 4 : 1;
        }
        return answer;
    }

    /** Returns the threshold whose refutation closes a gap. It errs to the strict side, as far as rounding allows. */
    private double cutoff(double gap) {
        double closing = (1 + 0.999 * gap) / (1 + allowance);
        return Math.max(floor, best.variance() * Math.max(closing, 1 + VarianceBound.ROUNDING / 4));
    }

    /** Returns whether the gap is closed, or rounding leaves no threshold to refute. */
    private boolean isSettled(double gap) {
        return VarianceBound.gap(best.variance(), bound) <= gap || bound <= cutoff(gap) * (1 + allowance);
    }

    private boolean mayGoOn() {
        return !isSettled(options.gap()) && !isTooLarge && nodes < options.nodeLimit() && !clock.isOver();
    }

    private VarianceBound conclusion() {
        if (VarianceBound.gap(best.variance(), bound) <= options.gap()) {
            boolean isRelative = bound - best.variance() <= options.gap() * best.variance();
            String margin = isRelative ? "the allowed gap" : "rounding, at the scale of the data";
            return ended(Status.OPTIMAL, "no point is better by more than " + margin);
        }
        if (best.maxFeatures == 1 || isSettled(options.gap())) {
            return ended(Status.LOCAL, "rounding errors kept the bound from closing the gap");
        }
        if (isTooLarge) {
            return ended(Status.LOCAL, "the search ran to its end, and a proof would need too much memory");
        }
        String limit = clock.reason();
        return ended(Status.LIMIT, limit == null ? "the node limit was reached" : limit);
    }

    private VarianceBound ended(Status status, String message) {
        return new VarianceBound(status, message, Math.max(bound, best.variance()), nodes);
    }
}
