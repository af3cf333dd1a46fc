package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Memory;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.Row;
import java.util.Arrays;
import java.util.List;

/** Lets a row be exceeded at a cost of 1 a unit, by way of one more variable that keeps no rule but s >= 0. */
final class ElasticRow {
    private ElasticRow() {}

    static boolean fitsHeap(Matrix matrix) {
        return matrix instanceof Matrix.Factor || Memory.fitsHeap(4.0 * matrix.bytes());
    }

    /** Does that to the last row of a quadratic program, whose matrix it takes to be semidefinite. */
    static Model last(Model program) {
        int n = program.size();
        double[] linear = Arrays.copyOf(program.objective().linear(), n + 1);
        linear[n] = 1;
        Matrix matrix = bordered(program.objective().quadratic());
        List<Row> rows = program.rows().stream().map(row -> row.extend(n + 1)).toList();
        rows.get(rows.size() - 1).coefficients()[n] = -1;
        return new Model(
                new Objective(matrix, linear, program.objective().constant(), null, true),
                program.domains().withNonnegative(),
                rows,
                List.of(),
                Arrays.copyOf(program.start(), n + 1));
    }

    private static Matrix bordered(Matrix matrix) {
        int n = matrix.size();
        if (matrix instanceof Matrix.Factor factor) {
            double[][] loadings = Arrays.copyOf(factor.loadings(), n + 1);
            loadings[n] = new double[factor.rank()];
            return new Matrix.Factor(loadings, Arrays.copyOf(factor.diagonal(), n + 1));
        }
        double[][] rows = new double[n + 1][n + 1];
        for (int i = 0; i < n; i++) {
            matrix.readRow(i, rows[i]);
        }
        return new Matrix.Dense(rows);
    }
}
