package io.cardopt.internal.simplex;

/**
 * How far the multiplier of a violated row can grow. Columns whose reduced costs change their sign go to their other
 * bounds for as long as some violation is left. Among those that end the step at about the same length, the one with
 * the largest pivot is taken (Harris, 1973).
 */
final class RatioTest {
    /** What ends the step. */
    enum End {
        /** A column enters the basis. */
        COLUMN,
        /** The multiplier of a row reaches zero. */
        ROW,
        /** The ties of a scenario take all of its weight from its key. The row is one of them. */
        KEY,
        NOTHING
    }

    /** By how much a reduced cost or a multiplier may have the wrong sign, in scaled units. */
    static final double DUAL_TOLERANCE = 1e-12;

    /** A pivot below this, relative to the largest rate of a multiplier, is rounding. */
    private static final double LEAST_PIVOT = 1e-10;

    private static final double FAR = 1e30;

    End end = End.NOTHING;

    /** The column, or the place of the row. */
    int blocker;

    double length;

    /** What the step adds to the objective. */
    double gain;

    /** The columns that it takes to their other bounds. */
    final int[] flipped;

    int flips;

    private final Columns columns;
    private final TightRows basis;
    private final int[] candidates;
    private final double[] ratios;
    private int count;
    private double leastPivot;
    private double pivot;

    RatioTest(Columns columns, TightRows basis) {
        this.columns = columns;
        this.basis = basis;
        flipped = new int[columns.size];
        candidates = new int[columns.size];
        ratios = new double[columns.size];
    }

    /**
     * Finds the first multiplier to reach a limit.
     *
     * @param rows those of the basis, and the entering one too if there is one
     */
    void limitByRows(int rows, double weight) {
        double largest = 1;
        for (int b = 0; b < basis.size; b++) {
            largest = Math.abs(basis.rates[b]) > largest ? Math.abs(basis.rates[b]) : largest;
        }
        leastPivot = LEAST_PIVOT * largest;
        end = End.NOTHING;
        length = FAR;
        pivot = 0;
        for (int b = 0; b < rows; b++) {
            if (!isEquation(basis.kinds[b])) {
                offer(End.ROW, b, basis.multipliers[b], -basis.rates[b]);
            }
            if (basis.kinds[b] instanceof Tight.Tie && basis.rates[b] > 0) {
                offerKey(b, rows, weight);
            }
        }
    }

    boolean isEquation(Tight row) {
        return row instanceof Tight.Side side && columns.rowLower[side.row()] == columns.rowUpper[side.row()];
    }

    private void offerKey(int row, int rows, double weight) {
        double left = weight - basis.multipliers[row];
        double rate = basis.rates[row];
        for (int b = 0; b < rows && basis.sharesScenarios; b++) {
            if (basis.sharesScenario(b, row)) {
                left -= basis.multipliers[b];
                rate += basis.rates[b];
            }
        }
        offer(End.KEY, row, left, rate);
    }

    private void offer(End kind, int row, double room, double rate) {
        if (rate > leastPivot && room < length * rate + DUAL_TOLERANCE) {
            double ratio = Math.max(0, room) / rate;
            boolean isClearlyFirst = (length - ratio) * rate > DUAL_TOLERANCE;
            if (isClearlyFirst || (rate > pivot && (ratio - length) * pivot <= DUAL_TOLERANCE)) {
                end = kind;
                blocker = row;
                length = ratio;
                pivot = rate;
            }
        }
    }

    /**
     * Passes the columns' breakpoints up to that limit, while the objective still rises.
     *
     * @param sides +1 for a column at its lower bound, -1 at its upper one, and 0 if it cannot enter
     * @param violation the objective's slope at first
     */
    void passColumns(double[] costs, double[] rates, double[] sides, double violation, double tolerance) {
        collect(costs, rates, sides);
        double slope = violation;
        double passed = 0;
        flips = 0;
        gain = 0;
        while (count > 0) {
            int first = first(rates);
            int c = candidates[first];
            gain += slope * (ratios[first] - passed);
            passed = ratios[first];
            slope -= Math.abs(rates[c]) * (columns.upper[c] - columns.lower[c]);
            if (slope <= tolerance) {
                end = End.COLUMN;
                blocker = c;
                length = passed;
                return;
            }
            flipped[flips++] = c;
            candidates[first] = candidates[--count];
            ratios[first] = ratios[count];
        }
        gain += slope * (length - passed);
    }

    private void collect(double[] costs, double[] rates, double[] sides) {
        int found = 0;
        double limit = length;
        for (int c = 0; c < sides.length; c++) {
            candidates[found] = c;
            found += sides[c] * (costs[c] + limit * rates[c]) < -DUAL_TOLERANCE ? 1 : 0;
        }
        count = 0;
        for (int a = 0; a < found; a++) {
            int c = candidates[a];
            if (-sides[c] * rates[c] > leastPivot) {
                double ratio = -costs[c] / rates[c];
                candidates[count] = c;
                ratios[count++] = ratio > 0 ? ratio : 0;
            }
        }
    }

    private int first(double[] rates) {
        double reach = Double.POSITIVE_INFINITY;
        for (int a = 0; a < count; a++) {
            if (ratios[a] < reach) {
                reach = Math.min(reach, ratios[a] + DUAL_TOLERANCE / Math.abs(rates[candidates[a]]));
            }
        }
        int best = -1;
        for (int a = 0; a < count; a++) {
            if (ratios[a] <= reach
                    && (best < 0 || Math.abs(rates[candidates[a]]) > Math.abs(rates[candidates[best]]))) {
                best = a;
            }
        }
        return best;
    }
}
