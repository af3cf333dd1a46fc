/**
 * The heavy linear algebra behind one narrow interface, {@link io.cardopt.internal.backend.Backend}, with its
 * implementation in plain Java and the choice among back ends. A solver never asks which one it has, as in OSQP's
 * algebra layer. Data that is used many times is opened once and stays with the back end, and work is cut by its size
 * alone, so that no result depends on the number of threads.
 *
 * <p>The bordered factor is that of range-space active-set methods, updated by plane rotations (Gill, Golub, Murray and
 * Saunders, "Methods for modifying matrix factorizations", 1974). The soft choice smooths a minimum by entropy
 * (Nesterov, "Smooth minimization of non-smooth functions", 2005).
 */
package io.cardopt.internal.backend;
