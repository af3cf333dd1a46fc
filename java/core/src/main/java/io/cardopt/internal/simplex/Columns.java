package io.cardopt.internal.simplex;

import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.PieceRow;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Qp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a program's pieces. A variable is its <i>anchor</i>, the value nearest to zero, plus one
 * column for each stretch between two of its breakpoints. The cost, each row and each count follow their own convex
 * envelope over the allowed pieces. Column {@code layer * n + i} belongs to variable i, and the last is a tail's
 * threshold.
 */
final class Columns {
    /** What stands in for an infinite bound, in scaled units. */
    static final double REACH = 1e6;

    final int variables;
    final int size;
    final int threshold;
    final double[] lower;
    final double[] upper;
    final double[] anchors;

    /** The rows are the program's own, and then those sides of its counts that can bind. */
    final int rowCount;

    final double[] rowLower;
    final double[] rowUpper;

    /** The rows' coefficients, and last the costs. */
    final double[][] slopes;

    /** What each variable adds to those at its anchor. */
    private final double[][] intercepts;

    private final Qp qp;
    private final Pieces pieces;
    private final int layers;

    /** For each row of a count, its number and whether it is the upper side. */
    private final List<int[]> countRows = new ArrayList<>();

    private final @Nullable PieceRow[] pieceRows;

    /** The pieces that each variable is allowed, and those that its columns were made for, with their bounds. */
    private final int[] allowed;

    private final int[] shaped;
    private final double[] shapedLower;
    private final double[] shapedUpper;

    /** The point at the anchor, if the envelopes are exact there: allowing it alone then only closes the columns. */
    private final int[] home;

    private final double[] grid;
    private final double[] heights;

    Columns(Qp qp) {
        this.qp = qp;
        pieces = qp.pieces();
        variables = qp.size();
        grid = new double[2 * pieces.width() + qp.kinks().at().length + 1];
        heights = new double[grid.length];
        int most = 1;
        for (int i = 0; i < variables; i++) {
            most = Math.max(most, fillGrid(i, pieces.all()[i]) - 1);
        }
        layers = most;
        threshold = layers * variables;
        size = threshold + 1;
        lower = new double[size];
        upper = new double[size];
        shapedLower = new double[size];
        shapedUpper = new double[size];
        anchors = new double[variables];
        allowed = new int[variables];
        shaped = new int[variables];
        home = new int[variables];
        findCountRows();
        rowCount = qp.firstLimit() + countRows.size();
        rowLower = Arrays.copyOf(qp.rowLower(), rowCount);
        rowUpper = Arrays.copyOf(qp.rowUpper(), rowCount);
        for (int r = qp.firstLimit(); r < rowCount; r++) {
            Count count = pieces.counts().get(countOf(r));
            rowLower[r] = Double.NEGATIVE_INFINITY;
            rowUpper[r] = signOf(r) > 0 ? count.most() : -count.fewest();
        }
        slopes = new double[rowCount + 1][size];
        intercepts = new double[rowCount + 1][variables];
        pieceRows = new PieceRow[rowCount + 1];
        pieces.rows().forEach(row -> pieceRows[row.row()] = row);
    }

    private void findCountRows() {
        for (int q = 0; q < pieces.counts().size(); q++) {
            Count count = pieces.counts().get(q);
            if (count.most() < Selection.where(variables, i -> (count.takers()[i] & pieces.all()[i]) != 0).length) {
                countRows.add(new int[] {q, 1});
            }
            if (count.fewest() > 0) {
                countRows.add(new int[] {q, -1});
            }
        }
    }

    /** Returns the number of the count that a row stands for, or -1. */
    int countOf(int row) {
        return row < qp.firstLimit() || row >= rowCount ? -1 : countRows.get(row - qp.firstLimit())[0];
    }

    int signOf(int row) {
        return countRows.get(row - qp.firstLimit())[1];
    }

    double[] costs() {
        return slopes[rowCount];
    }

    /** Returns a row's value, or for {@link #rowCount} the cost, with every variable at its anchor. */
    double atAnchors(int row) {
        double sum = 0;
        for (double intercept : intercepts[row]) {
            sum += intercept;
        }
        return sum;
    }

    /** Copies the first layer's entries to the others. */
    void spread(double[] entries) {
        for (int layer = 1; layer < layers; layer++) {
            System.arraycopy(entries, 0, entries, layer * variables, variables);
        }
    }

    /** Allows each variable some of its pieces. Returns whether more than bounds has changed. */
    boolean allow(int[] sets) {
        boolean isReshaped = false;
        for (int i = 0; i < variables; i++) {
            if (sets[i] == allowed[i]) {
                continue;
            }
            allowed[i] = sets[i];
            boolean isClosed = sets[i] == home[i];
            if (!isClosed && sets[i] != shaped[i]) {
                shape(i, sets[i]);
                isReshaped = true;
            }
            for (int c = i; c < threshold; c += variables) {
                lower[c] = isClosed ? 0 : shapedLower[c];
                upper[c] = isClosed ? 0 : shapedUpper[c];
            }
        }
        return isReshaped;
    }

