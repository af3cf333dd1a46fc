package io.cardopt.internal.search;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The few values of a variable with lots among which a search moves it, in ascending order: its points, and the lots
 * near a centre. What each <i>rung</i> costs and adds to the limits is worked out once.
 *
 * @param costs those of the pieces and the kinks
 * @param limits the rows, and after them the counts, to which the rungs add different amounts
 * @param amounts by rung, and then by those limits
 */
record Ladder(double[] values, double[] costs, int[] limits, double[][] amounts) {
    /** The lots on either side of the centre. */
    private static final int REACH = 6;

    static Ladder of(Qp qp, int i, double start, double centre) {
        double[] values = values(qp.pieces(), i, start, centre);
        double[] costs = new double[values.length];
        double[][] all = new double[values.length][];
        for (int rung = 0; rung < values.length; rung++) {
            int piece = qp.pieces().nearest(i, qp.pieces().all()[i], values[rung]);
            costs[rung] =
                    qp.pieces().costs()[piece][i] + qp.kinks().term(qp.kinks().costs(), i, values[rung]);
            all[rung] = amounts(qp, i, values[rung]);
        }
        int[] limits =
                Selection.where(all[0].length, a -> Arrays.stream(all).anyMatch(amounts -> amounts[a] != all[0][a]));
        return new Ladder(values, costs, limits, Selection.columns(all, limits));
    }

    private static double[] values(Pieces pieces, int i, double start, double centre) {
        DoubleStream.Builder values = DoubleStream.builder().add(start);
        for (int left = pieces.all()[i]; left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            double nearest = pieces.clamp(i, piece, pieces.lots().nearest(i, centre));
            values.add(nearest);
            double up = nearest;
            double down = nearest;
            for (int step = 0; step < REACH; step++) {
                up = pieces.clamp(i, piece, pieces.lots().above(i, up));
                down = pieces.clamp(i, piece, pieces.lots().below(i, down));
                values.add(up).add(down);
            }
        }
        return values.build().sorted().distinct().toArray();
    }

    /** Returns what a value adds to each row and then to each count. */
    static double[] amounts(Qp qp, int i, double value) {
        Pieces pieces = qp.pieces();
        int piece = pieces.nearest(i, pieces.all()[i], value);
        double[] amounts = new double[qp.rowCount() + pieces.counts().size()];
        Arrays.setAll(
                amounts,
                a -> a < qp.rowCount()
                        ? qp.rowTerm(a, i, value)
                        : pieces.counts().get(a - qp.rowCount()).usage(i, piece));
        pieces.rows().forEach(row -> amounts[row.row()] += row.term(i, piece, value));
        return amounts;
    }
}
