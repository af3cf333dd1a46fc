package io.cardopt.internal.prices;

import io.cardopt.internal.backend.PieceTable;
import io.cardopt.internal.backend.SoftChoice;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.List;

/**
 * The smoothed dual function of a factor form: the sum of the variables' soft minima, less w'w/2, less each row's and
 * count's price times its limit. Its argument is the prices of the factors, the rows and the counts, in that order.
 *
 * <p>A variable with next to no specific variance would jump between its bounds. A proximal term ties it to its last
 * value, and vanishes as that settles.
 */
final class DualFunction implements AutoCloseable {
    final int rank;

    /** The number of prices. */
    final int size;

    /** The limits of the rows and then the counts. */
    final double[] lower;

    final double[] upper;

    /** Each variable's mean response at the last evaluation. */
    final double[] point;

    /** The median specific variance, which sets the scale of temperatures and tolerances. */
    final double typicalCurvature;

    final FactorCosts factorCosts;
    final SoftChoice choice;

    private final Qp qp;
    private final double[] specific;
    private final int n;
    private final double[] curvatures;
    private final double[] centre;

    /** For each row of the table of pieces: its place among the prices, its price and its usage. */
    private final int[] places;

    private final double[] tablePrices;
    private final double[] usages;
    private final double[] weights;
    private final double[][] couplings;
    private final double[][] corner;
    private final double[] scratch;
    private int[] allowed;

    DualFunction(Qp qp, Factors factors, Run run) {
        this.qp = qp;
        specific = factors.specific();
        n = qp.size();
        rank = factors.rank();
        PieceTable table = table(qp);
        size = rank + qp.rowCount() + table.counts().length;
        lower = Arrays.copyOf(qp.rowLower(), size - rank);
        upper = Arrays.copyOf(qp.rowUpper(), size - rank);
        int[] kinked = qp.kinks().rows();
        places = new int[table.rowCount()];
        Arrays.setAll(places, j -> j < kinked.length ? rank + kinked[j] : size - table.rowCount() + j);
        tablePrices = new double[places.length];
        usages = new double[places.length];
        couplings = new double[places.length][n];
        corner = new double[places.length][places.length];
        weights = new double[n];
        point = new double[n];
        curvatures = new double[n];
        centre = new double[n];
        scratch = new double[size];
        allowed = qp.pieces().all();
        typicalCurvature = Selection.positiveMedian(specific, 1);
        factorCosts = new FactorCosts(qp, factors, run);
        choice = run.backend().softChoice(table, run.team());
    }

    private static PieceTable table(Qp qp) {
        Pieces pieces = qp.pieces();
        Kinks kinks = qp.kinks();
        int[][] counts = pieces.counts().stream().map(Count::takers).toArray(int[][]::new);
        return new PieceTable(
                pieces.from(), pieces.to(), pieces.costs(), kinks.at(), kinks.costs(), kinks.weights(), counts);
    }

    /** Sets the pieces that each variable may take, and the counts' ranges. An {@link #anchor} must follow. */
    void restrict(int[] newAllowed, List<Count> counts) {
        allowed = newAllowed;
        for (int q = 0; q < counts.size(); q++) {
            lower[qp.rowCount() + q] = counts.get(q).fewest();
            upper[qp.rowCount() + q] = counts.get(q).most();
        }
    }

    /**
     * Ties each variable with less than the given curvature to a value, and corrects its cost for that.
     *
     * @return the greatest pull of the old ties at those values
     */
    double anchor(double[] values, double leastCurvature, double[] costs) {
        double greatest = 0;
        for (int i = 0; i < n; i++) {
            if (curvatures[i] > specific[i]) {
                costs[i] += (curvatures[i] - specific[i]) * centre[i];
                greatest = Math.max(greatest, (curvatures[i] - specific[i]) * Math.abs(values[i] - centre[i]));
            }
            curvatures[i] = specific[i] < leastCurvature ? leastCurvature : specific[i];
            centre[i] = values[i];
            costs[i] -= (curvatures[i] - specific[i]) * centre[i];
        }
        choice.restrict(allowed, curvatures);
        return greatest;
    }

