package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import org.jspecify.annotations.Nullable;

/** Keeps the best of the fits that a search offers. */
public interface BestFit {
    /** Returns whether it has kept the fit. */
    boolean offer(Fit candidate);

    /** Returns the best feasible fit, if there was one. */
    @Nullable
    Fit fit();

    /** Returns a fit on whose pieces the objective fell without end, if there was one. */
    @Nullable
    Fit ray();
}
