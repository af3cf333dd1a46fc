/**
 * The dual simplex method for a program whose objective is piecewise linear. No scenario is a row of its own: the basis
 * holds only those that sit on a kink, which are about as many as the nonzeros, and the others are part of the cost. A
 * step crosses any number of the variables' breakpoints (Koberstein, "The dual simplex method", 2005, on the ratio test
 * that flips bounds). A limit on a convex term joins the basis as one tangent at a time.
 *
 * <p>Every column has two bounds, so any basis is dual feasible. Hence there is no first phase, a node starts from its
 * parent's basis, and a solve ends as soon as it passes the cutoff.
 */
package io.cardopt.internal.simplex;
