package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import java.lang.ref.Reference;

/** Qx from the lower triangle of Q, or from the rows where x is not zero if they are fewer to read. */
final class DenseProduct implements Product {
    private final long kernels;
    private final Block q;
    private final Block input;
    private final Block output;
    private final Partials partials;
    private final Team team;
    private final Team.Job triangleJob = (chunk, member) -> multiplyTriangle(chunk);
    private final Team.Job sparseJob = (chunk, member) -> combineRows(chunk);
    private int sparseChunks;

    DenseProduct(long kernels, Matrix matrix, Block input, Block output, Team team) {
        this.kernels = kernels;
        this.input = input;
        this.output = output;
        this.team = team;
        q = MatrixCopies.of(matrix);
        partials = new Partials(kernels, Chunks.count((long) matrix.size() * matrix.size() / 2), output);
    }

    @Override
    public void multiply(double[] x) {
        sparseChunks = Chunks.sparseCount(x);
        if (sparseChunks > 0) {
            team.run(sparseChunks, sparseJob);
        } else {
            team.run(partials.count(), triangleJob);
            partials.addUp();
        }
    }

    private void combineRows(int chunk) {
        int n = q.height();
        int left = Chunks.start(chunk, sparseChunks, n);
        int right = Chunks.start(chunk + 1, sparseChunks, n);
        try {
            Jni.combine(
                    kernels,
                    q.address(0, n, left, right),
                    q.stride(),
                    n,
                    right - left,
                    input.address(0, 0, n),
                    output.address(0, left, right));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void multiplyTriangle(int chunk) {
        int from = Chunks.triangleStart(chunk, partials.count(), q.height());
        int to = Chunks.triangleStart(chunk + 1, partials.count(), q.height());
        try {
            Jni.symmetric(
                    kernels,
                    q.address(0, to, 0, to),
                    q.stride(),
                    from,
                    to,
                    input.address(0, 0, to),
                    partials.address(chunk, to));
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
