package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.pieces.KinkPrices;
import java.util.Arrays;
import java.util.List;

/** A point of a quadratic program with multipliers for its rows, and what follows from them. */
public final class Iterate {
    /** The rounding error of a row's value, relative to the largest variable. */
    private static final double RESIDUAL_NOISE = 1e-15;

    /** The variables, then the slacks. */
    public final double[] z;

    public final double[] multipliers;

    /** Hz + linear. */
    final double[] gradient;

    /** The gradient plus A' multipliers, for variables and slacks. */
    public final double[] reducedCosts;

    /** The square roots of the diagonal of H. As H is semidefinite, |H_ij| is at most roots_i * roots_j. */
    final double[] roots;

    /** The variables that are not zero. */
    public final int[] nonzeros;

    public int nonzeroCount;

    /** The sum of roots_i |z_i|, which bounds the terms of Hz. */
    double rootSum;

    /** Each row's value less its slack, and the sum of the sizes of its terms. */
    final double[] residual;

    final double[] rowTerms;

    /** What the rows' kinks add to the reduced costs. */
    final KinkPrices kinkPrices;

    private final Qp qp;
    private final int n;
    private final double[][] columns;
    private final double[] values;
    private double largest;

    public Iterate(Qp qp) {
        this.qp = qp;
        n = qp.size();
        int m = qp.rowCount();
        z = new double[n + m];
        multipliers = new double[m];
        gradient = new double[n + m];
        reducedCosts = new double[n + m];
        roots = new double[n + m];
        for (int i = 0; i < n; i++) {
            roots[i] = Math.sqrt(Math.max(0, qp.hessian().diagonal()[i]));
        }
        kinkPrices = new KinkPrices(qp.kinks());
        nonzeros = new int[n];
        residual = new double[m];
        rowTerms = new double[m];
        columns = new double[n][];
        values = new double[n];
    }

    /** Recomputes the gradient and the residual from z, so that no error builds up. */
    void refresh() {
        findNonzeros();
        System.arraycopy(qp.linear(), 0, gradient, 0, n);
        qp.hessian().addProduct(nonzeros, values, nonzeroCount, gradient, columns);
        for (int r = 0; r < residual.length; r++) {
            refreshRow(r);
        }
    }

    /** Takes a point and multipliers that were found elsewhere. Each slack goes as near to its row as it may. */
    public void adopt(double[] point, double[] rowMultipliers) {
        System.arraycopy(qp.withSlacks(point), 0, z, 0, z.length);
        System.arraycopy(rowMultipliers, 0, multipliers, 0, multipliers.length);
        for (int r = 0; r < multipliers.length; r++) {
            double side = multipliers[r] > 0 ? qp.rowUpper()[r] : qp.rowLower()[r];
            z[n + r] = multipliers[r] != 0 ? side : Math.max(qp.rowLower()[r], Math.min(qp.rowUpper()[r], z[n + r]));
        }
        refresh();
    }

    private void findNonzeros() {
        int count = 0;
        for (int i = 0; i < n; i++) {
            nonzeros[count] = i;
            count += z[i] != 0 ? 1 : 0;
        }
        nonzeroCount = count;
        rootSum = 0;
        largest = 1;
        for (int a = 0; a < count; a++) {
            int i = nonzeros[a];

            values[a] = z[i];
            double size = Math.abs(z[i]);
            rootSum += roots[i] * size;
            largest = size > largest ? size : largest;
        }
    }

    private void refreshRow(int r) {
        double[] row = qp.rows()[r];
        double sum = -z[n + r];
        double terms = Math.abs(sum) + qp.magnitudes().rows()[r];
        for (int a = 0; a < nonzeroCount; a++) {
            double term = row[nonzeros[a]] * values[a];
            sum += term;
            terms += Math.abs(term);
        }
        int j = Arrays.binarySearch(qp.kinks().rows(), r);
        for (int a = 0; a < nonzeroCount && j >= 0; a++) {
            sum += qp.kinks().term(qp.kinks().weights()[j], nonzeros[a], values[a]);
            terms += qp.kinks().steepest(qp.kinks().weights()[j], nonzeros[a]) * Math.abs(values[a]);
        }
        residual[r] = sum;
        rowTerms[r] = terms;
    }

    /** Recomputes the reduced costs from the gradient and the multipliers. */
    public void price() {
        System.arraycopy(gradient, 0, reducedCosts, 0, n);
        Vectors.combine(qp.rows(), multipliers, multipliers.length, reducedCosts, n);
        for (int r = 0; r < multipliers.length; r++) {
            reducedCosts[n + r] = -multipliers[r];
        }
        if (qp.kinks().exist()) {
            kinkPrices.ofRows(multipliers);
        }
    }

    /** Returns the largest residual beyond rounding, relative to its row's terms. */
    public double infeasibility() {
        double worst = 0;
        for (int r = 0; r < residual.length; r++) {
            double excess = Math.abs(residual[r]) - RESIDUAL_NOISE * largest;
            worst = excess <= 0 ? worst : Math.max(worst, excess / rowTerms[r]);
        }
        return worst;
    }

    /** Returns the sum of the multipliers' sizes. */
    public double multiplierSum() {
        double sum = 0;
        for (double multiplier : multipliers) {
            sum += Math.abs(multiplier);
        }
        return sum;
    }

    /** Returns the objective, without the costs of the pieces. */
    public double value() {
        double twice = 0;
        for (int a = 0; a < nonzeroCount; a++) {
            twice += values[a] * (gradient[nonzeros[a]] + qp.linear()[nonzeros[a]])
                    + 2 * qp.kinks().term(qp.kinks().costs(), nonzeros[a], values[a]);
        }
        return twice / 2 + qp.constant();
    }

    public ConvexSolver.Solution solution(Fit.End end) {
        return new ConvexSolver.Solution(
                end, z, multipliers, value(), Vectors.dot(residual, residual, residual.length), List.of());
    }

    /**
     * Returns what is left of the Lagrangian when z'(H - diag(separable))z/2 gives way to its tangent here. The reduced
     * costs must be up to date.
     *
     * @param costs receives the minorant's costs
     */
    public Minorant minorant(double[] separable, double[] costs) {
        int summands = nonzeroCount + qp.hessian().depth();
        System.arraycopy(reducedCosts, 0, costs, 0, n);
        double tangent = 0;
        double terms = rootSum * rootSum;
        for (int a = 0; a < nonzeroCount; a++) {
            int i = nonzeros[a];
            tangent -= z[i] * (gradient[i] - qp.linear()[i] - separable[i] * z[i]) / 2;
            terms += Math.abs(z[i] * qp.linear()[i]);
            costs[i] -= separable[i] * z[i];
        }
        double margin = Math.ulp(1.0) * (summands + 15) * terms;
        return new Minorant(tangent - margin, separable, costs, multipliers, z, rootSum, summands);
    }
}
