/**
 * Good points without a proof: the rounding of a relaxation, and tabu walks (Glover, "Tabu search", 1989) whose moves
 * change the pieces of one or two variables. A quadratic's moves are priced from the inverse of the support's matrix,
 * as in stepwise regression. No point becomes the incumbent before the verifier has passed it.
 */
package io.cardopt.internal.search;
