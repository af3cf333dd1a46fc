package io.cardopt.internal.scale;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Robust summaries of a figure over the variables. Values that are not positive and finite are left out. */
final class Samples {
    private final double[] sorted;

    Samples(int size, IntToDoubleFunction figure) {
        double[] values = new double[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            values[count] = figure.applyAsDouble(i);
            count += values[count] > 0 && Double.isFinite(values[count]) ? 1 : 0;
        }
        sorted = Arrays.copyOf(values, count);
        Arrays.sort(sorted);
    }

    int size() {
        return sorted.length;
    }

    /** Returns the median, or 0 if there are no values. */
    double median() {
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    /** Returns the mean of the given number of largest values, or 0 if there are none. */
    double meanOfLargest(int count) {
        int taken = Math.min(count, sorted.length);
        double mean = 0;
        for (int i = sorted.length - taken; i < sorted.length; i++) {
            mean += sorted[i] / taken;
        }
        return mean;
    }
}
