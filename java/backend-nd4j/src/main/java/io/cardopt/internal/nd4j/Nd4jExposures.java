package io.cardopt.internal.nd4j;

import io.cardopt.internal.backend.CheckedExposures;
import io.cardopt.internal.backend.Team;

/** Exposures on a copy of C by rows. The lock keeps the collector from freeing memory under a product. */
final class Nd4jExposures extends CheckedExposures {
    /** The rows of diag(sqrt weights) C that go to the BLAS together. */
    private static final int DEPTH = 512;

    private final double[][] loadings;
    private final double[] scales;
    private final double[][] rows;
    private final Team team;
    private final double[] row;
    private final Memory memory = new Memory();
    private final Block matrix;
    private final Block byVariable;
    private final Block byColumn;
    private final Block panel;
    private final Block square;

    Nd4jExposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        super(loadings, scales, rows);
        this.loadings = loadings;
        this.scales = scales;
        this.rows = rows;
        this.team = team;
        row = new double[columns];
        matrix = memory.take(size, columns);
        byVariable = memory.take(1, size);
        byColumn = memory.take(1, columns);
        panel = memory.take(Math.min(DEPTH, size), columns);
        square = memory.take(columns, columns);
        for (int i = 0; i < size; i++) {
            writeRow(i, 1, matrix, i);
        }
    }

    private void writeRow(int variable, double factor, Block target, int at) {
        double scale = factor * scales[variable];
        for (int a = 0; a < rank; a++) {
            row[a] = scale * loadings[variable][a];
        }
        for (int j = 0; j < rows.length; j++) {
            row[rank + j] = factor * rows[j][variable];
        }
        target.write(at, row, 0, columns);
    }

    @Override
    protected synchronized void computeTimes(double[] prices, double[] out) {
        byColumn.write(0, prices, 0, columns);
        Blas.multiplyTransposed(byColumn, matrix, byVariable);
        byVariable.read(0, out, 0, size);
    }

    @Override
    protected synchronized void computeTransposeTimes(double[] weights, double[] out) {
        byVariable.write(0, weights, 0, size);
        Blas.multiply(byVariable, matrix, byColumn);
        byColumn.read(0, out, 0, columns);
    }

    @Override
    protected synchronized void computeGram(double[] weights, double[][] out) {
        for (int next = 0; next < size; ) {
            team.checkpoint();
            double keep = next == 0 ? 0 : 1;
            int filled = 0;
            for (; next < size && filled < panel.height(); next++) {
                if (weights[next] != 0) {
                    writeRow(next, Math.sqrt(weights[next]), panel, filled++);
                }
            }
            // With no rows the BLAS still scales the triangle, and so clears it.
            Blas.squareOfColumns(panel.shaped(filled, columns), keep, square);
        }
        for (int a = 0; a < columns; a++) {
            square.read(a, out[a], 0, a + 1);
        }
    }

    @Override
    protected synchronized void release() {
        memory.close();
    }
}
