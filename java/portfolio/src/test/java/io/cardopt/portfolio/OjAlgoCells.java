package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.linear;
import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.N;

import io.cardopt.portfolio.Cells.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Has ojAlgo solve each cell of a mandate. */
final class OjAlgoCells {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private static final double FAR = 1000;

    private final RandomRebalance mandate;
    private final double[] mean;
    private final List<Cell> cells;

    OjAlgoCells(RandomRebalance mandate) {
        this.mandate = mandate;
        mean = mandate.base.mean;
        cells = Cells.of(mandate);
    }

    /** Returns each feasible cell's minimiser of x'Qx plus linear terms, perhaps with a floor on the net return. */
    Stream<double[]> minimizers(Function<Cell, double[]> linear, double floor) {
        return cells.stream().flatMap(cell -> {
            ExpressionsBasedModel model = model(linear.apply(cell));
            List<double[]> rows = new ArrayList<>(cell.rows());
            if (Double.isFinite(floor)) {
                rows.add(linear(i -> mean[i] - cell.cost()[i], -cell.cost()[N] - floor));
            }
            if (mandate.minCash == mandate.maxCash) {
                rows.remove(0);
                double[] budget = rows.remove(0);
                row(model, budget).level(-budget[N]);
            }
            rows.forEach(row -> row(model, row).lower(-row[N]));
            IntStream.range(0, N)
                    .forEach(i -> model.getVariable(i).lower(cell.from()[i]).upper(cell.to()[i]));
            return checked(model.minimise(), 1, cell)
                    .filter(x -> RandomMandate.dot(mean, x) - mandate.cost(x) >= floor - 1e-10);
        });
    }

    /**
     * Returns each feasible cell's portfolio of the highest Sharpe ratio, as the least variance per unit of excess. The
     * weights must add up to 1: a constant c is written c times their sum, so every row holds for any multiple of them.
     */
    Stream<double[]> tangencies(double riskFree) {
        return cells.stream().flatMap(cell -> {
            ExpressionsBasedModel model = model(new double[N]);
            row(model, vector(i -> 10 * (mean[i] - cell.cost()[i] - cell.cost()[N] - riskFree)))
                    .level(1);
            cell.rows().stream()
                    .skip(2)
                    .forEach(row -> row(model, vector(i -> row[i] + row[N])).lower(0));
            IntStream.range(0, N).forEach(j -> {
                Expression above = row(model, vector(i -> (i == j ? 1 : 0) - cell.from()[j]))
                        .lower(0);
                if (cell.from()[j] == cell.to()[j]) {
                    above.upper(0);
                } else {
                    row(model, vector(i -> cell.to()[j] - (i == j ? 1 : 0))).lower(0);
                }
            });
            Optimisation.Result result = model.minimise();
            return checked(
                    result,
                    IntStream.range(0, N).mapToDouble(result::doubleValue).sum(),
                    cell);
        });
    }

    private ExpressionsBasedModel model(double[] linear) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.iterations_abort = 100;
        IntStream.range(0, N)
                .forEach(i -> model.addVariable().lower(-FAR).upper(FAR).weight(linear[i]));
        Expression variance = model.addExpression().weight(1);
        IntStream.range(0, N * N).forEach(e -> variance.set(e / N, e % N, mandate.base.covariance[e / N][e % N]));
        return model;
    }

    private Stream<double[]> checked(Optimisation.Result result, double scale, Cell cell) {
        double[] x = vector(i -> Math.max(cell.from()[i], Math.min(cell.to()[i], result.doubleValue(i) / scale)));
        return result.getState().isFeasible() && mandate.violation(x) <= 1e-9 ? Stream.of(x) : Stream.empty();
    }

    private static Expression row(ExpressionsBasedModel model, double[] coefficients) {
        Expression row = model.addExpression();
        IntStream.range(0, N).forEach(i -> row.set(i, coefficients[i]));
        return row;
    }
}
