/**
 * Puts the steps together. {@link io.cardopt.internal.solve.Pipeline} offers a problem to a list of strategies, each of
 * which declines, refutes or finishes it. A large problem is cut to the variables that its relaxation leaves in doubt,
 * as the knapsack problem is to its core (Balas and Zemel, "An algorithm for large zero-one knapsack problems", 1980).
 */
package io.cardopt.internal.solve;
