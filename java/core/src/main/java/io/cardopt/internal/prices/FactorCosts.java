package io.cardopt.internal.prices;

import io.cardopt.internal.backend.Exposures;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;

/** Turns prices into each variable's cost, by a product on the back end. One thread at a time uses it. */
public final class FactorCosts implements AutoCloseable {
    /** For a guess: the least specific variance, relative to a typical one, and what keeps dependent rows apart. */
    private static final double LEAST_CURVATURE = 1e-2;

    private static final double RIDGE = 1e-9;

    final Exposures exposures;

    private final Qp qp;
    private final Factors factors;

    public FactorCosts(Qp qp, Factors factors, Run run) {
        this.qp = qp;
        this.factors = factors;
        exposures = run.backend().exposures(factors.loadings(), factors.scales(), qp.rows(), run.team());
    }

    /** Returns what is left of the Lagrangian when |B'z|^2 / 2 gives way to w'B'z - w'w/2, which is nowhere above it. */
    public Minorant minorant(Prices prices, double[] point) {
        double[] costs = new double[qp.size()];
        exposures.times(prices.joined(factors.rank() + qp.rowCount()), costs);
        Vectors.axpy(1, qp.linear(), costs, costs.length);
        double square = Vectors.dot(prices.factors(), prices.factors(), factors.rank());
        double constant = -square / 2 * (1 + Math.ulp(1.0) * (factors.rank() + 2));
        return new Minorant(
                constant, factors.specific(), costs, prices.rows(), point, Math.sqrt(square), factors.rank());
    }

    /** Returns the prices that would be optimal with no pieces or kinks, and with the equations as the only rows. */
    public Prices guess(Run run) {
        int rank = factors.rank();
        int size = rank + qp.rowCount();
        double typical = Selection.positiveMedian(factors.specific(), 1);
        double[] weights = new double[qp.size()];
        Arrays.setAll(weights, i -> 1 / Math.max(factors.specific()[i], LEAST_CURVATURE * typical));
        double[][] matrix = new double[size][size];
        exposures.gram(weights, matrix);
        Arrays.setAll(weights, i -> -weights[i] * qp.linear()[i]);
        double[] prices = new double[size];
        exposures.transposeTimes(weights, prices);
        for (int a = 0; a < size; a++) {
            boolean isEquation = a >= rank && qp.rowLower()[a - rank] == qp.rowUpper()[a - rank];
            prices[a] -= isEquation ? qp.rowUpper()[a - rank] : 0;
            matrix[a][a] += a < rank ? 1 : (1 + matrix[a][a]) * (isEquation ? RIDGE : 1 / RIDGE);
        }
        if (!run.backend().cholesky(matrix, size, run.team())) {
            return new Prices(new double[rank], new double[qp.rowCount()], 0);
        }
        run.backend().choleskySolve(matrix, size, prices);
        double[] rows = new double[qp.rowCount()];
        Arrays.setAll(rows, r -> qp.rowLower()[r] == qp.rowUpper()[r] ? prices[rank + r] : 0);
        return new Prices(Arrays.copyOf(prices, rank), rows, 0);
    }

    @Override
    public void close() {
        exposures.close();
    }
}
