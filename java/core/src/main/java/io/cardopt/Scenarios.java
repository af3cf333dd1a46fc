package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Memory;
import io.cardopt.internal.model.ScenarioMatrix;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The matrix R of a {@link Loss}: a row for each scenario, period or observation, and a column for each variable. It is
 * immutable and keeps what solves learn about it, so share one among problems and threads.
 */
public final class Scenarios {
    /** The entries that go to the back end at a time, for a covariance. */
    private static final int BLOCK_ENTRIES = 1 << 20;

    private static final int LEAST_BLOCK_ROWS = 256;

    private final ScenarioMatrix matrix;

    private Scenarios(ScenarioMatrix matrix) {
        this.matrix = matrix;
    }

    /** Copies a table with a row for each scenario. A drawdown takes them as periods, the oldest first. */
    public static Scenarios of(double[][] rows) {
        Checks.require(rows.length > 0, "the number of scenarios", rows.length, "at least 1");
        int size = rows[0].length;
        Checks.require(size > 0, "the number of variables", size, "at least 1");
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, t -> Checks.copy("scenarios[" + t + "]", rows[t], size));
        return new Scenarios(ScenarioMatrix.of(copy));
    }

    /**
     * Uses scenarios where they lie, as in a mapped file, with no copy. Nobody may change or free the memory while they
     * or a result from them are in use.
     *
     * @param size the number of variables
     * @param rows what remains in each buffer is the next whole rows, so that they may exceed the 2 GB of one buffer
     */
    public static Scenarios wrap(int size, DoubleBuffer... rows) {
        Checks.require(size > 0, "the number of variables", size, "at least 1");
        Checks.require(rows.length > 0, "the number of buffers", rows.length, "at least 1");
        for (int b = 0; b < rows.length; b++) {
            if (!rows[b].hasRemaining() || rows[b].remaining() % size != 0) {
                throw new IllegalArgumentException(
                        "buffer " + b + " holds " + rows[b].remaining() + " entries, not whole rows of " + size);
            }
        }
        return new Scenarios(ScenarioMatrix.of(size, List.of(rows)));
    }

    /** Returns the number of scenarios, T. */
    public int count() {
        return matrix.rows();
    }

    /** Returns the number of variables. */
    public int size() {
        return matrix.columns();
    }

    /** Returns a copy of one scenario. */
    public double[] row(int scenario) {
        return matrix.row(Objects.checkIndex(scenario, count()), new double[size()])
                .clone();
    }

    /** Returns Rx: the outcome of each scenario. */
    public double[] times(double[] x) {
        double[] point = Checks.finiteCopy("x", x, size());
        double[] scratch = new double[point.length];
        double[] outcomes = new double[count()];
        Arrays.setAll(outcomes, t -> Vectors.dot(matrix.row(t, scratch), point, point.length));
        return outcomes;
    }

    /** Returns the mean of each column. */
    public double[] means() {
        return matrix.means().clone();
    }

    /**
     * Returns the columns' covariance, with the divisor T - 1, as a dense matrix. It copies few scenarios at a time.
     */
    public SymmetricMatrix covariance() {
        Checks.require(count() > 1, "the number of scenarios", count(), "at least 2 for a covariance");
        Memory.requireHeap(3.0 * size() * size() * Double.BYTES, "the covariance of " + size() + " variables");
        int height = Math.min(count(), Math.max(LEAST_BLOCK_ROWS, BLOCK_ENTRIES / size()));
        double[][] block = new double[size()][height];
        double[][] sum = new double[size()][size()];
        Backend backend = Backends.automatic();
        try (Team team = new Team(Runtime.getRuntime().availableProcessors())) {
            for (int top = 0; top < count(); top += height) {
                readDeviations(top, block);
                double[][] part = backend.gram(block, team);
                for (int i = 0; i < sum.length; i++) {
                    Vectors.axpy(1.0 / (count() - 1), part[i], sum[i], sum.length);
                }
            }
        }
        return SymmetricMatrix.dense(sum);
    }

    /** Writes the rows from {@code top} on as columns, and zeros beyond the last. */
    private void readDeviations(int top, double[][] block) {
        double[] scratch = new double[size()];
        double[] means = matrix.means();
        for (int a = 0; a < block[0].length; a++) {
            double[] row = top + a < count() ? matrix.row(top + a, scratch) : means;
            for (int i = 0; i < block.length; i++) {
                block[i][a] = row[i] - means[i];
            }
        }
    }

    ScenarioMatrix matrix() {
        return matrix;
    }
}
