/**
 * Best subsets of free variables, as in least squares, by a tree on Schur complements. It follows Furnival and Wilson
 * ("Regressions by leaps and bounds", 1974), with the candidates ordered anew at each node (Hofmann, Gatu and
 * Kontoghiorghes, "Efficient algorithms for computing the best subset regression models for large-scale problems",
 * 2007).
 */
package io.cardopt.internal.subset;
