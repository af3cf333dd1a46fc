package io.cardopt.internal.backend;

/** The part of a {@link SoftChoice} that refuses bad calls. Arrays may be longer than needed. */
public abstract class CheckedSoftChoice implements SoftChoice {
    protected final int size;
    protected final int pieces;
    protected final int rowCount;
    private boolean restricted;
    private boolean chosen;
    private boolean closed;

    protected CheckedSoftChoice(PieceTable table) {
        Arguments.requireTable(table);
        size = table.size();
        pieces = table.from().length;
        rowCount = table.rowCount();
    }

    protected abstract void setRestriction(int[] allowed, double[] curvatures);

    protected abstract double computeChoice(
            double[] costs, double[] prices, double temperature, double[] means, double[] usages);

    protected abstract void computeSecondDerivatives(double[] weights, double[][] couplings, double[][] corner);

    protected abstract void copyShares(double[][] out);

    /** Frees what the collector cannot. It is called at most once. */
    protected void release() {}

    @Override
    public final void restrict(int[] allowed, double[] curvatures) {
        requireOpen();
        Arguments.requireRoom("allowed", allowed.length, size);
        Arguments.requireRoom("curvatures", curvatures.length, size);
        int every = (1 << pieces) - 1;
        for (int i = 0; i < size; i++) {
            if ((allowed[i] & every) == 0 || !(curvatures[i] > 0)) {
                throw new IllegalArgumentException("variable " + i + " needs a piece and a positive curvature");
            }
        }
        setRestriction(allowed, curvatures);
        restricted = true;
    }

    @Override
    public final double choose(double[] costs, double[] prices, double temperature, double[] means, double[] usages) {
        requireOpen();
        if (!restricted) {
            throw new IllegalStateException("a restriction must precede the first choice");
        }
        Arguments.requireRoom("costs", costs.length, size);
        Arguments.requireRoom("prices", prices.length, rowCount);
        Arguments.requireRoom("means", means.length, size);
        Arguments.requireRoom("usages", usages.length, rowCount);
        if (temperature < 0) {
            throw new IllegalArgumentException("the temperature is negative: " + temperature);
        }
        chosen = true;
        return computeChoice(costs, prices, temperature, means, usages);
    }

    @Override
    public final void secondDerivatives(double[] weights, double[][] couplings, double[][] corner) {
        requireChoice();
        Arguments.requireRoom("weights", weights.length, size);
        Arguments.requireRoom("couplings", couplings, rowCount, size);
        Arguments.requireTriangle(corner, rowCount);
        computeSecondDerivatives(weights, couplings, corner);
    }

    @Override
    public final void shares(double[][] out) {
        requireChoice();
        Arguments.requireRoom("out", out, pieces, size);
        copyShares(out);
    }

    private void requireChoice() {
        requireOpen();
        if (!chosen) {
            throw new IllegalStateException("there has been no choice");
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the choice is closed");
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
