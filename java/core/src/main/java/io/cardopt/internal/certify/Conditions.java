package io.cardopt.internal.certify;

import io.cardopt.Finding;
import org.jspecify.annotations.Nullable;

/** The optimality conditions beyond M-stationarity at one point; see {@link io.cardopt.Certificate}. */
public record Conditions(double approximate, double complementary, Curvatures secondOrder, boolean licq, boolean mfcq) {
    /** The second-order conditions, with a direction in the user's units where one fails. */
    public record Curvatures(Finding weak, Finding strong, double @Nullable [] direction) {}
}
