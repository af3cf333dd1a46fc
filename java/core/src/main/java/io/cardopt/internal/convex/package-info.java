/**
 * Programs with convex terms. A piecewise linear one goes to the dual simplex method. Any other is solved as a sequence
 * of quadratic models on a working set of variables: the proximal Newton method (Lee, Sun and Saunders, 2014), with
 * Kelley's cutting planes for the limits.
 */
package io.cardopt.internal.convex;
