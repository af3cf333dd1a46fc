package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.OffHeapMatrix;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Definiteness;
import io.cardopt.internal.model.EntryScan;
import io.cardopt.internal.model.Memory;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The matrix of a quadratic objective. It is immutable and keeps what solves learn about it, so share one among
 * problems and threads.
 *
 * <p>It is serialisable to travel between JVMs that run the same release, with its form and the tests that it has
 * passed. That is no format for storage: another release may refuse it.
 */
public final class SymmetricMatrix implements Serializable {
    private static final long serialVersionUID = 1;

    /** A larger matrix is kept where every back end can use it without a copy of its own. */
    private static final int MAX_ON_HEAP = 2000;

    private final transient Matrix matrix;
    private final transient Definiteness definiteness;
    private final transient Map<String, Matrix> multipliedOut = new ConcurrentHashMap<>();

    private SymmetricMatrix(Matrix matrix, boolean maybeSemidefinite) {
        this(matrix, new Definiteness(matrix, maybeSemidefinite));
    }

    SymmetricMatrix(Matrix matrix, Definiteness definiteness) {
        this.matrix = matrix;
        this.definiteness = definiteness;
    }

    /**
     * Copies a full square matrix, above 2,000 rows to memory outside the heap. Mirrored entries must agree up to
     * rounding, and their mean is kept.
     */
    public static SymmetricMatrix dense(double[][] entries) {
        int n = entries.length;
        Checks.require(n > 0, "the number of rows", n, "at least 1");
        if (n > MAX_ON_HEAP) {
            return wrap(n, copyOffHeap(entries));
        }
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = Checks.finiteCopy("matrix[" + i + "]", entries[i], n);
            for (int j = 0; j < i; j++) {
                symmetrize(rows, i, j);
            }
        }
        return new SymmetricMatrix(new Matrix.Dense(rows), true);
    }

    private static DoubleBuffer[] copyOffHeap(double[][] entries) {
        int n = entries.length;
        for (int i = 0; i < n; i++) {
            Checks.require(
                    entries[i].length == n, "the length of matrix[" + i + "]", entries[i].length, String.valueOf(n));
        }
        DoubleBuffer[] slabs = Memory.slabs(n).toArray(DoubleBuffer[]::new);
        int row = 0;
        for (DoubleBuffer slab : slabs) {
            for (int at = 0; at < slab.capacity(); at += n) {
                slab.put(at, entries[row++]);
            }
        }
        return slabs;
    }

    /**
     * Uses a full square matrix where it lies, outside the heap, with no copy. Nobody may change or free the memory while
     * the matrix or a result from it is in use. Mirrored entries must agree up to rounding.
     *
     * @param rows direct or mapped buffers in the machine's byte order. What remains in each is the next whole rows, so
     *     that a matrix may exceed the 2 GB of one buffer.
     */
    public static SymmetricMatrix wrap(int size, DoubleBuffer... rows) {
        Checks.require(size > 0, "the number of rows", size, "at least 1");
        try (Team team = everyCore()) {
            EntryScan scan = EntryScan.of(new OffHeapMatrix(size, List.of(rows), true), team);
            return new SymmetricMatrix(
                    new OffHeapMatrix(size, List.of(rows), scan.isMirrored()), scan.arePairsDefinite());
        }
    }

    private static void symmetrize(double[][] rows, int i, int j) {
        double below = rows[i][j];
        double above = rows[j][i];
        if (below == above) {
            return;
        }
        EntryScan.requireSymmetric(
                i, j, below, above, Math.sqrt(Math.abs(rows[i][i])) * Math.sqrt(Math.abs(rows[j][j])));
        rows[i][j] = 0.5 * below + 0.5 * above;
        rows[j][i] = rows[i][j];
    }

    /**
     * Copies the matrix BB' + diag(d) in its factor form, whose products take time linear in the size.
     *
     * @param loadings B: a row for each variable, a column for each factor
     * @param diagonal d, nowhere negative
     */
    public static SymmetricMatrix factor(double[][] loadings, double[] diagonal) {
        int n = loadings.length;
        Checks.require(n > 0, "the number of rows", n, "at least 1");
        int rank = loadings[0].length;
        Memory.requireHeap((rank + 4.0) * n * Double.BYTES, "a matrix of " + n + " rows and " + rank + " factors");
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = Checks.finiteCopy("loadings[" + i + "]", loadings[i], rank);
        }
        Matrix matrix = new Matrix.Factor(rows, Checks.nonnegativeCopy("diagonal", diagonal, n));
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(matrix.get(i, i))) {
                throw new IllegalArgumentException("loadings[" + i + "] is too large: its squares overflow");
            }
        }
        return new SymmetricMatrix(matrix, true);
    }

    /** Returns the number of rows. */
    public int size() {
        return matrix.size();
    }

    /** Returns one entry. */
    public double get(int row, int column) {
        return matrix.get(Objects.checkIndex(row, size()), Objects.checkIndex(column, size()));
    }

    /** Returns the product with a vector. */
    public double[] times(double[] x) {
        return matrix.times(Checks.copy("x", x, size()));
    }

    /**
     * Returns whether the matrix is positive semidefinite up to rounding: scaled to a unit diagonal, it has no
     * eigenvalue below -1e-9. For a dense matrix the first call costs a Cholesky factorisation.
     */
    public boolean isPositiveSemidefinite() {
        try (Team team = everyCore()) {
            return definiteness.isSettled()
                    ? definiteness.isConfirmed()
                    : definiteness.confirm(Backends.automatic(), team);
        }
    }

    /**
     * Returns false if a cheap test shows that the matrix is not positive semidefinite. Up to 2,000 rows it is the full
     * test. A solve runs the full test on a larger matrix only if its proof depends on it.
     */
    public boolean mayBePositiveSemidefinite() {
        try (Team team = everyCore()) {
            return definiteness.isSettled()
                    ? definiteness.isConfirmed()
                    : definiteness.isPlausible(Backends.automatic(), team);
        }
    }

    private static Team everyCore() {
        return new Team(Runtime.getRuntime().availableProcessors());
    }

    Definiteness definiteness() {
        return definiteness;
    }

    /** Returns the form that it was given in. */
    Matrix stated() {
        return matrix;
    }

    /** Returns the form to solve with. */
    Matrix prepared(Backend backend, Team team) {
        if (!(matrix instanceof Matrix.Factor factor) || !isBetterDense(factor)) {
            return matrix;
        }
        return multipliedOut.computeIfAbsent(backend.name(), name -> {
            double[][] rows = backend.gram(factor.loadings(), team);
            for (int i = 0; i < rows.length; i++) {
                rows[i][i] += factor.diagonal()[i];
            }
            return new Matrix.Dense(rows);
        });
    }

    /** Multiplying out may double the memory. It must not hide a diagonal that is too large to be found again. */
    private boolean isBetterDense(Matrix.Factor factor) {
        boolean hidesDiagonal = size() > MAX_ON_HEAP && factor.hasDiagonal();
        return 2L * factor.rank() >= size() && !hidesDiagonal && Memory.fitsHeap(4.0 * factor.bytes());
    }

    private Object writeReplace() {
        return new SerialMatrix(matrix, definiteness.state());
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a matrix is read through its proxy");
    }
}
