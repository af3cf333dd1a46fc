package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.search.Incumbent;
import io.cardopt.internal.verify.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of a cap: each price gives a program with no cap, whose bound is a bound. A solve ends as
 * soon as its price shows itself to be wrong, so only the right one pays for a proof.
 */
final class CapPricing {
    private static final int MAX_PRICES = 12;

    /** So many of the prices may be worth more than a relaxation and its rounding. */
    private static final int MAX_SEARCHES = 3;

    private static final int MAX_RETRIES = 2;

    /** The share of the gap that is left to an inner solve. The price may be wrong by as much. */
    private static final double SHARE = 0.48;

    /** A proof that no price can finish is taken to this gap, so that a limit leaves a useful bound. */
    private static final double ROUGH_GAP = 0.05;

    /** For this many nodes a proof goes on beyond the gap, so that an easy problem gets its very best point. */
    private static final int EXACTING_NODES = 200;

    /** With more nodes a solve has begun to dive, and its best point is worth a fit. */
    private static final int ROOT_NODES = 20;

    /** A point that keeps the other rules. Its objective plus a price times its excess is above that price's bound. */
    private record Cut(double weight, double objective, double excess) {}

    private final CapSearch search;
    private final Run run;
    private final QuadraticCap cap;
    private final double ownWeight;
    private final double gap;
    private final CapSecant secant;
    private final List<Cut> cuts = new ArrayList<>();

    CapPricing(CapSearch search) {
        this.search = search;
        run = search.run;
        cap = search.programs.cap();
        ownWeight = search.programs.ownWeight();
        gap = run.options().gap();
        secant = new CapSecant(ownWeight, search.fitter.typicalWeight(), cap.upper());
    }

    /** Tries prices until one closes the gap, or none can. */
    void solve() {
        double weight = search.weight();
        for (int step = 0, searches = 0; step < MAX_PRICES && weight < secant.most(); step++) {
            Watch watch = new Watch(weight);
            if (!tryWeight(weight, watch) || !search.isOpen(gap) || run.shouldStop()) {
                return;
            }
            boolean isPromising = isPromising(search.weight());
            boolean isGuided = watch.isMispriced && !repeatsAPoint();
            if (!isGuided && (++searches == MAX_SEARCHES || (!isPromising && isHopeless()))) {
                return;
            }
            boolean hasSecant = cuts.stream().filter(cut -> cut.weight > 0).count() > 1;
            weight = isPromising && !(isGuided && hasSecant) ? search.weight() : secant.next();
        }
    }

    /** Tries again to prove the best point, at the prices that no known point has ruled out for it. */
    void retry() {
        for (int step = 0; step < MAX_RETRIES && search.isOpen(gap) && !run.shouldStop(); step++) {
            double weight = ceiling(search.weight()) > ceiling(bestWeight()) ? search.weight() : bestWeight();
            if (ceiling(weight) < search.cutoff(SHARE * gap) || !tryWeight(weight, new Watch(weight))) {
                return;
            }
        }
    }

    /** Proves a rough bound at the best of the prices tried. */
    void boundRoughly() {
        double rough = Math.max(gap, ROUGH_GAP);
        if (!cuts.isEmpty() && search.isOpen(rough) && !run.shouldStop()) {
            probe(bestWeight(), rough, (found, inner) -> !search.isOpen(rough));
        }
    }

    /** Returns the weight whose bound may be highest, of those that were tried. */
    double bestWeight() {
        return cuts.stream()
                .map(Cut::weight)
                .max(Comparator.comparingDouble(this::ceiling))
                .orElse(ownWeight);
    }

    /** Returns false if no other price could tell more. */
    private boolean tryWeight(double weight, Watch watch) {
        double share = weight == ownWeight ? 1 : SHARE;
        Probe probe = probe(weight, share * gap, watch::isEnough);
        Verdict best = probe.best();
        if (probe.hasRay() || best == null) {
            secant.add(weight, Double.POSITIVE_INFINITY);
            return probe.hasRay() && weight == 0;
        }
        double excess = cap.value(best.x());
        cuts.add(new Cut(weight, CapPrograms.unit(weight) * best.objective() - (weight - ownWeight) * excess, excess));
        secant.add(weight, cap.upper() + excess);
        return true;
    }

