package io.cardopt.internal.backend;

import java.util.function.IntFunction;

/**
 * The quadratic {@code slopes't + t'St/2}, of which two variables at a time may move. Off its diagonal, S_ab is {@code
 * directions_a directions_b H_ab} plus the sum of {@code weights_v vectors_va vectors_vb}. Arrays may be longer than
 * needed, and nobody changes them.
 *
 * <p>A pair is <i>promising</i> if its 2 x 2 problem has a minimum at which each one-sided variable is positive, and
 * that minimum is at most {@code -room} or fails a guard. A pair with no minimum is promising unless both variables are
 * one-sided and S_ab is positive.
 *
 * @param variables each one's place in the columns of H
 * @param weak so many variables come first, and are not paired with each other
 * @param columns gives the column of H at a place
 * @param curvatures the diagonal of S, all positive
 * @param guards each requires {@code guard[size] + guard_a t_a + guard_b t_b > 0}
 */
public record PairTable(
        int[] variables,
        int weak,
        IntFunction<double[]> columns,
        double[] directions,
        double[][] vectors,
        double[] weights,
        double[] slopes,
        double[] curvatures,
        boolean[] isTwoSided,
        double[][] guards,
        double room) {
    public int size() {
        return variables.length;
    }

    /** Returns about how many multiply-adds all pairs take. */
    public long work() {
        return ((long) size() * size() - (long) weak * weak) / 2 * (vectors.length + 12);
    }
}
