/**
 * Checks an answer on the unscaled problem, by plain loops that share nothing with the solvers: the objective, every
 * rule, and M-stationarity (Burdakov, Kanzow and Schwartz, 2016). The idea is that of a certifying algorithm's checker
 * (McConnell, Mehlhorn, Naeher and Schweitzer, "Certifying algorithms", 2011).
 */
package io.cardopt.internal.verify;
