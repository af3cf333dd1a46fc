package io.cardopt.internal.prices;

import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Restriction;
import io.cardopt.internal.qp.Terms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a factor form over the variables that are sure to stay inside their pieces, in closed form. They reach the
 * others through the factors and the rows alone, so however many they are, they leave new loadings and one
 * <i>aggregate</i> variable for each row. Dropping their bounds is a relaxation, so a bound on the result always holds.
 *
 * <p>With C their loadings and rows, and D their specific variances, factor {@code diag(I, 0) + C' D^-1 C} into the
 * blocks L11, L21 and L22. A kept variable's loadings b become L11^-1 b, its rows lose L21 times that, and the aggregates
 * have the columns of L22. All is taken about the responses to some prices, so that nothing large cancels.
 */
public final class Elimination {
    /** Raising the diagonal by this share outweighs the rounding of the factor, and only lowers the objective. */
    private static final double RIDGE = 1e-10;

    private final Qp part;
    private final Factors kept;
    private final Prices prices;
    private final int n;
    private final int rank;
    private final int rowCount;
    private final double[][] factor;

    /** The exposures of all fixed variables less their prices: as they are, and times L11^-1. */
    private final double[] offset;

    private final double[] reducedOffset;

    /** L21' times the rows' prices. */
    private final double[] rowCosts;

    private Elimination(Restriction fixed, Factors factors, Prices prices, double[] point, double[][] factor) {
        this.prices = prices;
        this.factor = factor;
        part = fixed.part();
        kept = factors.restrict(fixed.kept());
        n = part.size();
        rank = factors.rank();
        rowCount = part.rowCount();
        double[] outside = point.clone();
        Arrays.stream(fixed.kept()).forEach(i -> outside[i] = 0);
        offset = Prices.at(factors, outside, prices.rows()).factors();
        Vectors.axpy(-1, prices.factors(), offset, rank);
        reducedOffset = offset.clone();
        forward(reducedOffset);
        rowCosts = new double[rank];
        for (int r = 0; r < rowCount; r++) {
            Vectors.axpy(prices.rows()[r], factor[rank + r], rowCosts, rank);
        }
    }

    /**
     * Returns the program on the kept variables and then the aggregates; null if rounding prevents it.
     *
     * @param fixed has the sure variables fixed at their {@link Responses} to the prices, which {@code point} holds
     * @param room how far above the bound at these prices a point may lie and still matter
     */
    public static @Nullable Qp of(
            Restriction fixed, Factors factors, int[] sure, Prices prices, double[] point, double room, Run run) {
        double[][] matrix = gram(fixed.whole(), factors.restrict(sure), sure, point, run);
        for (int a = 0; a < matrix.length; a++) {
            matrix[a][a] = matrix[a][a] * (1 + RIDGE) + (a < factors.rank() ? 1 : RIDGE * RIDGE);
        }
        return run.backend().cholesky(matrix, matrix.length, run.team())
                ? new Elimination(fixed, factors, prices, point, matrix).program(room)
                : null;
    }

    private static double[][] gram(Qp whole, Factors factors, int[] sure, double[] point, Run run) {
        double[][] rows = Selection.columns(whole.rows(), sure);
        for (int r : whole.kinks().rows()) {
            for (int a = 0; a < sure.length; a++) {
                int i = sure[a];
                rows[r][a] += whole.kinks().rowSlope(r, i, whole.kinks().cellAt(i, point[i], true));
            }
        }
        double[][] gram = new double[factors.rank() + rows.length][factors.rank() + rows.length];
        try (Exposures exposures = run.backend().exposures(factors.loadings(), factors.scales(), rows, run.team())) {
            exposures.gram(Arrays.stream(factors.specific()).map(d -> 1 / d).toArray(), gram);
        }
        return gram;
    }

    private void forward(double[] vector) {
        for (int a = 0; a < rank; a++) {
            vector[a] = (vector[a] - Vectors.dot(factor[a], vector, a)) / factor[a][a];
        }
    }

    private Qp program(double room) {
        int size = n + rowCount;
        double[] scales = new double[size];
        Arrays.fill(scales, 1);
        Factors factors = new Factors(new double[size][rank], scales, Arrays.copyOf(kept.specific(), size), rank);
        double[] linear = Arrays.copyOf(part.linear(), size);
        double[] linearTerms = Arrays.copyOf(part.magnitudes().linear(), size);
        double[][] rows = Selection.widen(part.rows(), size);
        double reach = norm(offset) + norm(reducedOffset) + norm(rowCosts);
        for (int i = 0; i < n; i++) {
            double[] loadings = factors.loadings()[i];
            Vectors.axpy(kept.scales()[i], kept.loadings()[i], loadings, rank);
            linear[i] -= Vectors.dot(loadings, offset, rank);
            linearTerms[i] += norm(loadings) * reach;
            forward(loadings);
            linear[i] += Vectors.dot(loadings, reducedOffset, rank) + Vectors.dot(loadings, rowCosts, rank);
            for (int r = 0; r < rowCount; r++) {
                rows[r][i] -= Vectors.dot(factor[rank + r], loadings, rank);
            }
        }
        double[] bounds = addAggregates(factors.specific(), linear, linearTerms, rows, room);
        double[] rowLower = part.rowLower().clone();
        double[] rowUpper = part.rowUpper().clone();
        double[] rowTerms = part.magnitudes().rows().clone();
        for (int r = 0; r < rowCount; r++) {
            double shift = Vectors.dot(factor[rank + r], reducedOffset, rank);
            rowLower[r] += shift;
            rowUpper[r] += shift;
            rowTerms[r] += norm(factor[rank + r]) * norm(reducedOffset);
        }
        double constant = part.constant()
                + (Vectors.dot(reducedOffset, reducedOffset, rank) - Vectors.dot(offset, offset, rank)) / 2
                + Vectors.dot(rowCosts, reducedOffset, rank);
        return new Qp(
                Hessian.of(factors),
                linear,
                constant,
                rows,
                rowLower,
                rowUpper,
                part.pieces().extend(Hessian.scaled(bounds, -1), bounds),
                part.kinks().extend(size),
                Terms.NONE,
                part.magnitudes()
                        .derived(linearTerms, part.magnitudes().constant() + reach * reach, rowTerms, factor.length));
    }

    /**
     * Gives each aggregate a unit in which neither its curvature nor a coefficient is unusually large, and returns their
     * bounds. At the prices an aggregate is zero, and a value t adds its curvature times t^2/2 to the bound.
     */
    private double[] addAggregates(double[] specific, double[] linear, double[] terms, double[][] rows, double room) {
        double typical = Math.sqrt(Selection.positiveMedian(kept.specific(), 1));
        double[] bounds = new double[rowCount];
        for (int a = 0; a < rowCount; a++) {
            double unit = typical;
            for (int r = a; r < rowCount; r++) {
                unit = Math.min(unit, 1 / Math.abs(factor[rank + r][rank + a]));
            }
            specific[n + a] = unit * unit;
            for (int r = a; r < rowCount; r++) {
                rows[r][n + a] = factor[rank + r][rank + a] * unit;
                linear[n + a] -= prices.rows()[r] * rows[r][n + a];
                terms[n + a] += Math.abs(prices.rows()[r] * rows[r][n + a]);
            }
            // Twice as far as a point that matters can go.
            bounds[a] = 2 * Math.sqrt(2 * room) / unit;
        }
        return bounds;
    }

    private double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector, rank));
    }
}
