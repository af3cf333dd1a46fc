package io.cardopt.internal.pieces;

import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The values that each variable may take, as a union of points and intervals. A piece has a fixed cost, and may take a
 * place in each count. Arrays are indexed by piece and then by variable, and nobody changes them. A set of pieces is a
 * mask of bits, and a <i>choice</i> is an array with one piece for each variable.
 *
 * <p>A point may lie in an interval, as zero does in [0, u]. It then comes first, and is at least as good in its cost
 * and in every count and row. So a value belongs to the first piece that holds it.
 *
 * @param all for each variable, the pieces that it has
 * @param points those that are points, and perhaps some that it no longer has
 * @param lots a variable that has them may take only their values. Whatever ignores that solves a relaxation.
 */
public record Pieces(
        double[][] from,
        double[][] to,
        double[][] costs,
        int[] all,
        int[] points,
        List<Count> counts,
        List<PieceRow> rows,
        Lots lots) {
    public static final int NONE = -1;

    /** A value this near a breakpoint, relative to the largest value or to a typical one, is there but for rounding. */
    private static final double DUST = 1e-13;

    public static Pieces of(
            double[][] from,
            double[][] to,
            double[][] costs,
            int[] all,
            List<Count> counts,
            List<PieceRow> rows,
            Lots lots) {
        int[] points = new int[all.length];
        for (int piece = 0; piece < from.length; piece++) {
            for (int i = 0; i < all.length; i++) {
                points[i] |= from[piece][i] == to[piece][i] ? 1 << piece : 0;
            }
        }
        return new Pieces(from, to, costs, all, points, counts, rows, lots);
    }

    /** Returns the first piece of a set. */
    public static int first(int set) {
        return Integer.numberOfTrailingZeros(set);
    }

    /** Returns a set without its first piece. */
    public static int rest(int set) {
        return set & (set - 1);
    }

    /** Returns whether a set leaves a choice. */
    public static boolean isOpen(int set) {
        return rest(set) != 0;
    }

    public int size() {
        return all.length;
    }

    /** Returns the most pieces that a variable may have. */
    public int width() {
        return from.length;
    }

    /** Returns whether the pieces say all, so that a relaxation of one piece for each variable is exact. */
    public boolean areExact() {
        return rows.isEmpty() && !lots.exist();
    }

    public boolean isPoint(int i, int piece) {
        return (points[i] >> piece & 1) != 0;
    }

    public boolean isZero(int i, int piece) {
        return isPoint(i, piece) && from[piece][i] == 0;
    }

    /** Returns those pieces of a set that are points. */
    public int points(int i, int set) {
        return points[i] & set;
    }

    public double clamp(int i, int piece, double value) {
        return value < from[piece][i] ? from[piece][i] : value > to[piece][i] ? to[piece][i] : value;
    }

    public double distance(int i, int piece, double value) {
        return Math.abs(value - clamp(i, piece, value));
    }

    /** Returns the first piece of a set that is nearest to a value, or {@link #NONE} if the set is empty. */
    public int nearest(int i, int set, double value) {
        int nearest = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int left = set; left != 0 && least != 0; left = rest(left)) {
            double distance = distance(i, first(left), value);
            if (nearest == NONE || distance < least) {
                least = distance;
                nearest = first(left);
            }
        }
        return nearest;
    }

    /** Returns the least value of a set of pieces. */
    public double lower(int i, int set) {
        return least(from, i, set);
    }

    /** Returns the greatest value of a set of pieces. */
    public double upper(int i, int set) {
        double upper = Double.NEGATIVE_INFINITY;
        for (int left = set; left != 0; left = rest(left)) {
            upper = to[first(left)][i] > upper ? to[first(left)][i] : upper;
        }
        return upper;
    }

    /** Returns the least cost of a set of pieces. */
    public double leastCost(int i, int set) {
        return least(costs, i, set);
    }

    private static double least(double[][] table, int i, int set) {
        double least = Double.POSITIVE_INFINITY;
        for (int left = set; left != 0; left = rest(left)) {
            least = table[first(left)][i] < least ? table[first(left)][i] : least;
        }
        return least;
    }

    /** Returns the pieces that a point's values belong to, or are nearest to. */
    public byte[] choiceAt(double[] point) {
        byte[] choice = new byte[size()];
        double[] firstPlaces = from[0];
        for (int i = 0; i < choice.length; i++) {
            boolean isOnFirst = (all[i] & 1) != 0 && point[i] == firstPlaces[i];
            choice[i] = isOnFirst ? 0 : (byte) nearest(i, all[i], point[i]);
        }
        return choice;
    }

    /** Returns for each variable the first point that costs least and takes no place, or {@link #NONE}. */
    public byte[] homes() {
        byte[] homes = new byte[size()];
        for (int i = 0; i < homes.length; i++) {
            int free = points(i, all[i]);
            for (Count count : counts) {
                free &= ~count.takers()[i];
            }
            homes[i] = (byte) (free != 0 && costs[first(free)][i] == leastCost(i, all[i]) ? first(free) : NONE);
        }
        return homes;
    }

    /** Returns the variables that a choice does not keep at zero. */
    public int[] support(byte[] choice) {
        return Selection.where(size(), i -> !isZero(i, choice[i]));
    }

    public double cost(byte[] choice) {
        double cost = 0;
        for (int i = 0; i < choice.length; i++) {
            cost += costs[choice[i]][i];
        }
        return cost;
    }

    /** Returns the places that a choice takes in each count. */
    public int[] usages(byte[] choice) {
        int[] usages = new int[counts.size()];
        for (int q = 0; q < usages.length; q++) {
            int[] takers = counts.get(q).takers();
            int usage = 0;
            for (int i = 0; i < choice.length; i++) {
                usage += takers[i] >> choice[i] & 1;
            }
            usages[q] = usage;
        }
        return usages;
    }

    /** Returns the sum of the squares of the places by which a choice misses the counts. */
    public double squaredExcess(byte[] choice) {
        int[] usages = usages(choice);
        double sum = 0;
        for (int q = 0; q < usages.length; q++) {
            double excess = counts.get(q).excess(usages[q]);
            sum += excess * excess;
        }
        return sum;
    }

    /** Moves the values that rounding has left beside a point or a kink within their chosen piece onto it. */
    public void snap(byte[] choice, Kinks kinks, double[] values) {
        double largest = 1;
        for (int i = 0; i < choice.length; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        for (int i = 0; i < choice.length; i++) {
            snap(i, choice[i], kinks, DUST * largest, values);
        }
    }

    /** Does that for one variable within a given distance, and returns whether it ends on one. */
    public boolean snap(int i, int piece, Kinks kinks, double dust, double[] values) {
        boolean isOn = snap(i, piece, 0, dust, values);
        for (int left = points(i, all[i]); left != 0; left = rest(left)) {
            isOn |= snap(i, piece, from[first(left)][i], dust, values);
        }
        for (int k = 0; k < kinks.count(i); k++) {
            isOn |= snap(i, piece, kinks.at()[k][i], dust, values);
        }
        return isOn;
    }

    private boolean snap(int i, int piece, double target, double dust, double[] values) {
        boolean isNear = Math.abs(values[i] - target) <= dust && distance(i, piece, target) == 0;
        values[i] = isNear ? target : values[i];
        return isNear;
    }

    /** Returns the pieces of some variables alone, with the counts less the places that a choice gives the others. */
    public Pieces restrict(int[] kept, byte[] choice) {
        int[] usages = usages(choice);
        List<Count> left = new ArrayList<>();
        for (int q = 0; q < usages.length; q++) {
            Count count = counts.get(q);
            int taken = usages[q];
            for (int i : kept) {
                taken -= count.usage(i, choice[i]);
            }
            left.add(new Count(Selection.gather(count.takers(), kept), count.fewest() - taken, count.most() - taken));
        }
        return new Pieces(
                Selection.columns(from, kept),
                Selection.columns(to, kept),
                Selection.columns(costs, kept),
                Selection.gather(all, kept),
                Selection.gather(points, kept),
                left,
                mapRows(table -> Selection.columns(table, kept)),
                lots.restrict(kept));
    }

    /** Returns the pieces cut to a box, without those that lie outside it. */
    public Pieces clip(double[] lower, double[] upper) {
        double[][] newFrom = new double[width()][size()];
        double[][] newTo = new double[width()][size()];
        int[] left = all.clone();
        for (int s = 0; s < width(); s++) {
            for (int i = 0; i < left.length; i++) {
                newFrom[s][i] = from[s][i] < lower[i] ? lower[i] : from[s][i];
                newTo[s][i] = to[s][i] > upper[i] ? upper[i] : to[s][i];
                left[i] &= newFrom[s][i] <= newTo[s][i] ? ~0 : ~(1 << s);
            }
        }
        return of(newFrom, newTo, costs, left, counts, rows, lots);
    }

    /** Returns one interval for each variable, which holds all its pieces. */
    public Pieces hulls() {
        double[][] lower = new double[1][size()];
        double[][] upper = new double[1][size()];
        int[] one = new int[size()];
        Arrays.setAll(lower[0], i -> lower(i, all[i]));
        Arrays.setAll(upper[0], i -> upper(i, all[i]));
        Arrays.fill(one, 1);
        return of(lower, upper, new double[1][size()], one, List.of(), List.of(), Lots.NONE);
    }

    /** Returns the same pieces, of which only the given ones exist. */
    public Pieces only(int[] allowed) {
        return new Pieces(from, to, costs, allowed, points, counts, rows, lots);
    }

    public Pieces withCounts(List<Count> newCounts) {
        return new Pieces(from, to, costs, all, points, newCounts, rows, lots);
    }

    public Pieces withLots(Lots newLots) {
        return new Pieces(from, to, costs, all, points, counts, rows, newLots);
    }

    public Pieces withRows(List<PieceRow> newRows) {
        return new Pieces(from, to, costs, all, points, counts, newRows, lots);
    }

    /** Returns the pieces with further variables at the end, each with one interval that is free of costs and counts. */
    public Pieces extend(double[] lower, double[] upper) {
        int n = size() + lower.length;
        double[][] newFrom = Selection.widen(from, n);
        double[][] newTo = Selection.widen(to, n);
        int[] newAll = Arrays.copyOf(all, n);
        System.arraycopy(lower, 0, newFrom[0], size(), lower.length);
        System.arraycopy(upper, 0, newTo[0], size(), upper.length);
        Arrays.fill(newAll, size(), n, 1);
        List<Count> longer = counts.stream()
                .map(count -> new Count(Arrays.copyOf(count.takers(), n), count.fewest(), count.most()))
                .toList();
        return of(
                newFrom,
                newTo,
                Selection.widen(costs, n),
                newAll,
                longer,
                mapRows(table -> Selection.widen(table, n)),
                lots.extend(n));
    }

    List<PieceRow> mapRows(UnaryOperator<double[][]> change) {
        return rows.isEmpty() ? rows : rows.stream().map(row -> row.map(change)).toList();
    }
}
