/**
 * Says which optimality conditions a point meets: M-stationarity, the sequential conditions (Kanzow, Raharja and
 * Schwartz, "Sequential optimality conditions for cardinality-constrained optimization problems with applications",
 * 2021), the second-order condition and the constraint qualifications. Each is a question about the tightened program,
 * in which the zeros stay zero.
 */
package io.cardopt.internal.certify;
