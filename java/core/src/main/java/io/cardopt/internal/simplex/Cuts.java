package io.cardopt.internal.simplex;

import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import java.util.List;

/** Finds the tangents of the limited terms that cut off the tableau's point. */
final class Cuts {
    /**
     * Tangents reach a curved limit only from outside. After so many, and so many more for each row of the basis, they
     * are moved inwards ten times as far, so that a solve ends with a point that keeps the limit.
     */
    private static final int PATIENCE = 100;

    private static final int PATIENCE_EACH = 30;

    /** How far that may go, relative to the limit. */
    private static final double MAX_DEPTH = 1e-2;

    private final Qp qp;
    private final Tableau tableau;
    private double tolerance;
    private double depth;
    private int count;

    Cuts(Qp qp, Tableau tableau) {
        this.qp = qp;
        this.tableau = tableau;
    }

    void begin(double limitTolerance) {
        tolerance = limitTolerance;
        depth = 0;
        count = 0;
    }

    /** States that tangent as the entering row, and returns its violation; or 0 if every limit holds. */
    double stateMostViolated() {
        List<ConvexTerm> limits = qp.terms().limits();
        double[] z = limits.isEmpty() ? new double[0] : tableau.point();
        Tight.Cut worst = null;
        double most = 0;
        for (int c = 0; c < limits.size(); c++) {
            double upper = qp.rowUpper()[qp.firstLimit() + c];
            Tangent tangent = limits.get(c).tangent(z);
            double violation = tangent.at(z) - upper;
            if (violation > Math.max(most, tolerance * (1 + Math.abs(upper)))) {
                worst = new Tight.Cut(c, tangent);
                most = violation;
            }
        }
        if (worst == null) {
            return 0;
        }
        tableau.state(tableau.basis.size, worst);
        double inwards = limits.get(worst.limit()).isPiecewiseLinear() ? 0 : inwards(worst.limit());
        tableau.basis.constants[tableau.basis.size] += inwards;
        return most + inwards;
    }

    private double inwards(int limit) {
        if (++count > PATIENCE + PATIENCE_EACH * tableau.basis.size) {
            depth = Math.min(MAX_DEPTH, 10 * Math.max(depth, tolerance));
            count = 0;
        }
        return depth * Math.abs(qp.rowUpper()[qp.firstLimit() + limit]);
    }
}
