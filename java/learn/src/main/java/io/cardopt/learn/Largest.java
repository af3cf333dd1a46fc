package io.cardopt.learn;

import java.util.Arrays;

/** The few largest of a series of numbers, in a heap. It starts full of zeros, so negative numbers count as zero. */
final class Largest {
    private final double[] heap;

    /** Keeps so many, at least one. */
    Largest(int count) {
        heap = new double[count];
    }

    void clear() {
        Arrays.fill(heap, 0);
    }

    void add(double value) {
        if (value > heap[0]) {
            replaceLeast(value);
        }
    }

    private void replaceLeast(double value) {
        int at = 0;
        for (int child = 1; child < heap.length; child = 2 * at + 1) {
            child += child + 1 < heap.length && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= value) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = value;
    }

    double least() {
        return heap[0];
    }

    double sum() {
        return heap[0] + sumWithoutLeast();
    }

    double sumWithoutLeast() {
        double sum = 0;
        for (int at = 1; at < heap.length; at++) {
            sum += heap[at];
        }
        return sum;
    }
}
