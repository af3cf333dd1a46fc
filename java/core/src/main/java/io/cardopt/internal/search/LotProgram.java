package io.cardopt.internal.search;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What runs of {@link Annealing} share: a program on {@link Ladder}s, and its state at a start. Its limits are the rows
 * and then the counts.
 *
 * @param start each variable's rung
 * @param sums what the start adds to each limit
 * @param weights the least weight of each limit's penalty
 * @param leeway by how much each limit may be broken at that weight; none for a count
 * @param roughness what a step of one lot costs at a minimum, for each nonzero in ascending order
 */
record LotProgram(
        Ladder[] ladders,
        double[][] hessian,
        int[] start,
        double[] gradient,
        double[] sums,
        double[] lower,
        double[] upper,
        double[] weights,
        double[] leeway,
        double[] roughness) {

    /** A penalty is exact only with a weight above the multiplier. */
    private static final double MARGIN = 1.5;

    /** A row may be broken by so many of its coarsest lots before it turns rigid. */
    private static final double LEEWAY = 4;

    /** Takes a point on the lots, and the multipliers of a relaxation near it. */
    static LotProgram of(Qp qp, double[] point, double[] multipliers, Run run) {
        int n = qp.size();
        double entry = Selection.positiveMedian(
                        Arrays.stream(point, 0, n).map(Math::abs).toArray(), 1)
                / 2;
        double[][] hessian =
                qp.hessian().multipliedOut(run).block(IntStream.range(0, n).toArray());
        double[] gradient = qp.linear().clone();
        Vectors.combine(hessian, point, n, gradient, n);
        double[] slopes = gradient.clone();
        Vectors.combine(qp.rows(), multipliers, multipliers.length, slopes, n);
        Ladder[] ladders = new Ladder[n];
        int[] start = new int[n];
        double[] sums = new double[qp.rowCount() + qp.pieces().counts().size()];
        for (int i = 0; i < n; i++) {
            ladders[i] = Ladder.of(qp, i, point[i], point[i] != 0 ? point[i] : Math.copySign(entry, -slopes[i]));
            start[i] = Arrays.binarySearch(ladders[i].values(), point[i]);
            Vectors.axpy(1, Ladder.amounts(qp, i, point[i]), sums, sums.length);
        }
        List<Count> counts = qp.pieces().counts();
        double[] lower = DoubleStream.concat(
                        Arrays.stream(qp.rowLower()), counts.stream().mapToDouble(Count::fewest))
                .toArray();
        double[] upper = DoubleStream.concat(
                        Arrays.stream(qp.rowUpper()), counts.stream().mapToDouble(Count::most))
                .toArray();
        double[] roughness = roughness(qp, point, gradient);
        double typical = roughness[roughness.length / 2];
        double lot = Selection.positiveMedian(qp.pieces().lots().sizes(), 1);
        double[] weights = new double[sums.length];
        double[] leeway = new double[sums.length];
        for (int r = 0; r < multipliers.length; r++) {
            weights[r] = MARGIN * Math.abs(multipliers[r]) + typical / lot;
            leeway[r] = LEEWAY * coarsestLot(qp, r, point);
        }
        return new LotProgram(ladders, hessian, start, gradient, sums, lower, upper, weights, leeway, roughness);
    }

    private static double coarsestLot(Qp qp, int row, double[] point) {
        return IntStream.range(0, qp.size())
                .filter(i -> point[i] != 0)
                .mapToDouble(i -> qp.steepest(row, i) * qp.pieces().lots().size(i))
                .max()
                .orElse(0);
    }

    /** With no curvature, a share of the slope stands in for it. */
    private static double[] roughness(Qp qp, double[] point, double[] gradient) {
        Lots lots = qp.pieces().lots();
        double[] curvatures = qp.hessian().diagonal();
        double[] costs = IntStream.range(0, qp.size())
                .filter(i -> point[i] != 0)
                .mapToDouble(i -> curvatures[i] > 0
                        ? curvatures[i] * lots.size(i) * lots.size(i) / 2
                        : Math.abs(gradient[i]) * lots.size(i) / 4)
                .filter(cost -> cost > 0)
                .sorted()
                .toArray();
        return costs.length > 0 ? costs : new double[] {1};
    }
}
