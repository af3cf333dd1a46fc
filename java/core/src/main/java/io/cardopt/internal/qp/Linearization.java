package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.ScenarioPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tangent for each of a program's {@link Terms}. Put in their places, they leave a quadratic program that is a
 * relaxation, so its bounds and its proofs of infeasibility hold however the tangents were found.
 */
public record Linearization(@Nullable Tangent objective, List<Tangent> limits) {
    /** Returns the tangents at a point, or those of the prices that a solver found there. */
    public static Linearization at(Terms terms, double[] z, List<ScenarioPrices> prices) {
        ConvexTerm objective = terms.objective();
        return new Linearization(
                objective == null ? null : objective.tangent(z, ScenarioPrices.of(prices, 0)),
                IntStream.range(0, terms.limits().size())
                        .mapToObj(c -> terms.limits().get(c).tangent(z, ScenarioPrices.of(prices, c + 1)))
                        .toList());
    }

    /** Returns the prices of the objective, and then those of each limit. */
    public List<ScenarioPrices> prices() {
        List<ScenarioPrices> prices = new ArrayList<>();
        prices.add(objective == null ? ScenarioPrices.NONE : objective.prices());
        limits.forEach(limit -> prices.add(limit.prices()));
        return prices;
    }

    /** Returns the relaxation, which has the same rows. */
    public Qp of(Qp qp) {
        int[] rows = new int[limits.size()];
        Arrays.setAll(rows, c -> qp.firstLimit() + c);
        return of(qp, rows);
    }

    /**
     * Returns the relaxation in which the limits' rows give way to one for each tangent, given the row that it is of.
     */
    public Qp of(Qp qp, int[] owners) {
        int first = qp.firstLimit();
        double[][] rows = Arrays.copyOf(qp.rows(), first + owners.length);
        double[] lower = Arrays.copyOf(qp.rowLower(), rows.length);
        double[] upper = Arrays.copyOf(qp.rowUpper(), rows.length);
        double[] rowSizes = Arrays.copyOf(qp.magnitudes().rows(), rows.length);
        int summands = objective == null ? 0 : objective.summands();
        for (int a = 0; a < owners.length; a++) {
            Tangent cut = limits.get(a);
            rows[first + a] = cut.slopes();
            lower[first + a] = Double.NEGATIVE_INFINITY;
            upper[first + a] = qp.rowUpper()[owners[a]] - cut.intercept();
            rowSizes[first + a] = Math.abs(cut.intercept());
            summands = Math.max(summands, cut.summands());
        }
        double[] linear = qp.linear().clone();
        double[] sizes = qp.magnitudes().linear().clone();
        double intercept = objective == null ? 0 : objective.intercept();
        if (objective != null) {
            Vectors.axpy(1, objective.slopes(), linear, linear.length);
            Vectors.axpy(1, objective.sizes(), sizes, sizes.length);
        }
        return new Qp(
                qp.hessian(),
                linear,
                qp.constant() + intercept,
                rows,
                lower,
                upper,
                qp.pieces(),
                qp.kinks(),
                Terms.NONE,
                qp.magnitudes().derived(sizes, qp.magnitudes().constant() + Math.abs(intercept), rowSizes, summands));
    }
}
