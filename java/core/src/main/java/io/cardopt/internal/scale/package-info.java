/**
 * Equilibration: a unit for each variable, row and the objective, so that tolerances and penalties mean the same in any
 * units (Nocedal and Wright, "Numerical Optimization", section 2.2). The units come from the curvature, as in Jacobi's
 * diagonal scaling.
 */
package io.cardopt.internal.scale;
