package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.Phase;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.verify.Verdict;

/**
 * Closes the duality gap of a cap exactly. The objective becomes a row and the cap the objective: a solve either finds
 * a point within the cap below a level, or proves that there is none.
 */
final class CapLevels {
    /** The least step, relative to the objective: well beyond what the verifier takes for rounding in a row. */
    private static final double LEAST_GAP = 1e-8;

    /** A level leaves this share of the gap for rounding. */
    private static final double SHARE = 0.99;

    /** A long step goes this share of the way to where the cap may be used up. */
    private static final double BOLDNESS = 0.8;

    private final CapSearch search;
    private final Run run;

    /** The last level at which a search found nothing. */
    private double fruitless = Double.NEGATIVE_INFINITY;

    CapLevels(CapSearch search) {
        this.search = search;
        run = search.run;
    }

    /** Finds a first point, or proves that the cap cannot be met. */
    void findPoint() {
        probe(Double.POSITIVE_INFINITY, true);
    }

    /**
     * Seeks a better point, and returns false if there is none by a gap, or no way to tell. Where lots keep a fit from
     * using up the cap, steps of one gap would be too many. So a longer one is searched first, by what the rest of the
     * cap is worth at its price.
     */
    boolean improve(double price, boolean proof) {
        double gap = Math.max(LEAST_GAP, run.options().gap());
        if (!search.isOpen(gap) || run.shouldStop()) {
            return false;
        }
        double best = search.incumbent.objective();
        double level = search.cutoff(SHARE * gap);
        double worth = -price * search.programs.cap().value(search.start());
        double step = BOLDNESS * Math.min(worth, best - Math.max(fruitless, search.bound()));
        if (step > 2 * (best - level)) {
            if (reaches(best - step, false)) {
                return true;
            }
            fruitless = best - step;
        }
        return reaches(search.cutoff(SHARE * gap), proof);
    }

    private boolean reaches(double level, boolean proof) {
        double before = search.incumbent.objective();
        probe(level, proof);
        return search.incumbent.objective() < (before + level) / 2;
    }

    private void probe(double level, boolean proof) {
        Options.Builder options = run.options().toBuilder().proof(proof).gap(Probe.SIGN_GAP);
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
