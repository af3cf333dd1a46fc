package io.cardopt.internal.model;

/** The closed intervals in which one variable may lie, from left to right. It is written over and over. */
public final class Intervals {
    /** What is left by a gap at zero, one at the reference and a cut at a threshold. */
    private static final int MOST = 4;

    /** An end this near another, relative to their size, meets it: 0.07 + 0.03 is no more than 0.1. */
    private static final double ROUNDING = 1e-13;

    public final double[] from = new double[MOST];
    public final double[] to = new double[MOST];
    public int size;

    /** Starts with what the bounds, the buy-in and the least change leave, besides zero and the reference. */
    public void reset(Domains domains, int i) {
        from[0] = domains.lower()[i];
        to[0] = domains.upper()[i];
        size = 1;
        double buyIn = domains.buyIn()[i];
        double least = domains.changes().least(i);
        if (buyIn > 0) {
            cut(-buyIn, buyIn, 0);
        }
        if (least > 0) {
            double reference = domains.reference(i);
            cut(reference - least, reference + least, ROUNDING * (Math.abs(reference) + least));
        }
    }

    /** Takes out the values strictly between two. Where those are the same, it only cuts an interval in two. */
    public void cut(double left, double right) {
        cut(left, right, 0);
    }

    /** Parts the values up to a threshold from those above it, also where an interval starts at the threshold. */
    public void cutAbove(double threshold) {
        cut(threshold, threshold);
        for (int a = size - 1; a >= 0; a--) {
            if (from[a] >= threshold
                    && from[a] <= threshold * (1 + ROUNDING)
                    && to[a] > threshold * (1 + ROUNDING)
                    && (a == 0 || to[a - 1] < threshold)) {
                insert(a, from[a], from[a]);
            }
        }
    }

    private void cut(double left, double right, double blur) {
        for (int a = size - 1; a >= 0; a--) {
            double first = from[a];
            double last = to[a];
            if (first < right && last > left) {
                remove(a);
                if (last >= right - blur) {
                    insert(a, Math.min(last, right), last);
                }
                if (first <= left + blur) {
                    insert(a, first, left - first <= blur ? first : left);
                }
            }
        }
    }

    /** Moves each end inwards to a value that the lots allow. */
    public void shrinkTo(Lots lots, int i) {
        for (int a = size - 1; a >= 0 && lots.has(i); a--) {
            from[a] = lots.ceiling(i, from[a]);
            to[a] = lots.floor(i, to[a]);
            if (from[a] > to[a]) {
                remove(a);
            }
        }
    }

    /** Returns whether a value is in an interval that holds others too. */
    public boolean surround(double value) {
        for (int a = 0; a < size; a++) {
            if (from[a] <= value && value <= to[a] && from[a] < to[a]) {
                return true;
            }
        }
        return false;
    }

    private void remove(int a) {
        size--;
        System.arraycopy(from, a + 1, from, a, size - a);
        System.arraycopy(to, a + 1, to, a, size - a);
    }

    private void insert(int a, double first, double last) {
        System.arraycopy(from, a, from, a + 1, size - a);
        System.arraycopy(to, a, to, a + 1, size - a);
        from[a] = first;
        to[a] = last;
        size++;
    }
}
