/**
 * The safeguarded augmented Lagrangian method on the continuous reformulation of the count (Kanzow, Raharja and
 * Schwartz, "An augmented Lagrangian method for cardinality-constrained optimization problems", 2021). A projected
 * truncated Newton method solves its subproblems, and follows negative curvature for the second-order variant
 * (Medeiros, Ribeiro, Sachine and Secchin, 2024).
 */
package io.cardopt.internal.alm;
