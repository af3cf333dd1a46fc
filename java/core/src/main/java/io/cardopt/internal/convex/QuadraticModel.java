package io.cardopt.internal.convex;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Memory;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Linearization;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Restriction;
import io.cardopt.internal.qp.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The quadratic program that agrees with a program's terms at a point, on some of the variables.
 *
 * @param restriction leads from the linearised program to those variables
 * @param centre their values at the point, with slacks
 * @param curvature what the terms add to the Hessian; empty if nothing
 */
public record QuadraticModel(Qp qp, Restriction restriction, double[] centre, double[][] curvature) {
    /** Keeps the model of a search definite. */
    private static final double SEARCH_DAMPING = 1e-4;

    /** The few scenarios near a kink understate the curvature along some directions, so their model needs more. */
    private static final double KINK_DAMPING = 0.03;

    /**
     * Returns a model to search near a fit, with the kinks of the terms smoothed. The objective must be defined there.
     *
     * @param entrants how many variables at rest it takes in
     * @param margins how far inside its limit each tangent is to lie
     */
    public static QuadraticModel near(Qp qp, Fit fit, int entrants, double[] margins) {
        double[] point = fit.point(qp.size());
        // An infeasible fit's multipliers say nothing of the objective.
        double[] multipliers = fit.isFeasible() ? fit.multipliers() : new double[qp.rowCount()];
        Terms smooth = qp.terms().map(term -> term.smoothed(point));
        Qp linearised = Linearization.at(smooth, point, List.of()).of(qp);
        for (int c = 0; c < margins.length; c++) {
            double bias = smooth.limits().get(c).value(point)
                    - qp.terms().limits().get(c).value(point);
            linearised.rowUpper()[qp.firstLimit() + c] += bias - margins[c];
        }
        double[] slopes = linearised.slopes(fit.withMultipliers(multipliers), 1);
        int[] set = WorkingSet.of(
                qp.pieces(), point, WorkingSet.descents(linearised, point, slopes, multipliers), entrants);
        ConvexTerm objective = qp.terms().objective();
        double share = objective != null && objective.isPiecewiseLinear() ? KINK_DAMPING : SEARCH_DAMPING;
        double[] weights = Arrays.copyOfRange(multipliers, qp.firstLimit(), multipliers.length);
        return of(smooth, linearised, point, set, weights, share, SEARCH_DAMPING);
    }

    /**
     * Returns the model of a program.
     *
     * @param linearised the program with its tangents at the point, and only those pieces that are allowed
     * @param weights the multiplier of each limit
     * @param share by how much of itself to raise the diagonal of the terms' curvature, if they have any
     * @param damping what to add to it besides
     */
    static QuadraticModel of(
            Terms terms, Qp linearised, double[] point, int[] set, double[] weights, double share, double damping) {
        double[] withSlacks = linearised.withSlacks(point);
        Restriction restriction =
                Restriction.of(linearised, set, linearised.pieces().choiceAt(point), withSlacks);
        double[] centre = restriction.project(withSlacks);
        double[][] curvature = curvature(terms, point, set, weights);
        for (int a = 0; a < curvature.length; a++) {
            curvature[a][a] += share * curvature[a][a] + damping;
        }
        Qp part = restriction.part();
        return new QuadraticModel(
                curvature.length == 0 ? part : curved(part, curvature, centre), restriction, centre, curvature);
    }

    private static double[][] curvature(Terms terms, double[] point, int[] set, double[] weights) {
        ConvexTerm objective = terms.objective();
        int[] curved = Selection.where(
                weights.length, c -> weights[c] > 0 && terms.limits().get(c).isCurved());
        if (objective == null && curved.length == 0) {
            return new double[0][];
        }
        Memory.requireHeap(4.0 * set.length * set.length * Double.BYTES, "a model of " + set.length + " variables");
        double[][] block = new double[set.length][set.length];
        if (objective != null) {
            objective.addCurvature(point, set, 1, block);
        }
        for (int c : curved) {
            terms.limits().get(c).addCurvature(point, set, weights[c], block);
        }
        return block;
    }

    /** Adds {@code (z - centre)'B(z - centre)/2} to a program. */
    private static Qp curved(Qp part, double[][] curvature, double[] centre) {
        int n = part.size();
        double[] pull = new double[n];
        Vectors.combine(curvature, centre, n, pull, n);
        double[] linear = part.linear().clone();
        Vectors.axpy(-1, pull, linear, n);
        double[][] hessian = part.hessian().block(IntStream.range(0, n).toArray());
        for (int a = 0; a < n; a++) {
            Vectors.axpy(1, curvature[a], hessian[a], n);
        }
        return part.withObjective(Hessian.of(hessian), linear, part.constant() + Vectors.dot(pull, centre, n) / 2);
    }

    public int[] set() {
        return restriction.kept();
    }

    /** Returns the centre as a fit of the model. */
    public Fit centreWith(double[] multipliers) {
        return Fit.at(Fit.End.OPTIMAL, Selection.where(qp.size(), i -> centre[i] != 0), centre, multipliers, 0, 0);
    }

    /** Returns d'Bd for the step d from the centre to a point of the model. */
    double curvatureTo(double[] reached) {
        int n = curvature.length;
        double[] step = Arrays.copyOf(reached, n);
        Vectors.axpy(-1, centre, step, n);
        double[] product = new double[n];
        Vectors.combine(curvature, step, n, product, n);
        return Math.max(0, Vectors.dot(product, step, n));
    }

    /** Returns a point of the whole program with the model's variables at other values. */
    public double[] lift(double[] reached, double[] point) {
        double[] lifted = point.clone();
        for (int a = 0; a < set().length; a++) {
            lifted[set()[a]] = reached[a];
        }
        return lifted;
    }
}
