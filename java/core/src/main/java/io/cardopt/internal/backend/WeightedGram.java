package io.cardopt.internal.backend;

import java.util.Arrays;

/**
 * What a range of variables adds to C' diag(w) C. The rows of nonzero weight are transposed a tile at a time, so that
 * the inner loops have the tile's length however few columns C has.
 */
final class WeightedGram {
    private static final int DEPTH = 64;

    private final double[][] loadings;
    private final double[] scales;
    private final double[][] rows;
    private final Kernels kernels;
    private final double[][] sums;

    /** The columns of diag(sqrt w) C, with columns of zeros up to a multiple of four. */
    private final double[][] tile;

    private final double[] dots;
    private final double[] scratch = new double[Kernels.SCRATCH];

    WeightedGram(double[][] loadings, double[] scales, double[][] rows, Kernels kernels) {
        this.loadings = loadings;
        this.scales = scales;
        this.rows = rows;
        this.kernels = kernels;
        sums = new double[loadings[0].length + rows.length][];
        Arrays.setAll(sums, a -> new double[a + 1]);
        tile = new double[(sums.length + 3) & -4][DEPTH];
        dots = new double[tile.length];
    }

    /** Returns a row of the lower triangle last computed. */
    double[] row(int a) {
        return sums[a];
    }

    void compute(double[] weights, int from, int to) {
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
        int filled = 0;
        for (int i = from; i < to; i++) {
            if (weights[i] != 0) {
                pack(i, Math.sqrt(weights[i]), filled++);
                if (filled == DEPTH) {
                    addTile();
                    filled = 0;
                }
            }
        }
        if (filled > 0) {
            for (double[] column : tile) {
                Arrays.fill(column, filled, DEPTH, 0);
            }
            addTile();
        }
    }

    private void pack(int variable, double root, int at) {
        double[] loading = loadings[variable];
        double scale = root * scales[variable];
        for (int a = 0; a < loading.length; a++) {
            tile[a][at] = scale * loading[a];
        }
        for (int j = 0; j < rows.length; j++) {
            tile[loading.length + j][at] = root * rows[j][variable];
        }
    }

    private void addTile() {
        for (int a = 0; a < sums.length; a++) {
            for (int b = 0; b <= a; b += 4) {
                kernels.fourDots(tile, b, tile[a], dots, scratch);
            }
            Vectors.axpy(1, dots, sums[a], a + 1);
        }
    }
}
