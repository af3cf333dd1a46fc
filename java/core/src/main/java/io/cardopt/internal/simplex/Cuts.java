package io.cardopt.internal.simplex;

import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import java.util.List;

/** Finds the tangents of the limited terms that cut off the tableau's point. */
final class Cuts {
    /**
     * Tangents only approach a curved limit. A solve takes so many, and more until their pivots have cost about so many
     * multiplications.
     */
    private static final int PATIENCE = 100;

    private static final double PATIENCE_WORK = 4e6;

    /** So many times more for a path, as no other method goes on from where it ends. */
    private static final double PATH_PATIENCE = 8;

    private final Qp qp;
    private final Tableau tableau;
    private double tolerance;
    private int curvedCount;

    Cuts(Qp qp, Tableau tableau) {
        this.qp = qp;
        this.tableau = tableau;
    }

    void begin(double limitTolerance) {
        tolerance = limitTolerance;
        curvedCount = 0;
    }

    /**
     * States that tangent as the entering row, and returns its violation; or 0 if every limit holds but for rounding.
     */
    double stateMostViolated(double rounding) {
        List<ConvexTerm> limits = qp.terms().limits();
        double[] z = limits.isEmpty() ? new double[0] : tableau.point();
        Tight.Cut worst = null;
        double most = 0;
        for (int c = 0; c < limits.size(); c++) {
            double upper = qp.rowUpper()[qp.firstLimit() + c];
            Tangent tangent = limits.get(c).tangent(z);
            double violation = tangent.at(z) - upper;
            if (violation > Math.max(Math.max(most, rounding), tolerance * (1 + Math.abs(upper)))) {
                worst = new Tight.Cut(c, tangent);
                most = violation;
            }
        }
        if (worst != null) {
            tableau.state(tableau.basis.size, worst);
            curvedCount += limits.get(worst.limit()).isPiecewiseLinear() ? 0 : 1;
        }
        return most;
    }

    boolean areExhausted() {
        boolean isPath = tableau.falls != null && tableau.falls.loss.isPath();
        return curvedCount
                > PATIENCE + (isPath ? PATH_PATIENCE : 1) * PATIENCE_WORK / Math.pow(tableau.basis.size + 20, 2);
    }
}
