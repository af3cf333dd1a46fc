/** Sparse portfolios: state a {@link io.cardopt.portfolio.PortfolioProblem} on a risk model, and solve it. */
@NullMarked
package io.cardopt.portfolio;

import org.jspecify.annotations.NullMarked;