    /** Writes each variable's cost at some prices. An {@link #anchor} must follow. */
    void costsAt(double[] prices, double[] costs) {
        factorCosts.exposures.times(prices, costs);
        Vectors.axpy(1, qp.linear(), costs, n);
        Arrays.fill(curvatures, 0);
    }

    /** Returns the costs at which the variables would choose the given values if no row had a price. */
    double[] costsThatGive(double[] values) {
        Kinks kinks = qp.kinks();
        double[] costs = new double[n];
        Arrays.setAll(
                costs,
                i -> -curvatures[i] * values[i] - kinks.slope(kinks.costs(), i, kinks.cellAt(i, values[i], true)));
        return costs;
    }

    /** Returns the value at some prices, given the costs that they make, up to a constant. */
    double evaluate(double[] prices, double[] costs, double temperature) {
        for (int j = 0; j < places.length; j++) {
            tablePrices[j] = prices[places[j]];
        }
        double value = choice.choose(costs, tablePrices, temperature, point, usages);
        for (int a = rank; a < size; a++) {
            value -= prices[a] == 0 ? 0 : prices[a] * limit(a, prices[a]);
        }
        return value - Vectors.dot(prices, prices, rank) / 2;
    }

    /** Returns that constant, for the last evaluation: the program's own, less the proximal terms. */
    double constant() {
        double constant = qp.constant();
        for (int i = 0; i < n; i++) {
            constant -= (curvatures[i] - specific[i]) * point[i] * (point[i] / 2 - centre[i]);
        }
        return constant;
    }

    private double limit(int place, double sign) {
        return sign > 0 ? upper[place - rank] : lower[place - rank];
    }

    /** Returns the last evaluation's slope along a step that changes the costs so much, just after or before it. */
    double slope(double[] prices, double[] step, double[] costChanges, boolean after) {
        double slope = Vectors.dot(point, costChanges, n) - Vectors.dot(prices, step, rank);
        for (int j = 0; j < places.length; j++) {
            slope += usages[j] * step[places[j]];
        }
        for (int a = rank; a < size; a++) {
            slope -= step[a] == 0 ? 0 : step[a] * limit(a, prices[a] != 0 ? prices[a] : after ? step[a] : -step[a]);
        }
        return slope;
    }

    /** Writes the last evaluation's gradient without the limits: B'z - w, and the value of each row and count. */
    void gradient(double[] prices, double[] gradient) {
        Arrays.fill(gradient, 0);
        factorCosts.exposures.transposeTimes(point, gradient);
        Vectors.axpy(-1, prices, gradient, rank);
        for (int j = 0; j < places.length; j++) {
            gradient[places[j]] += usages[j];
        }
    }

    /** Writes the lower triangle of minus its Hessian, and returns the number of variables that add to it. */
    int hessian(double[][] matrix) {
        int columns = rank + qp.rowCount();
        choice.secondDerivatives(weights, couplings, corner);
        factorCosts.exposures.gram(weights, matrix);
        for (int a = 0; a < size; a++) {
            if (a < rank) {
                matrix[a][a]++;
            } else if (a >= columns) {
                Arrays.fill(matrix[a], 0);
            }
        }
        for (int j = 0; j < places.length; j++) {
            factorCosts.exposures.transposeTimes(couplings[j], scratch);
            for (int b = 0; b < columns; b++) {
                matrix[Math.max(b, places[j])][Math.min(b, places[j])] += (b == places[j] ? 2 : 1) * scratch[b];
            }
            for (int l = 0; l <= j; l++) {
                matrix[places[j]][places[l]] += corner[j][l];
            }
        }
        int moving = 0;
        for (double weight : weights) {
            moving += weight > 0 ? 1 : 0;
        }
        return moving;
    }

    /** Moves the last evaluation's responses as the last Hessian says that they follow a change of the costs. */
    void extrapolate(double[] costChanges) {
        Arrays.setAll(point, i -> point[i] - weights[i] * costChanges[i]);
        Arrays.setAll(usages, j -> usages[j] - Vectors.dot(couplings[j], costChanges, n));
    }

    @Override
    public void close() {
        choice.close();
        factorCosts.close();
    }
}
