/**
 * The convex terms of a program: losses g(Rx) over scenarios, a caller's function, and a quadratic under a cap. Any q
 * in the domain of g's conjugate gives the tangent q'Rx - g*(q), which is all that a bound needs of them.
 *
 * <p>CVaR is that of Rockafellar and Uryasev (2000), CDaR that of Chekhlov, Uryasev and Zabarankin (2005), and the mean
 * absolute deviation that of Konno and Yamazaki (1991).
 */
package io.cardopt.internal.loss;
