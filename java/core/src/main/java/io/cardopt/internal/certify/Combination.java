package io.cardopt.internal.certify;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.StatedRules;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Magnitudes;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.qp.Terms;
import java.util.Arrays;
import java.util.List;

/** Least squares over combinations of normals, in which those of inequalities have no negative weight. */
final class Combination {
    private Combination() {}

    /** Returns the weights that bring {@code offset + sum of weight * normal} closest to zero. */
    static double[] closest(List<Normal> normals, double[] offset, Run run) {
        return solve(
                normals,
                normals.stream().mapToDouble(normal -> normal.dot(offset)).toArray(),
                new double[0][],
                run);
    }

    /** Returns the weights of the shortest combination in which those of the inequalities add up to 1. */
    static double[] shortest(List<Normal> normals, Run run) {
        double[] sum = normals.stream()
                .mapToDouble(normal -> normal.equality() ? 0 : 1)
                .toArray();
        return solve(normals, new double[normals.size()], new double[][] {sum}, run);
    }

    private static double[] solve(List<Normal> normals, double[] linear, double[][] rows, Run run) {
        int count = normals.size();
        double[][] gram = normals.stream()
                .map(a -> normals.stream().mapToDouble(a::dot).toArray())
                .toArray(double[][]::new);
        double[] lower = normals.stream()
                .mapToDouble(normal -> normal.equality() ? Double.NEGATIVE_INFINITY : 0)
                .toArray();
        double[] upper = new double[count];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        double[] ones = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
        Qp qp = new Qp(
                Hessian.of(gram),
                linear,
                0,
                rows,
                ones,
                ones,
                StatedRules.of(Domains.free(count).withBounds(lower, upper), List.of())
                        .pieces(),
                Kinks.NONE,
                Terms.NONE,
                Magnitudes.of(linear, 0, rows.length));
        double[] values = new QpFitter(qp, new ActiveSetSolver(run))
                .fit(new byte[count], new double[count + rows.length])
                .values();
        return Arrays.copyOf(values, count);
    }
}
