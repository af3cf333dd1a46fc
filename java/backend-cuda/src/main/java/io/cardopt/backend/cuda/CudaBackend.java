package io.cardopt.backend.cuda;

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

/** Sends each piece of work to the device, unless it is so small that the processor would finish before it began. */
final class CudaBackend implements Backend {
    private final String name;
    private final Device device;
    private final Backend host;
    private final long leastBytes;

    CudaBackend(String name, Device device, Backend host, long leastBytes) {
        this.name = name;
        this.device = device;
        this.host = host;
        this.leastBytes = leastBytes;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return device.description();
    }

    @Override
    public Backend forOneSolve() {
        return MeteredBackend.sharing(host, metered -> new CudaBackend(name, device, metered, leastBytes));
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        return matrix.bytes() < leastBytes
                ? host.open(matrix, rows, team)
                : CudaOperator.open(device, matrix, rows, team);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        int length = Arguments.commonLength(vectors);
        return length == 0 || isSmall(vectors.length, Math.max(vectors.length, length))
                ? host.gram(vectors, team)
                : BlockedGram.of(device, vectors, length, team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        Arguments.requireTriangle(a, size);
        return isSmall(size, size) ? host.cholesky(a, size, team) : BlockedCholesky.factor(device, a, size, team);
    }

    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        Arguments.requireSystem(factor, size, b);
        if (isSmall(size, size)) {
            host.choleskySolve(factor, size, b);
        } else {
            BlockedCholesky.solve(device, factor, size, b);
        }
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        host.choleskyInverse(factor, size, out);
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        return isSmall(loadings.length, Arguments.exposureColumns(loadings, scales, rows))
                ? host.exposures(loadings, scales, rows, team)
                : CudaExposures.open(device, loadings, scales, rows, team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return host.softChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return host.borderedFactor(rows, mostVariables);
    }

    private boolean isSmall(int rows, int columns) {
        return (double) rows * columns * Double.BYTES < leastBytes;
    }

    @Override
    public boolean[] promisingPairs(PairTable table) {
        return host.promisingPairs(table);
    }

    @Override
    public SlabKernels slabKernels() {
        return host.slabKernels();
    }
}
