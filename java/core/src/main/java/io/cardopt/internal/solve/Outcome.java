package io.cardopt.internal.solve;

import io.cardopt.Status;
import io.cardopt.internal.model.Culprits;
import io.cardopt.internal.model.Tally;
import io.cardopt.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** How a solve ended. The verdict is that of a feasible point; a bound or a gap that is not known is not finite. */
public record Outcome(
        Status status,
        String message,
        @Nullable Verdict verdict,
        double bound,
        double gap,
        @Nullable Culprits culprits,
        boolean stationaryViolation,
        Tally tally) {}
