package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.verify.Verdict;

/**
 * Closes the duality gap of a cap exactly. The objective becomes a row and the cap the objective: a solve either finds a
 * point within the cap below a level, or proves that there is none.
 */
final class CapLevels {
    /** Only the sign of the optimum counts, and with this gap a node is closed once its bound is just above zero. */
    static final double SIGN_GAP = 0.999;

    private static final int MAX_LEVELS = 200;

    /** The least step, relative to the objective: well beyond what the verifier takes for rounding in a row. */
    private static final double LEAST_GAP = 1e-8;

    /** A level leaves this share of the gap for rounding. */
    private static final double SHARE = 0.99;

    /** A long step goes this share of the way to where the cap may be used up. */
    private static final double BOLDNESS = 0.8;

    private final CapSearch search;
    private final Run run;

    CapLevels(CapSearch search) {
        this.search = search;
        run = search.run;
    }

    /** Finds a first point, or proves that the cap cannot be met. */
    void findPoint() {
        probe(Double.POSITIVE_INFINITY, true);
    }

    /**
     * Lowers the level until a step of one gap finds nothing. Where lots keep a fit from using up the cap, such steps
     * would be too many, so a longer one is searched first: by what the rest of the cap is worth at its price.
     */
    void descend(double price, boolean proof) {
        double gap = Math.max(LEAST_GAP, run.options().gap());
        double fruitless = search.bound();
        boolean hasFailed = false;
        for (int step = 0; step < MAX_LEVELS && search.isOpen(gap) && !run.shouldStop(); step++) {
            double before = search.incumbent.objective();
            double level = search.cutoff(SHARE * gap);
            double worth = -price * search.programs.cap().value(search.start());
            double bold = before - BOLDNESS * Math.min(worth, before - fruitless);
            boolean isBold = !hasFailed && before - bold > 2 * (before - level);
            level = isBold ? bold : level;
            probe(level, proof && !isBold);
            hasFailed = search.incumbent.objective() >= (before + level) / 2;
            if (hasFailed && !isBold) {
                return;
            }
            fruitless = hasFailed ? level : fruitless;
        }
    }

    private void probe(double level, boolean proof) {
        Options.Builder options = run.options().toBuilder().proof(proof).gap(SIGN_GAP);
        Probe probe = Probe.of(
                search.programs.atLevel(level, search.start()),
                options,
                run,
                (found, inner) -> found.bound() > 0 || (inner.phase() == Phase.PROOF && found.objective() <= 0));
        Verdict best = probe.best();
        if (best != null) {
            search.fit(best.x(), search.incumbent.fit() == null ? search.fitter.typicalWeight() : search.weight());
        }
        if (probe.bound() > 0) {
            search.raiseBound(Math.min(level, search.incumbent.objective()));
        }
    }
}
