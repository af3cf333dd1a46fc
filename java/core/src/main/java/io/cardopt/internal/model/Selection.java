package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Order statistics in linear time, and parts of arrays. */
public final class Selection {
    /** Below this length, sorting is as fast. */
    private static final int SMALL = 24;

    private Selection() {}

    /** Moves the value of the given rank among the first {@code count} to that index, with none larger before it. */
    public static double select(double[] values, int count, int rank) {
        int from = 0;
        int to = count - 1;
        // A run of bad pivots ends in the sort, so that no input takes quadratic time.
        for (int round = 0; to - from > SMALL && round < 64; round++) {
            double a = values[from];
            double b = values[(from + to) >>> 1];
            double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to]));
            int low = from;
            int high = to;
            while (low <= high) {
                while (values[low] < pivot) {
                    low++;
                }
                while (values[high] > pivot) {
                    high--;
                }
                if (low <= high) {
                    double swapped = values[low];
                    values[low++] = values[high];
                    values[high--] = swapped;
                }
            }
            if (rank > high && rank < low) {
                return values[rank];
            }
            to = rank <= high ? high : to;
            from = rank >= low ? low : from;
        }
        Arrays.sort(values, from, to + 1);
        return values[rank];
    }

    /**
     * Returns, in ascending order, the indices of the {@code count} least scores. Ties go to the first. A score of
     * negative infinity is always taken, and one of positive infinity or NaN never.
     */
    public static int[] least(double[] scores, int count) {
        double[] usable = gather(scores, where(scores.length, i -> scores[i] < Double.POSITIVE_INFINITY));
        int taken = Math.min(count, usable.length);
        double limit = taken == 0 ? Double.NEGATIVE_INFINITY : select(usable, usable.length, taken - 1);
        int ties = limit == Double.NEGATIVE_INFINITY ? scores.length : taken;
        for (int a = 0; a < taken; a++) {
            ties -= usable[a] < limit ? 1 : 0;
        }
        int[] chosen = new int[usable.length];
        int size = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] < limit || (scores[i] == limit && ties-- > 0)) {
                chosen[size++] = i;
            }
        }
        return Arrays.copyOf(chosen, size);
    }

    /** Returns the values at the given indices. */
    public static double[] gather(double[] values, int[] indices) {
        double[] gathered = new double[indices.length];
        for (int a = 0; a < indices.length; a++) {
            gathered[a] = values[indices[a]];
        }
        return gathered;
    }

    public static boolean[] gather(boolean[] values, int[] indices) {
        boolean[] gathered = new boolean[indices.length];
        for (int a = 0; a < indices.length; a++) {
            gathered[a] = values[indices[a]];
        }
        return gathered;
    }

    public static int[] gather(int[] values, int[] indices) {
        int[] gathered = new int[indices.length];
        for (int a = 0; a < indices.length; a++) {
            gathered[a] = values[indices[a]];
        }
        return gathered;
    }

    public static byte[] gather(byte[] values, int[] indices) {
        byte[] gathered = new byte[indices.length];
        for (int a = 0; a < indices.length; a++) {
            gathered[a] = values[indices[a]];
        }
        return gathered;
    }

    /** Returns the given columns of a table. */
    public static double[][] columns(double[][] table, int[] indices) {
        double[][] columns = new double[table.length][];
        for (int r = 0; r < table.length; r++) {
            columns[r] = gather(table[r], indices);
        }
        return columns;
    }

    /** Returns a table with columns of zeros added, up to the given width. */
    public static double[][] widen(double[][] table, int width) {
        return Arrays.stream(table).map(row -> Arrays.copyOf(row, width)).toArray(double[][]::new);
    }

    /** Returns the indices below a size that pass a test, in ascending order. */
    public static int[] where(int size, IntPredicate test) {
        int[] passed = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            passed[count] = i;
            count += test.test(i) ? 1 : 0;
        }
        return count == size ? passed : Arrays.copyOf(passed, count);
    }

    /** Returns the median of the positive values, or a default if there are none. */
    public static double positiveMedian(double[] values, double otherwise) {
        double[] positive = gather(values, where(values.length, i -> values[i] > 0));
        return positive.length == 0 ? otherwise : select(positive, positive.length, positive.length / 2);
    }

    /** Returns those of some indices that pass a test. */
    public static int[] those(int[] indices, IntPredicate test) {
        return gather(indices, where(indices.length, a -> test.test(indices[a])));
    }
}
