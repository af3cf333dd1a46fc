package io.cardopt.internal.model;

import io.cardopt.internal.backend.SlabKernels;
import io.cardopt.internal.backend.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A matrix with a row for each scenario and a column for each variable, on the heap or in memory that is only ever
 * read. Threads may share it.
 */
public final class ScenarioMatrix implements ScenarioTable {
    /** Buffers are cut into slabs of about so many entries, each of which is one task of a product. */
    private static final int SLAB_ENTRIES = 1 << 20;

    /** Whole rows, from {@code top} on. */
    private record Slab(int top, DoubleBuffer entries) {}

    private final int rows;
    private final int columns;
    private final double[][] onHeap;
    private final Slab[] slabs;
    private final Slab[] slabOfRow;
    private final double[] means;
    private final double[] deviations;
    private final double[] largest;
    private final ColumnCopies copies;
    private volatile @Nullable RunningSums runningSums;

    private ScenarioMatrix(int rows, int columns, double[][] onHeap, Slab[] slabs) {
        this.rows = rows;
        this.columns = columns;
        this.onHeap = onHeap;
        this.slabs = slabs;
        slabOfRow = new Slab[slabs.length == 0 ? 0 : rows];
        for (Slab slab : slabs) {
            Arrays.fill(slabOfRow, slab.top, slab.top + slab.entries.limit() / columns, slab);
        }
        means = new double[columns];
        deviations = new double[columns];
        largest = new double[columns];
        copies = new ColumnCopies(rows, columns);
        summarize();
    }

    /** Keeps the rows, which are equally long. */
    public static ScenarioMatrix of(double[][] rows) {
        return new ScenarioMatrix(rows.length, rows[0].length, rows, new Slab[0]);
    }

    /** Takes what remains in each buffer as the next whole rows. */
    public static ScenarioMatrix of(int columns, List<DoubleBuffer> buffers) {
        int most = Math.max(1, SLAB_ENTRIES / columns) * columns;
        List<Slab> slabs = new ArrayList<>();
        int top = 0;
        for (DoubleBuffer buffer : buffers) {
            for (int at = buffer.position(), length; at < buffer.limit(); at += length, top += length / columns) {
                length = Math.min(most, buffer.limit() - at);
                slabs.add(new Slab(top, buffer.slice(at, length)));
            }
        }
        return new ScenarioMatrix(top, columns, new double[0][], slabs.toArray(Slab[]::new));
    }

    /** Summing differences from the first row gives a constant column its very value as its mean. */
    private void summarize() {
        double[] first = row(0, new double[columns]);
        double[] scratch = new double[columns];
        for (int t = 0; t < rows; t++) {
            accumulate(row(t, scratch), first);
        }
        for (int i = 0; i < columns; i++) {
            if (!Double.isFinite(deviations[i] + first[i] * first[i])) {
                throw refusal(i);
            }
            double shift = means[i] / rows;
            deviations[i] = Math.sqrt(Math.max(0, deviations[i] / rows - shift * shift));
            means[i] = first[i] + shift;
        }
    }

    private void accumulate(double[] row, double[] first) {
        for (int i = 0; i < columns; i++) {
            double difference = row[i] - first[i];
            means[i] += difference;
            deviations[i] += difference * difference;
        }
        Vectors.raiseToSizes(row, largest);
    }

    private IllegalArgumentException refusal(int i) {
        for (int t = 0; t < rows; t++) {
            if (!Double.isFinite(get(t, i))) {
                return new IllegalArgumentException(
                        "scenarios[" + t + "][" + i + "] is " + get(t, i) + ", but must be finite");
            }
        }
        return new IllegalArgumentException("column " + i + " of the scenarios is too large: its squares overflow");
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    /** Returns the mean of each column. Like the next two arrays, it must not be changed. */
    public double[] means() {
        return means;
    }

    /** Returns the standard deviation of each column, with the number of rows as the divisor. */
    public double[] deviations() {
        return deviations;
    }

    @Override
    public double[] largest() {
        return largest;
    }

    @Override
    public int readsOfEntry() {
        return 1;
    }

    @Override
    public double get(int t, int i) {
        if (slabs.length == 0) {
            return onHeap[t][i];
        }
        Slab slab = slabOfRow[t];
        return slab.entries.get((t - slab.top) * columns + i);
    }

    @Override
    public double[] row(int t, double[] scratch) {
        if (slabs.length == 0) {
            return onHeap[t];
        }
        Slab slab = slabOfRow[t];
        slab.entries.get((t - slab.top) * columns, scratch, 0, columns);
        return scratch;
    }

    @Override
    public boolean keepsColumns(int count) {
        return copies.hasRoomFor(count);
    }

    @Override
    public double[] column(int i) {
        return copies.get(i, this::copyOfColumn);
    }

    double[] copyOfColumn(int i) {
        double[] column = new double[rows];
        for (int t = 0; t < rows; t++) {
            column[t] = get(t, i);
        }
        return column;
    }

    /** Returns the table whose row t is the sum of these rows up to t. */
    public ScenarioTable runningSums() {
        RunningSums sums = runningSums;
        if (sums == null) {
            sums = new RunningSums(this);
            runningSums = sums;
        }
        return sums;
    }

    /** Rows in buffers go to the back end, and to all threads. */
    @Override
    public double[] times(double[] x, Run run) {
        double[] y = new double[rows];
        for (int t = 0; t < onHeap.length; t++) {
            y[t] = Vectors.dot(onHeap[t], x, columns);
        }
        SlabKernels kernels = run.backend().slabKernels();
        run.team().run(slabs.length, (b, member) -> {
            double[] part = kernels.times(slabs[b].entries, x);
            System.arraycopy(part, 0, y, slabs[b].top, part.length);
        });
        return y;
    }

    @Override
    public double[] transposeTimes(double[] weights, Run run) {
        double[] sums = new double[columns];
        Vectors.combine(onHeap, weights, onHeap.length, sums, columns);
        double[][] parts = new double[slabs.length][];
        SlabKernels kernels = run.backend().slabKernels();
        run.team().run(slabs.length, (b, member) -> {
            int top = slabs[b].top;
            int bottom = top + slabs[b].entries.limit() / columns;
            parts[b] = kernels.transposeTimes(slabs[b].entries, Arrays.copyOfRange(weights, top, bottom));
        });
        for (double[] part : parts) {
            Vectors.axpy(1, part, sums, columns);
        }
        return sums;
    }
}
