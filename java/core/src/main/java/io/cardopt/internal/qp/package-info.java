/**
 * Convex quadratic programs in the variables themselves: a fit on one piece for each variable, or a node's relaxation
 * on the convex envelopes of its pieces. A primal active-set method treats rows as stiff springs inside a method of
 * multipliers, so any point is a warm start (Nocedal and Wright, "Numerical Optimization", chapters 16 and 17).
 *
 * <p>With a diagonal, the envelope of a point and an interval is the perspective function (Frangioni and Gentile,
 * "Perspective cuts for a class of convex 0-1 mixed integer programs", 2006).
 */
package io.cardopt.internal.qp;
