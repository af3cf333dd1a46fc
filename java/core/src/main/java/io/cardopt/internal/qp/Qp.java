package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.pieces.StatedRules;
import io.cardopt.internal.precise.Collinearity;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * A scaled program: minimise z'Hz/2 + linear'z + constant and the costs of the pieces, the kinks and the {@link Terms},
 * with each variable on one of its pieces, and each row and count in its range. H is positive semidefinite. A point of
 * it holds the n variables and then one slack a row, which equals the row's value without its {@link PieceRow}.
 */
public record Qp(
        Hessian hessian,
        double[] linear,
        double constant,
        double[][] rows,
        double[] rowLower,
        double[] rowUpper,
        Pieces pieces,
        Kinks kinks,
        Terms terms,
        Magnitudes magnitudes) {
    /** Takes the entries of a model's matrix for all that is known of it. */
    public static Qp of(Model model, Scaling scaling) {
        return of(model, scaling, () -> Collinearity.OF_ENTRIES);
    }

    /** Takes the source of {@link Magnitudes#leastCurvature}. */
    public static Qp of(Model model, Scaling scaling, DoubleSupplier leastCurvature) {
        double[] linear = new double[model.size()];
        Arrays.setAll(linear, i -> model.objective().linear()[i] * scaling.variables()[i] / scaling.objective());
        List<Row> rows = scaling.scale(model.rows());
        Domains domains = scaling.scale(model.domains());
        // A piece bears its whole fee, so that no cost is negative.
        double constant = model.objective().constant() / scaling.objective()
                - domains.changes().feesAtZero(domains.changes().fees());
        Hessian hessian = Hessian.of(model.objective().quadratic(), scaling);
        StatedRules rules = StatedRules.of(domains, rows);
        Qp stated = new Qp(
                hessian,
                linear,
                constant,
                rules.coefficients(),
                rows.stream().mapToDouble(Row::lower).toArray(),
                rows.stream().mapToDouble(Row::upper).toArray(),
                rules.pieces(),
                rules.kinks(),
                Terms.NONE,
                Magnitudes.of(model, scaling, hessian, leastCurvature));
        return RowFolding.at(stated, new double[model.size()]);
    }

    public int size() {
        return linear.length;
    }

    public int rowCount() {
        return rows.length;
    }

    /** Returns the number of the first row that limits a term, or else that of the rows. */
    public int firstLimit() {
        return rows.length - terms.limits().size();
    }

    /** Returns the variables that have neither two bounds nor curvature of their own. */
    public int[] unstopped() {
        double[] ridge = hessian.separable();
        return Selection.where(
                size(),
                i -> ridge[i] == 0
                        && Double.isInfinite(pieces.upper(i, pieces.all()[i]) - pieces.lower(i, pieces.all()[i])));
    }

    /** Returns a program that had no terms with some, and with a row for the upper limit of each that has one. */
    public Qp plusTerms(Terms added, double[] limits) {
        int count = rows.length + limits.length;
        double[][] moreRows = Arrays.copyOf(rows, count);
        double[] lower = Arrays.copyOf(rowLower, count);
        double[] upper = Arrays.copyOf(rowUpper, count);
        Arrays.fill(moreRows, rows.length, count, new double[size()]);
        Arrays.fill(lower, rows.length, count, Double.NEGATIVE_INFINITY);
        System.arraycopy(limits, 0, upper, rows.length, limits.length);
        Magnitudes sizes = magnitudes.derived(
                magnitudes.linear(), magnitudes.constant(), Arrays.copyOf(magnitudes.rows(), count), 0);
        return new Qp(hessian, linear, constant, moreRows, lower, upper, pieces, kinks, added, sizes);
    }

    /** Returns the program with other terms in the same places. */
    public Qp withTerms(Terms changed) {
        return new Qp(hessian, linear, constant, rows, rowLower, rowUpper, pieces, kinks, changed, magnitudes);
    }

    public Qp withPieces(Pieces changed) {
        return new Qp(hessian, linear, constant, rows, rowLower, rowUpper, changed, kinks, terms, magnitudes);
    }

    public Qp withHessian(Hessian changed) {
        return new Qp(changed, linear, constant, rows, rowLower, rowUpper, pieces, kinks, terms, magnitudes);
    }

    /** Returns the program with another quadratic objective. */
    public Qp withObjective(Hessian newHessian, double[] newLinear, double newConstant) {
        Magnitudes sizes = Magnitudes.of(newLinear, newConstant, rows.length);
        sizes = magnitudes.derived(sizes.linear(), sizes.constant(), magnitudes.rows(), 0);
        return new Qp(newHessian, newLinear, newConstant, rows, rowLower, rowUpper, pieces, kinks, terms, sizes);
    }

    /** Returns the program that asks only for a feasible point. */
    public Qp withoutObjective() {
        Qp flat = withObjective(Hessian.zero(size()), new double[size()], 0);
        return new Qp(
                flat.hessian,
                flat.linear,
                0,
                rows,
                rowLower,
                rowUpper,
                pieces,
                kinks.withoutCosts(),
                new Terms(null, terms.limits()),
                flat.magnitudes);
    }

    /** Returns the slopes of the Lagrangian at a fit, with the Hessian times a weight and without the kinks. */
    public double[] slopes(Fit fit, double weight) {
        int[] variables = new int[fit.support().length];
        double[] values = new double[variables.length];
        int count = 0;
        for (int a = 0; a < variables.length; a++) {
            variables[count] = fit.support()[a];
            values[count] = weight * fit.values()[a];
            count += values[count] != 0 ? 1 : 0;
        }
        double[] slopes = linear.clone();
        hessian.addProduct(variables, values, count, slopes, new double[count][]);
        Vectors.combine(rows, fit.multipliers(), rows.length, slopes, slopes.length);
        return slopes;
    }

    /** Adds the kinks' share to those slopes. */
    public void addKinkSlopes(double[] slopes, Fit fit) {
        if (kinks.exist()) {
            new KinkPrices(kinks).convex(fit.multipliers(), true).addSlopes(slopes, fit.point(size()), pieces);
        }
    }

    /** Returns what a variable adds to a row at t. */
    public double rowTerm(int row, int i, double t) {
        int j = kinks.count(i) == 0 ? -1 : Arrays.binarySearch(kinks.rows(), row);
        return rows[row][i] * t + (j < 0 ? 0 : kinks.term(kinks.weights()[j], i, t));
    }

    /** Returns the steepest slope of that. */
    public double steepest(int row, int i) {
        return Math.abs(rows[row][i]) + kinks.rowSlope(row, i, kinks.count(i));
    }

    /** Returns the point with the given variables, and slacks that equal the rows' values. */
    public double[] withSlacks(double[] z) {
        double[] point = Arrays.copyOf(z, size() + rows.length);
        Arrays.fill(point, size(), point.length, 0);
        for (int i : Selection.where(size(), i -> z[i] != 0)) {
            for (int r = 0; r < rows.length; r++) {
                point[size() + r] += rowTerm(r, i, z[i]);
            }
        }
        return point;
    }
}
