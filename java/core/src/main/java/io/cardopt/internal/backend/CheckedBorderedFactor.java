package io.cardopt.internal.backend;

import java.util.Locale;

/** The part of a {@link BorderedFactor} that counts its variables, decides when it grows, and refuses bad calls. */
public abstract class CheckedBorderedFactor implements BorderedFactor {
    private static final int FIRST_CAPACITY = 32;

    protected final int rowCount;
    private final int mostVariables;
    private int size;
    private int capacity;
    private boolean prepared;
    private boolean closed;

    protected CheckedBorderedFactor(int rows, int mostVariables) {
        if (rows < 0 || mostVariables < 0) {
            throw new IllegalArgumentException(
                    "a factor cannot have " + rows + " rows and " + mostVariables + " variables");
        }
        rowCount = rows;
        this.mostVariables = mostVariables;
    }

    /** Returns the number of variables, which changes only after the work of a call is done. */
    protected final int size() {
        return size;
    }

    /**
     * Makes room for so many variables, keeping those present and the one prepared.
     *
     * @throws IllegalArgumentException with nothing changed, if they do not fit the memory
     */
    protected abstract void grow(int variables);

    protected abstract void copyIn(double[][] factor, int variables, double[][] rows);

    protected abstract double computeRow(double[] column, double diagonal, double[] border);

    protected abstract void append(double squaredPivot);

    protected abstract void computeFlattestDirection(double[] out);

    protected abstract void rotateOut(int position);

    protected abstract void computeStep(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges);

    /** Frees what the collector cannot. It is called at most once. */
    protected void release() {}

    @Override
    public final void clear() {
        requireOpen();
        size = 0;
        prepared = false;
    }

    @Override
    public final void adopt(double[][] factor, int variables, double[][] rows) {
        Arguments.requireTriangle(factor, variables);
        Arguments.requireRoom("rows", rows, rowCount, variables);
        clear();
        reserve(variables);
        copyIn(factor, variables, rows);
        size = variables;
    }

    @Override
    public final double prepare(double[] column, double diagonal, double[] border) {
        requireOpen();
        Arguments.requireRoom("column", column.length, size);
        Arguments.requireRoom("border", border.length, rowCount);
        prepared = true;
        return computeRow(column, diagonal, border);
    }

    @Override
    public final void commit(double squaredPivot) {
        requirePrepared();
        if (squaredPivot <= 0) {
            throw new IllegalArgumentException("a squared pivot must be positive, not " + squaredPivot);
        }
        reserve(size + 1);
        append(squaredPivot);
        size++;
        prepared = false;
    }

    @Override
    public final void flattestDirection(double[] out) {
        requirePrepared();
        Arguments.requireRoom("out", out.length, size);
        computeFlattestDirection(out);
    }

    @Override
    public final void remove(int position) {
        requireOpen();
        if (position < 0 || position >= size) {
            throw new IllegalArgumentException("there is no position " + position + " among " + size + " variables");
        }
        rotateOut(position);
        size--;
        prepared = false;
    }

    @Override
    public final void step(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges) {
        requireOpen();
        Arguments.requireRoom("gradient", gradient.length, size);
        Arguments.requireRoom("residual", residual.length, rowCount);
        Arguments.requireRoom("direction", direction.length, size);
        Arguments.requireRoom("multipliers", multipliers.length, rowCount);
        Arguments.requireRoom("rowChanges", rowChanges.length, rowCount);
        computeStep(gradient, residual, softness, direction, multipliers, rowChanges);
    }

    private void reserve(int wanted) {
        if (wanted <= capacity) {
            return;
        }
        if (wanted > mostVariables) {
            throw new IllegalArgumentException("the factor was opened for at most " + mostVariables + " variables");
        }
        int grown = Math.min(mostVariables, Math.max(wanted, Math.max(FIRST_CAPACITY, capacity + capacity / 2)));
        requireMemory(grown);
        grow(grown);
        capacity = grown;
    }

    /** The heap's limit also holds outside it, where the system may grant pages that it cannot supply. */
    private static void requireMemory(int variables) {
        double bytes = 2.0 * variables * variables * Double.BYTES;
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a solve with %d nonzeros at once needs about %.0f MB of memory, but the JVM's heap is limited to"
                            + " %.0f MB; raise -Xmx",
                    variables,
                    Math.ceil(bytes / 1e6),
                    Math.ceil(heap / 1e6)));
        }
    }

    private void requirePrepared() {
        requireOpen();
        if (!prepared) {
            throw new IllegalStateException("no variable was prepared since the factor last changed");
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the factor is closed");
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
