package io.cardopt.internal.nd4j;

import io.cardopt.internal.backend.Arguments;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BorderedFactor;
import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.MeteredBackend;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.backend.PairTable;
import io.cardopt.internal.backend.PieceTable;
import io.cardopt.internal.backend.SlabKernels;
import io.cardopt.internal.backend.SoftChoice;
import io.cardopt.internal.backend.Team;

/** Sends work to ND4J's BLAS and LAPACK, or to the processor's back end if it would not repay the copies and calls. */
final class Nd4jBackend implements Backend {
    static final String NAME = "nd4j";

    /** The fewest entries of a matrix for its products, which share one copy. */
    private static final double MIN_ENTRIES = 1 << 15;

    /** The fewest multiply-adds for work that needs a copy of its own. */
    private static final double MIN_WORK = 1 << 20;

    private final Backend processor;
    private final String library;
    private final boolean always;

    Nd4jBackend(String library, boolean always, Backend processor) {
        this.processor = processor;
        this.library = library;
        this.always = always;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "ND4J on " + library + (always ? "" : ", small work on " + processor.name());
    }

    @Override
    public Backend forOneSolve() {
        return MeteredBackend.sharing(processor, metered -> new Nd4jBackend(library, always, metered));
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        long entries = (long) matrix.size() * (matrix instanceof Matrix.Factor factor ? factor.rank() : matrix.size());
        if (isSmall((double) entries, MIN_ENTRIES)) {
            return processor.open(matrix, rows, team);
        }
        Operator rest = processor.open(diagonalPart(matrix), rows, team);
        Product product =
                matrix instanceof Matrix.Factor factor ? new FactorProduct(factor) : new DenseProduct(matrix, !always);
        return new Nd4jOperator(matrix.size(), product, rest, team);
    }

    /** Returns what a {@link Product} leaves out of the matrix. */
    private static Matrix diagonalPart(Matrix matrix) {
        int n = matrix.size();
        return new Matrix.Factor(
                new double[n][0], matrix instanceof Matrix.Factor factor ? factor.diagonal() : new double[n]);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        int length = Arguments.commonLength(vectors);
        return isSmall(0.5 * vectors.length * vectors.length * length, MIN_WORK)
                ? processor.gram(vectors, team)
                : TiledGram.of(vectors, length, team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        if (isSmall((double) size * size * size / 6, MIN_WORK)) {
            return processor.cholesky(a, size, team);
        }
        Arguments.requireTriangle(a, size);
        return TiledCholesky.factor(a, size, team);
    }

    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        if (isSmall((double) size * size, MIN_WORK)) {
            processor.choleskySolve(factor, size, b);
            return;
        }
        Arguments.requireSystem(factor, size, b);
        TiledCholesky.solve(factor, size, b);
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        processor.choleskyInverse(factor, size, out);
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        return isSmall((double) loadings.length * Arguments.exposureColumns(loadings, scales, rows), MIN_ENTRIES)
                ? processor.exposures(loadings, scales, rows, team)
                : new Nd4jExposures(loadings, scales, rows, team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return processor.softChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return processor.borderedFactor(rows, mostVariables);
    }

    /** ND4J has no empty buffers, so no work at all is always small. */
    private boolean isSmall(double work, double least) {
        return work <= 0 || (!always && work < least);
    }

    @Override
    public boolean[] promisingPairs(PairTable table) {
        return processor.promisingPairs(table);
    }

    @Override
    public SlabKernels slabKernels() {
        return processor.slabKernels();
    }
}
