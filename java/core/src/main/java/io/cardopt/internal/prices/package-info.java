/**
 * Factor models solved in their prices. With Q = LL' + D and a price for each factor, row and count, each variable
 * chooses its best piece alone, and the sum is the Lagrangian dual function. Newton's method maximises it in as many
 * unknowns as there are prices, in time linear in n, with the minimum over pieces smoothed at a falling temperature
 * (Nesterov, "Smooth minimization of non-smooth functions", 2005).
 *
 * <p>At the maximum few variables are undecided, by the lemma of Shapley and Folkman (Aubin and Ekeland, "Estimates of
 * the duality gap in nonconvex optimization", 1976). The others can be eliminated, which leaves a small program for the
 * search and the tree.
 */
package io.cardopt.internal.prices;
