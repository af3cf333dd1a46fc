package io.cardopt.internal.io;

import org.jspecify.annotations.Nullable;

/**
 * The numbers of a {@link WeightsFile}.
 *
 * @param ofAssets one for each asset
 * @param cash the sum of its lines of cash; null if it has none
 */
public record Weights(double[] ofAssets, @Nullable Double cash) {}
