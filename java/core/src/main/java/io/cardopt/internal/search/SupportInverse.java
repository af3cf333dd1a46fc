package io.cardopt.internal.search;

import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/**
 * How the nonzeros S of a fit that are on intervals respond when another variable is taken up. The active rows are stiff springs, so that
 * with M = H + stiffness A'A the inverse P of M on S stands for that of the bordered KKT matrix. A variable that comes
 * or goes costs O(n |S|), so a walk carries it from one support to the next.
 */
final class SupportInverse {
    /** Rigid enough to rank moves, soft enough to keep ten digits. */
    private static final double STIFFNESS = 1e6;

    /** A slack this near its upper limit, in scaled units, is there. */
    private static final double AT_LIMIT = 1e-11;

    /** The least squared pivot, which lets a singular support through. */
    private static final double RIDGE = 1e-8;

    /** After a smaller squared pivot, too few digits are left to take a variable out again. */
    private static final double STABLE_PIVOT = 1e-4;

    /** The removals after which it starts afresh, so that rounding does not build up. */
    private static final int MAX_REMOVALS = 100;

    /** The nonzeros, and their values. */
    int[] variables = new int[0];

    double[] values = new double[0];
    int size;

    /** Row a, entry j: by how much nonzero a falls for each unit of variable j. This is P M. */
    double[][] responses = new double[0][];

    /** For each variable, its curvature once the nonzeros have responded. */
    final double[] curvatures;

    private final Qp qp;
    private final int n;

    /** The median curvature, to which the constants are relative. */
    final double unit;

    private final boolean[] active;

    /** The last fit's point, zero between updates. */
    private final double[] point;

    private double[][] inverse = new double[0][];

    private double[] weights = new double[0];
    private int removalsLeft;

    SupportInverse(Qp qp) {
        this.qp = qp;
        n = qp.size();
        unit = Selection.positiveMedian(qp.hessian().diagonal(), 1);
        curvatures = new double[n];

        point = new double[n];
        active = new boolean[qp.rowCount()];
    }

    /** Makes the next update start afresh, so that no bit of it depends on earlier ones. */
    void forget() {
        removalsLeft = 0;
    }

    /** Returns a diagonal entry of P. */
    double compliance(int position) {
        return inverse[position][position];
    }

    void update(Fit fit, Assignment current) {
        int[] support = fit.support();
        for (int a = 0; a < support.length; a++) {
            point[support[a]] = qp.pieces().isPoint(support[a], current.choice[support[a]]) ? 0 : fit.values()[a];
        }
        if (activateRows(fit) || removalsLeft <= 0) {
            clear(support.length);
        }
        // Adding first keeps the support able to meet the rows, and so P well conditioned.
        int before = size;
        for (int a = 0; a < size; a++) {
            values[a] = point[variables[a]];
            point[variables[a]] = 0;
        }
        for (int i : support) {
            if (point[i] != 0) {
                add(i, point[i]);
                point[i] = 0;
            }
        }
        for (int a = before - 1; a >= 0; a--) {
            if (values[a] == 0) {
                remove(a);
            }
        }
    }

    /** Notes the linear rows that are at a limit, and returns whether they are others than before. */
    private boolean activateRows(Fit fit) {
        boolean changed = false;
        for (int r = 0; r < active.length; r++) {
            double slack = fit.values()[fit.support().length + r];
            // Of the two rows of an equation, one may miss its limit by rounding.
            boolean now = !qp.kinks().isKinked(r) && !(slack > qp.rowLower()[r] && slack < qp.rowUpper()[r] - AT_LIMIT);
            changed |= now != active[r];
            active[r] = now;
        }
        return changed;
    }

    private void clear(int wanted) {
        size = 0;
        removalsLeft = MAX_REMOVALS;
        reserve(wanted + 4);
        System.arraycopy(qp.hessian().diagonal(), 0, curvatures, 0, n);
        for (int r = 0; r < active.length; r++) {
            double[] row = qp.rows()[r];
            for (int j = 0; j < n && active[r]; j++) {
                curvatures[j] += STIFFNESS * unit * row[j] * row[j];
            }
        }
    }

    /** Borders P with a variable: its row of the Schur complement, over the pivot, is its response. */
    private void add(int variable, double value) {
        Team.poll();
        reserve(size + 1);
        double[] row = responses[size];
        System.arraycopy(qp.hessian().column(variable), 0, row, 0, n);
        for (int r = 0; r < active.length; r++) {
            if (active[r] && qp.rows()[r][variable] != 0) {
                Vectors.axpy(STIFFNESS * unit * qp.rows()[r][variable], qp.rows()[r], row, n);
            }
        }
        for (int a = 0; a < size; a++) {
            weights[a] = -row[variables[a]];
        }
        Vectors.combine(responses, weights, size, row, n);
        double pivot = Math.max(RIDGE * unit, row[variable]);
        removalsLeft = pivot < STABLE_PIVOT * unit ? 0 : removalsLeft;
        double reciprocal = 1 / pivot;
        for (int j = 0; j < n; j++) {
            curvatures[j] -= row[j] * row[j] * reciprocal;
            row[j] *= reciprocal;
        }
        for (int a = 0; a < size; a++) {
            weights[a] = responses[a][variable];
            Vectors.axpy(-weights[a], row, responses[a], n);
            inverse[a][size] = 0;
        }
        weights[size] = -1;
        Arrays.fill(inverse[size], 0, size + 1, 0);
        variables[size] = variable;
        values[size++] = value;
        for (int a = 0; a < size; a++) {
            Vectors.axpy(weights[a] * reciprocal, weights, inverse[a], size);
        }
    }

    /** Eliminates a nonzero from P, and moves the last one into its place. */
    private void remove(int position) {
        removalsLeft--;
        double[] response = responses[position];
        double[] pivotRow = inverse[position];
        double stiffness = 1 / pivotRow[position];
        for (int j = 0; j < n; j++) {
            curvatures[j] += response[j] * response[j] * stiffness;
        }
        int last = size - 1;
        for (int a = 0; a < size; a++) {
            if (a != position) {
                double share = -inverse[a][position] * stiffness;
                Vectors.axpy(share, response, responses[a], n);
                Vectors.axpy(share, pivotRow, inverse[a], size);
                inverse[a][position] = inverse[a][last];
            }
        }
        responses[position] = responses[last];
        responses[last] = response;
        inverse[position] = inverse[last];
        inverse[last] = pivotRow;
        variables[position] = variables[last];
        values[position] = values[last];
        size = last;
    }

    private void reserve(int wanted) {
        int had = variables.length;
        if (wanted <= had) {
            return;
        }
        int capacity = wanted + 4;
        variables = Arrays.copyOf(variables, capacity);
        values = Arrays.copyOf(values, capacity);
        weights = new double[capacity];

        responses = Arrays.copyOf(responses, capacity);
        inverse = Arrays.copyOf(inverse, capacity);
        for (int a = 0; a < capacity; a++) {
            responses[a] = a < had ? responses[a] : new double[n];
            inverse[a] = a < had ? Arrays.copyOf(inverse[a], capacity) : new double[capacity];
        }
    }
}
