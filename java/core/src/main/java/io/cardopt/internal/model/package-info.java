/**
 * The problem as the solvers see it: an objective, rows, constraints, each variable's domain and the counts of
 * nonzeros, with a run's clock and threads. It is the cardinality-constrained program of Burdakov, Kanzow and Schwartz
 * ("Mathematical programs with cardinality constraints", 2016), widened by buy-ins, absolute values and further counts.
 */
package io.cardopt.internal.model;
