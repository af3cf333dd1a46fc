package io.cardopt.internal.proof;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a bound owes for the slopes that {@link PieceMinimum} takes for rounding. Together, variables that nothing stops
 * can turn slopes r into a gain of r'G^-1 r / 2, where G is their block of the Hessian plus A'A for the rows that hold
 * them. For nearly collinear variables that is much, however small r is.
 */
final class FlatSlopes {
    /** The least eigenvalues that are tried on G with a unit diagonal. The last is still beyond a factor's rounding. */
    private static final double[] TRIED = {1e-6, 1e-12};

    /** The factor by which a pivot typically exceeds the least eigenvalue. */
    private static final double PIVOT_EXCESS = 4;

    private final Qp qp;
    private final Run run;
    private final double[] slopes;
    private final BitSet flat = new BitSet();

    /** The variables and rows that were last tested, and the eigenvalue that they passed with, or 0. */
    private BitSet tested = new BitSet();

    private int[] testedRows = new int[0];
    private double passed;

    FlatSlopes(Qp qp, Run run) {
        this.qp = qp;
        this.run = run;
        slopes = new double[qp.size()];
    }

    /** Notes how steeply a variable's cost may fall without end. */
    void add(int i, double slope) {
        slopes[i] = slope;
        flat.set(i);
    }

    /** Returns the most that the slopes since the last call can gain. */
    double settle(double[] multipliers) {
        if (flat.isEmpty()) {
            return 0;
        }
        int[] rows =
                Selection.where(multipliers.length, r -> multipliers[r] != 0 || qp.rowLower()[r] == qp.rowUpper()[r]);
        double squares = 0;
        for (int i = flat.nextSetBit(0); i >= 0; i = flat.nextSetBit(i + 1)) {
            double diagonal = diagonal(i, rows);
            squares += diagonal > 0 ? slopes[i] * slopes[i] / diagonal : 0;
            flat.set(i, diagonal > 0);
        }
        double gain = squares > 0 ? squares / (2 * leastEigenvalue(rows)) : 0;
        flat.clear();
        return gain;
    }

    private double diagonal(int i, int[] rows) {
        double diagonal = qp.hessian().diagonal()[i];
        for (int r : rows) {
            diagonal += qp.rows()[r][i] * qp.rows()[r][i];
        }
        return diagonal;
    }

    /** A block has no smaller eigenvalue than the matrix, and the nodes of a dive mostly drop variables. */
    private double leastEigenvalue(int[] rows) {
        boolean isKnown = Arrays.equals(rows, testedRows)
                && (passed == TRIED[0] ? flat.stream().allMatch(tested::get) : flat.equals(tested));
        if (!isKnown) {
            tested = (BitSet) flat.clone();
            testedRows = rows;
            int[] variables = flat.stream().toArray();
            passed = Arrays.stream(TRIED)
                    .filter(least -> exceeds(variables, rows, least))
                    .findFirst()
                    .orElse(0);
        }
        return passed > 0
                ? passed
                : qp.magnitudes().leastCurvature().getAsDouble() * shareOfHessian(rows) / PIVOT_EXCESS;
    }

    /** The least curvature is relative to the Hessian's diagonal, which may be a small part of that of G. */
    private double shareOfHessian(int[] rows) {
        double own = flat.stream().mapToDouble(i -> qp.hessian().diagonal()[i]).sum();
        return own > 0 ? own / flat.stream().mapToDouble(i -> diagonal(i, rows)).sum() : 1;
    }

    private boolean exceeds(int[] variables, int[] rows, double least) {
        Factors factors = qp.hessian().factors();
        boolean lacksRank = factors != null
                && Selection.those(variables, i -> factors.specific()[i] == 0).length > factors.rank() + rows.length;
        if (lacksRank || variables.length > Hessian.MAX_MULTIPLIED) {
            return false;
        }
        double[][] coefficients = Selection.columns(
                Arrays.stream(rows).mapToObj(r -> qp.rows()[r]).toArray(double[][]::new), variables);
        double[][] triangle = new double[variables.length][];
        for (int a = 0; a < triangle.length; a++) {
            triangle[a] = new double[a + 1];
            qp.hessian().gather(variables[a], variables, a + 1, triangle[a]);
            for (double[] row : coefficients) {
                Vectors.axpy(row[a], row, triangle[a], a + 1);
            }
            triangle[a][a] *= 1 - least;
        }
        return run.backend().cholesky(triangle, triangle.length, run.team());
    }
}