    private Probe probe(double weight, double accuracy, BiPredicate<Incumbent, Run> isEnough) {
        double unit = CapPrograms.unit(weight);
        boolean bounds = run.options().proof() || cap.definiteness().isConfirmed();
        Options.Builder options = run.options().toBuilder().proof(bounds).gap(accuracy);
        Probe probe = Probe.of(search.programs.priced(weight, search.start()), options, run, (found, inner) -> {
            search.raiseBound(unit * found.bound());
            return isEnough.test(found, inner);
        });
        Verdict best = probe.best();
        if (best != null) {
            search.fit(best.x(), weight);
        }
        search.raiseBound(unit * probe.bound());
        return probe;
    }

    /**
     * Returns whether the last price left the quadratic where another did. It then moves in jumps, which no secant can
     * follow.
     */
    private boolean repeatsAPoint() {
        return cuts.stream().map(Cut::excess).distinct().count() < cuts.size();
    }

    /** Only the best point's own price can close its gap altogether. */
    private boolean isPromising(double weight) {
        return search.incumbent.fit() != null
                && secant.brackets(weight)
                && ceiling(weight) >= search.cutoff(SHARE * gap);
    }

    /** Returns a value that the bound at a weight cannot exceed. */
    private double ceiling(double weight) {
        return cuts.stream()
                .mapToDouble(cut -> cut.objective + (weight - ownWeight) * cut.excess)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** No bound exceeds the objective of two points that are mixed to meet the cap. */
    private boolean isHopeless() {
        double highest = Double.POSITIVE_INFINITY;
        for (Cut within : cuts) {
            for (Cut beyond : cuts) {
                if (within.excess <= 0 && beyond.excess > 0) {
                    double share = within.excess / (within.excess - beyond.excess);
                    highest = Math.min(highest, within.objective + share * (beyond.objective - within.objective));
                }
            }
        }
        return highest < search.cutoff(SHARE * gap);
    }

    /** Follows the solve at one weight. */
    private final class Watch {
        private final double weight;
        private final double unit;
        private @Nullable Verdict seen;
        private double loss;
        private boolean isMispriced;

        Watch(double weight) {
            this.weight = weight;
            unit = CapPrograms.unit(weight);
        }

        boolean isEnough(Incumbent found, Run inner) {
            Verdict best = found.verdict();
            if (best == null) {
                return false;
            }
            boolean hasSearched = inner.phase() == Phase.PROOF;
            double ownGap = Math.max(found.objective() - found.bound(), gap * Math.abs(found.objective()));
            isMispriced = lossAt(best) > unit * ownGap;
            if (isMispriced || (!hasSearched && inner.tally().nodes <= ROOT_NODES)) {
                return isMispriced;
            }
            search.fit(best.x(), weight);
            return (hasSearched && !run.options().proof())
                    || unit * found.objective() < search.cutoff(SHARE * gap)
                    || (!search.isOpen(gap) && inner.tally().nodes > EXACTING_NODES);
        }

        /** Returns about how much the bound loses to the wrong price. */
        @SuppressWarnings("ReferenceEquality") // Each point has a verdict of its own.
        private double lossAt(Verdict best) {
            if (best != seen) {
                seen = best;
                double q = Math.max(0, cap.upper() + cap.value(best.x()));
                double miss = Math.sqrt(q) - Math.sqrt(Math.max(0, cap.upper()));
                boolean isRight = miss <= 0 && weight == ownWeight;
                loss = isRight ? 0 : weight == 0 ? Double.MAX_VALUE : weight * miss * miss * 2 / secant.elasticity();
            }
            return loss;
        }
    }
}
