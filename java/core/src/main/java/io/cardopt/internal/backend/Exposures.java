package io.cardopt.internal.backend;

/**
 * A tall matrix C that stays with the back end: a row for each variable, and a column for each factor and linear row.
 * Rows of weight zero are not read. One thread at a time uses it.
 */
public interface Exposures extends AutoCloseable {
    /** Sets {@code out = C prices}, reading as many prices as C has columns. */
    void times(double[] prices, double[] out);

    /** Sets the first entries of {@code out} to {@code C' weights}. */
    void transposeTimes(double[] weights, double[] out);

    /** Sets the leading lower triangle of {@code out} to {@code C' diag(weights) C}. No weight is negative. */
    void gram(double[] weights, double[][] out);

    @Override
    void close();
}
