package io.cardopt.internal.backend;

import java.util.Arrays;

/** (BB' + D)x as B(B'x) + Dx. The exposures B'x read only the rows of B where x is not zero. */
final class FactorProduct implements Product {
    private final double[][] loadings;
    private final double[] diagonal;
    private final Kernels kernels;
    private final Team team;
    private final double[][] exposures;
    private final double[][] scratch;
    private final double[] result;
    private final Team.Job exposureJob = (chunk, member) -> sumExposures(chunk);
    private final Team.Job expansionJob = this::expand;
    private double[] x = {};

    FactorProduct(Matrix.Factor matrix, Kernels kernels, Team team) {
        this.loadings = matrix.loadings();
        this.diagonal = matrix.diagonal();
        this.kernels = kernels;
        this.team = team;
        exposures = new double[Chunks.count((long) matrix.size() * matrix.rank())][matrix.rank()];
        scratch = new double[team.size()][Kernels.SCRATCH];
        result = new double[matrix.size()];
    }

    @Override
    public double[] times(double[] x) {
        this.x = x;
        team.run(exposures.length, exposureJob);
        for (int chunk = 1; chunk < exposures.length; chunk++) {
            Vectors.axpy(1, exposures[chunk], exposures[0], exposures[0].length);
        }
        team.run(exposures.length, expansionJob);
        for (int i = 0; i < result.length; i++) {
            result[i] += diagonal[i] * x[i];
        }
        return result;
    }

    private void sumExposures(int chunk) {
        double[] sum = exposures[chunk];
        Arrays.fill(sum, 0);
        Vectors.combine(loadings, x, start(chunk), start(chunk + 1), sum, 0, sum.length);
    }

    private void expand(int chunk, int member) {
        int end = start(chunk + 1);
        int i = start(chunk);
        for (; i + 4 <= end; i += 4) {
            kernels.fourDots(loadings, i, exposures[0], result, scratch[member]);
        }
        for (; i < end; i++) {
            result[i] = Vectors.dot(loadings[i], exposures[0], exposures[0].length);
        }
    }

    private int start(int chunk) {
        return Chunks.start(chunk, exposures.length, result.length);
    }
}
