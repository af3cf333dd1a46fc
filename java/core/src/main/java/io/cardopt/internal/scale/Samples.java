package io.cardopt.internal.scale;

import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Robust summaries of a figure over the variables. Values that are not positive and finite are left out. */
final class Samples {
    private static final int MANY = 2500;

    private final double[] values;
    private final int count;

    Samples(int size, IntToDoubleFunction figure) {
        values = new double[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            values[kept] = figure.applyAsDouble(i);
            kept += values[kept] > 0 && Double.isFinite(values[kept]) ? 1 : 0;
        }
        count = kept;
    }

    int size() {
        return count;
    }

    /** Returns the median, or 0 if there are no values. Of many variables it looks at a few hundred, evenly spread. */
    static double median(int size, IntToDoubleFunction figure) {
        // A prime step falls in with no pattern of groups.
        int step = size < MANY ? 1 : size < 10 * MANY ? 7 : 61;
        Samples spread = new Samples((size + step - 1) / step, a -> figure.applyAsDouble(a * step));
        return (step == 1 || 2 * spread.count > spread.values.length ? spread : new Samples(size, figure)).median();
    }

    /** Returns the median of all values, or 0 if there are none. */
    double median() {
        return count == 0 ? 0 : Selection.select(values, count, count / 2);
    }

    /** Returns the mean of the given number of largest values, or 0 if there are none. */
    double meanOfLargest(int wanted) {
        int taken = Math.min(wanted, count);
        if (taken == 1) {
            double largest = 0;
            for (int i = 0; i < count; i++) {
                largest = values[i] > largest ? values[i] : largest;
            }
            return largest;
        }
        if (taken > 0) {
            Selection.select(values, count, count - taken);
            Arrays.sort(values, count - taken, count);
        }
        double mean = 0;
        for (int i = count - taken; i < count; i++) {
            mean += values[i] / taken;
        }
        return mean;
    }
}
