package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BorderedFactor;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Memory;
import java.util.Arrays;

/**
 * The free variables F, and the factor of G = H + A'A on them. A includes the slacks' columns. Adding A'A changes no
 * step that keeps the rows, and makes G definite wherever such a step is unique.
 */
final class Basis implements AutoCloseable {
    /** A squared pivot below this, relative to its diagonal entry, may be rounding. */
    static final double SINGULAR_PIVOT = 1e-9;

    final int[] variables;

    /** The rows of A on the free variables. */
    final double[][] rows;

    final BorderedFactor factor;
    int size;

    private final Qp qp;
    private final Envelopes envelopes;
    private final int n;
    private final int[] positions;
    private final double[] flattenings;
    private final int[] cells;

    /** For the variable last prepared: its entries of G and of A, and how it changes the rows. */
    private final double[] column;

    private final double[] coefficients;
    private final double[] rowChanges;
    private double diagonal;

    Basis(Qp qp, Envelopes envelopes, Backend backend) {
        this.qp = qp;
        this.envelopes = envelopes;
        n = qp.size();
        int total = n + qp.rowCount();
        variables = new int[total];
        positions = new int[total];
        Arrays.fill(positions, -1);
        flattenings = new double[total];
        cells = new int[total];
        column = new double[total];
        coefficients = new double[qp.rowCount()];
        rowChanges = new double[qp.rowCount()];
        rows = new double[qp.rowCount()][total];
        factor = BorderedFactor.of(backend, qp.rowCount(), total);
    }

    boolean contains(int variable) {
        return positions[variable] >= 0;
    }

    /** Returns what was taken from the diagonal entry of a free variable. */
    double flattening(int variable) {
        return flattenings[variable];
    }

    /** Returns whether a free variable has the same entries on another segment. */
    boolean isSameOn(int variable, int segment) {
        return flattenings[variable] == envelopes.flattening(variable, segment)
                && cells[variable] == Envelopes.cell(segment);
    }

    void clear() {
        factor.clear();
        while (size > 0) {
            positions[variables[--size]] = -1;
        }
    }

    /** Adds a variable unless that would make G singular. */
    boolean tryAdd(int variable, int segment) {
        double squaredPivot = prepare(variable, segment);
        if (!(squaredPivot > SINGULAR_PIVOT * diagonal)) {
            return false;
        }
        commit(variable, squaredPivot);
        return true;
    }

    /** Computes a variable's row of the factor without adding it, and returns its squared pivot. */
    double prepare(int variable, int segment) {
        fillRowOfG(variable, segment, column);
        System.arraycopy(coefficients, 0, rowChanges, 0, rowChanges.length);
        return factor.prepare(column, diagonal, rowChanges);
    }

    /** Writes the entries of G between a variable and the free ones. */
    private void fillRowOfG(int variable, int segment, double[] out) {
        flattenings[variable] = envelopes.flattening(variable, segment);
        cells[variable] = Envelopes.cell(segment);
        if (variable < n) {
            qp.hessian().gather(variable, variables, size, out);
            diagonal = qp.hessian().diagonal()[variable] - flattenings[variable];
        } else {
            Arrays.fill(out, 0, size, 0);
            diagonal = 0;
        }
        for (int r = 0; r < rows.length; r++) {
            coefficients[r] = coefficient(r, variable);
            if (coefficients[r] != 0) {
                Vectors.axpy(coefficients[r], rows[r], out, size);
                diagonal += coefficients[r] * coefficients[r];
            }
        }
    }

    private double coefficient(int row, int variable) {
        if (variable >= n) {
            return variable - n == row ? -1 : 0;
        }
        return qp.rows()[row][variable] + qp.kinks().rowSlope(row, variable, cells[variable]);
    }

    /** Adds the variable last prepared. */
    void commit(int variable, double squaredPivot) {
        factor.commit(squaredPivot);
        append(variable);
    }

    private void append(int variable) {
        for (int r = 0; r < rows.length; r++) {
            rows[r][size] = coefficients[r];
        }
        variables[size] = variable;
        positions[variable] = size++;
    }

    /** Returns the change of a row along the flattest direction of the variable last prepared. */
    double rowChange(int row) {
        return rowChanges[row];
    }

    /** Fills the empty basis by one factorisation. It stays empty if G is singular. */
    void tryAddAll(int[] added, int[] segments, Backend backend, Team team) {
        Memory.requireHeap(
                2.0 * added.length * added.length * Double.BYTES, "a solve with " + added.length + " nonzeros at once");
        double[][] triangle = new double[added.length][];
        double[] diagonals = new double[added.length];
        for (int a = 0; a < added.length; a++) {
            team.checkpoint();
            triangle[a] = new double[a + 1];
            fillRowOfG(added[a], segments[added[a]], triangle[a]);
            triangle[a][a] = diagonal;
            diagonals[a] = diagonal;
            append(added[a]);
        }
        boolean definite = backend.cholesky(triangle, size, team);
        for (int a = 0; a < size && definite; a++) {
            definite = triangle[a][a] * triangle[a][a] > SINGULAR_PIVOT * diagonals[a];
        }
        if (definite) {
            factor.adopt(triangle, size, rows);
        } else {
            clear();
        }
    }

    void remove(int variable) {
        int position = positions[variable];
        factor.remove(position);
        size--;
        for (int a = position; a < size; a++) {
            variables[a] = variables[a + 1];
            positions[variables[a]] = a;
        }
        for (double[] row : rows) {
            System.arraycopy(row, position + 1, row, position, size - position);
        }
        positions[variable] = -1;
    }

    @Override
    public void close() {
        factor.close();
    }
}
