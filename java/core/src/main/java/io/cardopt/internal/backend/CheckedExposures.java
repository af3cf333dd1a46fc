package io.cardopt.internal.backend;

/** The part of {@link Exposures} that refuses bad calls. Arrays may be longer than needed. */
public abstract class CheckedExposures implements Exposures {
    protected final int size;
    protected final int rank;
    protected final int columns;
    private boolean closed;

    protected CheckedExposures(double[][] loadings, double[] scales, double[][] rows) {
        columns = Arguments.exposureColumns(loadings, scales, rows);
        size = loadings.length;
        rank = columns - rows.length;
    }

    protected abstract void computeTimes(double[] prices, double[] out);

    protected abstract void computeTransposeTimes(double[] weights, double[] out);

    protected abstract void computeGram(double[] weights, double[][] out);

    /** Frees what the collector cannot. It is called at most once. */
    protected void release() {}

    @Override
    public final void times(double[] prices, double[] out) {
        requireOpen();
        Arguments.requireRoom("prices", prices.length, columns);
        Arguments.requireRoom("out", out.length, size);
        computeTimes(prices, out);
    }

    @Override
    public final void transposeTimes(double[] weights, double[] out) {
        requireOpen();
        Arguments.requireRoom("weights", weights.length, size);
        Arguments.requireRoom("out", out.length, columns);
        computeTransposeTimes(weights, out);
    }

    @Override
    public final void gram(double[] weights, double[][] out) {
        requireOpen();
        Arguments.requireRoom("weights", weights.length, size);
        Arguments.requireTriangle(out, columns);
        computeGram(weights, out);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the exposures are closed");
        }
    }

    @Override
    public final void close() {
        if (!closed) {
            closed = true;
            release();
        }
    }
}
