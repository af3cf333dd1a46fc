package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import java.lang.ref.Reference;

/** (BB' + D)x as B(B'x) + Dx. The exposures B'x read only the rows of B where x is not zero. */
final class FactorProduct implements Product {
    private final long kernels;
    private final Block loadings;
    private final Block diagonal;
    private final Block input;
    private final Block output;
    private final Block exposures;
    private final Partials partials;
    private final Team team;
    private final Team.Job exposureJob = (chunk, member) -> sumExposures(chunk);
    private final Team.Job expansionJob = (chunk, member) -> expand(chunk);

    FactorProduct(long kernels, Matrix.Factor matrix, Block input, Block output, Team team) {
        this.kernels = kernels;
        this.input = input;
        this.output = output;
        this.team = team;
        loadings = MatrixCopies.of(matrix);
        diagonal = Block.copyOf(new double[][] {matrix.diagonal()}, 1, matrix.size());
        exposures = Block.zeros(1, loadings.width());
        partials = new Partials(kernels, Chunks.count((long) matrix.size() * matrix.rank()), exposures);
    }

    @Override
    public void multiply(double[] x) {
        team.run(partials.count(), exposureJob);
        partials.addUp();
        team.run(partials.count(), expansionJob);
    }

    private void sumExposures(int chunk) {
        int top = start(chunk);
        int bottom = start(chunk + 1);
        int rank = loadings.width();
        try {
            Jni.combine(
                    kernels,
                    loadings.address(top, bottom, 0, rank),
                    loadings.stride(),
                    bottom - top,
                    rank,
                    input.address(0, top, bottom),
                    partials.address(chunk, rank));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void expand(int chunk) {
        int top = start(chunk);
        int bottom = start(chunk + 1);
        int rank = loadings.width();
        try {
            Jni.expand(
                    kernels,
                    loadings.address(top, bottom, 0, rank),
                    loadings.stride(),
                    bottom - top,
                    rank,
                    exposures.address(0, 0, rank),
                    diagonal.address(0, top, bottom),
                    input.address(0, top, bottom),
                    output.address(0, top, bottom));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private int start(int chunk) {
        return Chunks.start(chunk, partials.count(), loadings.height());
    }
}
