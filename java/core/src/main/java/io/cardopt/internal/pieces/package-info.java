/**
 * The rules in the one form that the relaxations, the search and the tree know. A rule on one variable is a list of
 * pieces: points and intervals, each with a cost and with what it adds to each count. A rule on many variables is a row
 * with a price. Only this package knows of buy-ins, trades or groups.
 *
 * <p>The form is that of Moehle, Gindi, Boyd and Kochenderfer, "Portfolio construction as linearly constrained
 * separable optimization" (2021).
 */
package io.cardopt.internal.pieces;
