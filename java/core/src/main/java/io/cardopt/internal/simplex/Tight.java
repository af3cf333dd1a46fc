package io.cardopt.internal.simplex;

import io.cardopt.internal.qp.Tangent;

/** What a row of the basis stands for. */
sealed interface Tight {
    /** One side of a row of the {@link Columns}: +1 for its upper limit. */
    record Side(int row, int sign) implements Tight {}

    /** A scenario's fall from some peak, or its having none, ties with the one that the cost counts. */
    record Tie(int scenario, int peak) implements Tight {}

    /** A tangent of the limit with the given number. */
    record Cut(int limit, Tangent tangent) implements Tight {}
}
