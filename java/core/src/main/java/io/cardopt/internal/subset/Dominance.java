package io.cardopt.internal.subset;

import java.util.Arrays;

/**
 * A bound that knows how few candidates may join, for those that are nearly orthogonal. Let m_j be the sum of the r - 1
 * largest correlations of candidate j. Any r of them form a matrix that is diagonally dominant by 1 - m_j, so together
 * they gain at most the sum of their own gains, each divided by its 1 - m_j.
 */
final class Dominance {
    /** Less dominance than this gives no useful bound, and would magnify rounding. */
    private static final double LEAST = 0.01;

    private final FreeQuadratic program;
    private final double[] scale;
    private final double[] gains;
    private final double[] correlations;
    private final double[] largest;

    Dominance(FreeQuadratic program) {
        this.program = program;
        scale = new double[program.root.size];
        gains = new double[scale.length];
        correlations = new double[scale.length];
        largest = new double[scale.length + 1];
    }

    /** Returns whether no choice of so many candidates gains more than the room, net of their cost. */
    boolean rulesOut(Remainder node, int places, double room) {
        int size = node.size;
        for (int a = 0; a < size; a++) {
            if (node.pivot(a) <= node.margin) {
                return false;
            }
            scale[a] = 1 / Math.sqrt(node.pivot(a));
            gains[a] = gain(node, a, 1);
        }
        if (sumOfLargest(gains, size, places) > room) {
            return false;
        }
        for (int a = size - 1; a >= 0; a--) {
            for (int b = 0; b < size; b++) {
                correlations[b] = b == a ? 0 : Math.abs(node.get(a, b)) * scale[a] * scale[b];
            }
            double dominance = 1 - sumOfLargest(correlations, size, places - 1);
            if (dominance < LEAST) {
                return false;
            }
            gains[a] = gain(node, a, dominance);
        }
        return sumOfLargest(gains, size, places) <= room;
    }

    private double gain(Remainder node, int a, double dominance) {
        return node.slopes[a] * node.slopes[a] / (node.pivot(a) * dominance) - program.cost;
    }

    /** Negative values count as zero. */
    private double sumOfLargest(double[] values, int size, int count) {
        Arrays.fill(largest, 0, count, 0);
        for (int a = 0; a < size; a++) {
            int at = count;
            for (; at > 0 && largest[at - 1] < values[a]; at--) {
                largest[at] = largest[at - 1];
            }
            largest[at] = values[a];
        }
        double sum = 0;
        for (int a = 0; a < count; a++) {
            sum += largest[a];
        }
        return sum;
    }
}
