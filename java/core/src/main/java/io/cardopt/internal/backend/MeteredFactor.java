package io.cardopt.internal.backend;

/** Counts the work of a bordered factor, in batches: its calls are too short to each touch a shared counter. */
final class MeteredFactor implements BorderedFactor {
    private static final long BATCH = 1 << 14;

    private final Meter meter;
    private final BorderedFactor inner;
    private int size;
    private long uncounted;

    MeteredFactor(Meter meter, BorderedFactor inner) {
        this.meter = meter;
        this.inner = inner;
    }

    @Override
    public void clear() {
        inner.clear();
        size = 0;
    }

    @Override
    public void adopt(double[][] factor, int newSize, double[][] rows) {
        inner.adopt(factor, newSize, rows);
        size = newSize;
        countSolves(rows.length);
    }

    @Override
    public double prepare(double[] column, double diagonal, double[] border) {
        countSolves(1);
        return inner.prepare(column, diagonal, border);
    }

    @Override
    public void commit(double squaredPivot) {
        inner.commit(squaredPivot);
        size++;
    }

    @Override
    public void flattestDirection(double[] out) {
        countSolves(1);
        inner.flattestDirection(out);
    }

    @Override
    public void remove(int position) {
        inner.remove(position);
        countSolves(1);
        size--;
    }

    @Override
    public void step(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges) {
        countSolves(2);
        inner.step(gradient, residual, softness, direction, multipliers, rowChanges);
    }

    private void countSolves(int solves) {
        uncounted += (long) solves * size * size / 2;
        if (uncounted >= BATCH) {
            flush();
        }
    }

    private void flush() {
        meter.add((double) uncounted);
        uncounted = 0;
    }

    @Override
    public void close() {
        flush();
        inner.close();
    }
}
