package io.cardopt.internal.backend;

import java.util.Arrays;

/** Qx from the lower triangle of Q, or from the rows where x is not zero if they are fewer to read. */
final class DenseProduct implements Product {
    private final double[][] q;
    private final Kernels kernels;
    private final Team team;
    private final double[][] partials;
    private final double[][] scratch;
    private final double[] result;
    private final Team.Job triangleJob = this::multiplyTriangle;
    private final Team.Job sparseJob = (chunk, member) -> combineRows(chunk);
    private double[] x = {};
    private int sparseChunks;

    DenseProduct(Matrix.Dense matrix, Kernels kernels, Team team) {
        this.q = matrix.rows();
        this.kernels = kernels;
        this.team = team;
        int n = q.length;
        partials = new double[Chunks.count((long) n * n / 2)][];
        for (int chunk = 0; chunk < partials.length; chunk++) {
            partials[chunk] = new double[Chunks.triangleStart(chunk + 1, partials.length, n)];
        }
        result = partials[partials.length - 1];
        scratch = new double[team.size()][Kernels.SCRATCH];
    }

    @Override
    public double[] times(double[] x) {
        this.x = x;
        sparseChunks = Chunks.sparseCount(x);
        if (sparseChunks > 0) {
            team.run(sparseChunks, sparseJob);
            return result;
        }
        team.run(partials.length, triangleJob);
        for (int chunk = 0; chunk < partials.length - 1; chunk++) {
            Vectors.axpy(1, partials[chunk], result, partials[chunk].length);
        }
        return result;
    }

    private void combineRows(int chunk) {
        int from = Chunks.start(chunk, sparseChunks, q.length);
        int to = Chunks.start(chunk + 1, sparseChunks, q.length);
        Arrays.fill(result, from, to, 0);
        Vectors.combine(q, x, 0, q.length, result, from, to);
    }

    private void multiplyTriangle(int chunk, int member) {
        double[] y = partials[chunk];
        Arrays.fill(y, 0);
        int whole = y.length & -Chunks.BLOCK;
        for (int i = Chunks.triangleStart(chunk, partials.length, q.length); i < whole; i += 4) {
            kernels.fourSymmetricRows(q, i, x, y, scratch[member]);
        }
        Vectors.combine(q, x, whole, y.length, y, 0, y.length);
        for (int i = whole; i < y.length; i++) {
            y[i] += kernels.dot(q[i], x, whole);
        }
    }
}
