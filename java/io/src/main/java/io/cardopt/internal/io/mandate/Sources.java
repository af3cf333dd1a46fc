package io.cardopt.internal.io.mandate;

/**
 * What the files of a run offer a mandate. The flags tell it before the input, which may be large, is read.
 *
 * @param hasScenarios whether the input has returns, or may have as long as it is unread
 * @param hasRules whether the input states rules of its own
 * @param hasHoldings whether there is a file of holdings
 * @param hasAmounts whether those are in shares or values, or may be as long as they are unread
 */
public record Sources(
        boolean hasMeans,
        boolean hasScenarios,
        boolean hasRules,
        boolean hasBenchmarkWeights,
        boolean hasHoldings,
        boolean hasAmounts) {}
