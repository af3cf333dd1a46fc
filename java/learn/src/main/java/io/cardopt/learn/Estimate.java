package io.cardopt.learn;

/**
 * A fitted model in the data's units.
 *
 * @param loss the residual sum of squares or the deviance
 * @param uncertainty the most that half a unit in the last place of every number can change a sum of squares
 * @param separated whether the deviance falls further as the coefficients grow without end
 */
record Estimate(double intercept, double[] coefficients, double loss, double uncertainty, boolean separated) {}