    private void shape(int i, int set) {
        int points = fillGrid(i, set);
        int anchor = Arrays.binarySearch(grid, 0, points, Math.max(grid[0], Math.min(grid[points - 1], 0)) + 0.0);
        shaped[i] = set;
        anchors[i] = grid[anchor];
        for (int s = 0; s < layers; s++) {
            double length = s + 1 < points ? grid[s + 1] - grid[s] : 0;
            shapedLower[s * variables + i] = s < anchor ? -length : 0;
            shapedUpper[s * variables + i] = s < anchor ? 0 : length;
        }
        int piece = pieces.nearest(i, set, anchors[i]);
        boolean isHome = pieces.isPoint(i, piece) && pieces.distance(i, piece, anchors[i]) == 0;
        for (int row = 0; row <= rowCount; row++) {
            fillEnvelope(row, i, set, points);
            isHome &= heights[anchor] == ownTerm(row, i, piece, anchors[i]);
            intercepts[row][i] = heights[anchor] + convexTerm(row, i, anchors[i]);
            for (int s = 0; s < layers; s++) {
                slopes[row][s * variables + i] = s + 1 < points
                        ? (heights[s + 1] - heights[s]) / (grid[s + 1] - grid[s]) + convexSlope(row, i, grid[s])
                        : convexSlope(row, i, anchors[i]);
            }
        }
        home[i] = isHome ? 1 << piece : 0;
    }

    /** Lists in order the ends of some pieces, and zero and the kinks where they lie between. Returns how many. */
    private int fillGrid(int i, int set) {
        int count = 0;
        for (int left = set; left != 0; left = Pieces.rest(left)) {
            double from = pieces.from()[Pieces.first(left)][i];
            double to = pieces.to()[Pieces.first(left)][i];
            count = insert(from == Double.NEGATIVE_INFINITY ? Math.min(to, 0) - REACH : from, count);
            count = insert(to == Double.POSITIVE_INFINITY ? Math.max(from, 0) + REACH : to, count);
        }
        for (int k = -1; k < qp.kinks().count(i) && count > 0; k++) {
            double at = k < 0 ? 0 : qp.kinks().at()[k][i];
            count = at > grid[0] && at < grid[count - 1] ? insert(at, count) : count;
        }
        return count;
    }

    private int insert(double value, int count) {
        int at = count;
        while (at > 0 && grid[at - 1] > value) {
            at--;
        }
        if (at > 0 && grid[at - 1] == value) {
            return count;
        }
        System.arraycopy(grid, at, grid, at + 1, count - at);
        grid[at] = value + 0.0;
        return count + 1;
    }

    /** Sets the heights to the convex envelope of the pieces' own terms in a row. */
    private void fillEnvelope(int row, int i, int set, int points) {
        for (int a = 0; a < points; a++) {
            heights[a] = Double.POSITIVE_INFINITY;
            for (int left = set; left != 0; left = Pieces.rest(left)) {
                if (pieces.distance(i, Pieces.first(left), grid[a]) == 0) {
                    heights[a] = Math.min(heights[a], ownTerm(row, i, Pieces.first(left), grid[a]));
                }
            }
        }
        for (int a = 0; a + 2 < points; ) {
            int next = a + 1;
            for (int b = a + 2; b < points; b++) {
                next = chord(a, b) < chord(a, next) ? b : next;
            }
            for (int b = a + 1; b < next; b++) {
                heights[b] = heights[a] + chord(a, next) * (grid[b] - grid[a]);
            }
            a = next;
        }
    }

    private double chord(int a, int b) {
        return (heights[b] - heights[a]) / (grid[b] - grid[a]);
    }

    private double ownTerm(int row, int i, int piece, double t) {
        if (row == rowCount) {
            return pieces.costs()[piece][i];
        }
        if (row >= qp.firstLimit()) {
            return signOf(row) * pieces.counts().get(countOf(row)).usage(i, piece);
        }
        PieceRow terms = pieceRows[row];
        return terms == null ? 0 : terms.term(i, piece, t);
    }

    /** Returns what a variable adds whatever its piece: the linear term and the kinks. */
    private double convexTerm(int row, int i, double t) {
        if (row == rowCount) {
            return qp.linear()[i] * t + qp.kinks().term(qp.kinks().costs(), i, t);
        }
        return row < qp.firstLimit() ? qp.rowTerm(row, i, t) : 0;
    }

    private double convexSlope(int row, int i, double from) {
        Kinks kinks = qp.kinks();
        int cell = kinks.cellAt(i, from, true);
        if (row == rowCount) {
            return qp.linear()[i] + kinks.slope(kinks.costs(), i, cell);
        }
        return row < qp.firstLimit() ? qp.rows()[row][i] + kinks.rowSlope(row, i, cell) : 0;
    }
}
