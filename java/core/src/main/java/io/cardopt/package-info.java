/**
 * Minimises a smooth function with a limit on the number of nonzero variables. Describe a {@link io.cardopt.Problem},
 * choose {@link io.cardopt.Options}, and ask a {@link io.cardopt.Solver} for the {@link io.cardopt.Result}.
 *
 * <p>Variables are numbered from 0. Bad input is an {@link java.lang.IllegalArgumentException}; an infeasible problem
 * is a result. Later releases may add constants to the enums.
 */
@NullMarked
package io.cardopt;

import org.jspecify.annotations.NullMarked;
