package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Arguments;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.BorderedFactor;
import io.cardopt.internal.backend.Cholesky;
import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.backend.PairTable;
import io.cardopt.internal.backend.PieceTable;
import io.cardopt.internal.backend.SlabKernels;
import io.cardopt.internal.backend.SoftChoice;
import io.cardopt.internal.backend.Team;
import org.jspecify.annotations.Nullable;

/** Sends each piece of work to Java, our C kernels or OpenBLAS, by its size. */
final class NativeBackend implements Backend {
    static final String NAME = "native";

    /** A smaller matrix is factored in place sooner than it is copied out and back. */
    private static final int MIN_CHOLESKY_SIZE = 12;

    /** The largest that is factored in one call, on one thread. */
    private static final int MAX_WHOLE_SIZE = 512;

    /** A solve reads the factor only twice, so a copy repays itself only while it stays in the cache. */
    private static final int MIN_SOLVE_SIZE = 16;

    private static final int MAX_SOLVE_SIZE = 256;

    /** With fewer variables, a step in Java ends before the copies and the crossing would. */
    private static final int MIN_BORDERED_SIZE = 16;

    /** The largest that is factored in one block, which its thread then keeps: 18 MB. */
    private static final int MAX_BLOCK_SIZE = 1500;

    /** Only the benchmark that finds that size sets the property. */
    private final int minCholeskySize = Integer.getInteger("cardopt.internal.minCholeskySize", MIN_CHOLESKY_SIZE);

    private final Variant variant;
    private final OpenBlasLoader openBlas;
    private final OwnLevel3 own;
    private final WholeCholesky whole;
    private volatile @Nullable Backend java;

    NativeBackend(Variant variant, OpenBlasLoader openBlas) {
        this.variant = variant;
        this.openBlas = openBlas;
        own = new OwnLevel3(variant.table());
        whole = new WholeCholesky(variant.table());
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return variant.name() + " kernels, " + openBlas.state();
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        int n = matrix.size();
        if (!MatrixCopies.fits(matrix) || !Block.fits(rows.length, n)) {
            return java().open(matrix, rows, team);
        }
        return new ArenaOperator(arena -> new NativeOperator(variant.table(), matrix, rows, team, arena));
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        int n = vectors.length;
        int length = Arguments.commonLength(vectors);
        if (length == 0 || !BlockedGram.fits(n)) {
            return java().gram(vectors, team);
        }
        return BlockedGram.of(vectors, length, level3For(0.5 * n * n * length), team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        Arguments.requireTriangle(a, size);
        if (size < minCholeskySize) {
            return Cholesky.factor(a, size, team);
        }
        Level3 level3 = level3For((double) size * size * size / 6);
        if (level3 instanceof OwnLevel3 && size <= MAX_WHOLE_SIZE) {
            return whole.factor(a, size);
        }
        BlockedCholesky blocked = new BlockedCholesky(own);
        return (level3 instanceof OwnLevel3 && size <= MAX_BLOCK_SIZE)
                ? blocked.factor(a, size, team)
                : new StripCholesky(a, size, level3, blocked, team).factor();
    }

    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        Arguments.requireSystem(factor, size, b);
        if (size < MIN_SOLVE_SIZE || size > MAX_SOLVE_SIZE) {
            Cholesky.solve(factor, size, b);
        } else {
            whole.solve(factor, size, b);
        }
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        Arguments.requireTriangle(factor, size);
        Arguments.requireTriangle(out, size);
        if (!whole.invert(factor, size, out)) {
            Cholesky.invert(factor, size, out);
        }
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        NativeExposures.Places places =
                new NativeExposures.Places(loadings.length, Arguments.exposureColumns(loadings, scales, rows));
        return places.layout.fits()
                ? new NativeExposures(variant.table(), places, loadings, scales, rows, team)
                : java().exposures(loadings, scales, rows, team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        Arguments.requireTable(table);
        ChoicePlaces places = new ChoicePlaces(table);
        return places.fits()
                ? new NativeSoftChoice(variant.table(), places, table, team)
                : java().softChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return mostVariables < MIN_BORDERED_SIZE
                ? java().borderedFactor(rows, mostVariables)
                : new NativeBorderedFactor(variant.table(), rows, mostVariables);
    }

    /** Loads on first use, since its Vector API kernels are slow to start. A race only loads it twice. */
    private Backend java() {
        Backend loaded = java;
        if (loaded == null) {
            loaded = Backends.named("java");
            java = loaded;
        }
        return loaded;
    }

    private Level3 level3For(double work) {
        OpenBlas library = openBlas.forWork(work);
        return library == null ? own : library;
    }

    @Override
    public boolean[] promisingPairs(PairTable table) {
        return table.size() < 2 ? new boolean[table.size()] : NativePairs.promising(variant.table(), table);
    }

    @Override
    public SlabKernels slabKernels() {
        return new NativeSlabKernels(variant.table(), () -> java().slabKernels());
    }
}
