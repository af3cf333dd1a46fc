package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/**
 * Which variables are free, and in which segment of its envelope each one moves. The others rest: at a breakpoint, or
 * inside a segment while freeing them would make the basis singular.
 */
final class Face {
    /** From this many variables at once, one factorisation on the back end beats adding them one by one. */
    private static final int BULK_SIZE = 96;

    /** The multiplications for the rows of such a factor, which no limit can cut short. */
    private static final double MAX_BULK_BORDER = 3e8;

    /** Of more variables than this, those at zero stay there until their slopes call them: few may ever move. */
    private static final int MAX_UNASKED = 1000;

    final Basis basis;
    final int[] segments;

    /** What a resting variable's envelope adds to its reduced cost on the way up or down; infinite if it cannot go. */
    final double[] slopeUp;

    final double[] slopeDown;

    private final Envelopes envelopes;
    private final double[] z;
    private final int[] waiting;
    private final boolean[] isWaiting;
    private int waitingCount;

    Face(Qp qp, Envelopes envelopes, double[] z, Backend backend) {
        this.envelopes = envelopes;
        this.z = z;
        basis = new Basis(qp, envelopes, backend);
        segments = new int[z.length];
        slopeUp = new double[z.length];
        slopeDown = new double[z.length];
        waiting = new int[z.length];
        isWaiting = new boolean[z.length];
    }

    /** Puts a variable at the value nearest to the given one. Inside a segment, it waits to be freed. */
    void place(int i, double value) {
        double t = value < envelopes.lower[i] ? envelopes.lower[i] : value;
        t = t > envelopes.upper[i] ? envelopes.upper[i] : t;
        z[i] = t;
        int segment = envelopes.segmentAt(i, t, true);
        boolean inside = isInside(i, segment);
        if (basis.contains(i)) {
            if (inside && basis.isSameOn(i, segment)) {
                segments[i] = segment;
                return;
            }
            basis.remove(i);
        }
        rest(i);
        if (inside && !isWaiting[i]) {
            isWaiting[i] = true;
            waiting[waitingCount++] = i;
        }
    }

    private boolean isInside(int i, int segment) {
        return envelopes.from(i, segment) < z[i] && z[i] < envelopes.to(i, segment) && !envelopes.isDormant[i];
    }

    /** Gives a dormant variable its true envelope, and returns whether it was one. */
    boolean wake(int i) {
        if (!envelopes.isDormant[i]) {
            return false;
        }
        envelopes.wake(i);
        rest(i);
        return true;
    }

    private void rest(int i) {
        double t = z[i];
        slopeUp[i] = t < envelopes.upper[i]
                ? envelopes.extraSlope(i, envelopes.segmentAt(i, t, true), t)
                : Double.POSITIVE_INFINITY;
        slopeDown[i] = t > envelopes.lower[i]
                ? envelopes.extraSlope(i, envelopes.segmentAt(i, t, false), t)
                : Double.NEGATIVE_INFINITY;
    }

    /** Frees a resting variable to move up or down, unless that would make the basis singular. */
    boolean tryFree(int i, boolean up) {
        int segment = envelopes.segmentAt(i, z[i], up);
        if (!basis.tryAdd(i, segment)) {
            return false;
        }
        markFree(i, segment);
        return true;
    }

    void markFree(int i, int segment) {
        segments[i] = segment;
        slopeUp[i] = Double.POSITIVE_INFINITY;
        slopeDown[i] = Double.NEGATIVE_INFINITY;
    }

    /** Frees the variables that were placed inside a segment. */
    void freeWaiting(Run run) {
        boolean crowded = waitingCount > MAX_UNASKED;
        int count = 0;
        for (int w = 0; w < waitingCount; w++) {
            int i = waiting[w];
            isWaiting[i] = false;
            int segment = envelopes.segmentAt(i, z[i], true);
            if (isInside(i, segment) && !basis.contains(i) && !(crowded && z[i] == 0)) {
                segments[i] = segment;
                waiting[count++] = i;
            }
        }
        waitingCount = 0;
        if (basis.size == 0 && count >= BULK_SIZE && (double) basis.rows.length * count * count <= MAX_BULK_BORDER) {
            basis.tryAddAll(Arrays.copyOf(waiting, count), segments, run.backend(), run.team());
        }
        for (int w = 0; w < count; w++) {
            int i = waiting[w];
            if (basis.contains(i) || (!(count >= BULK_SIZE && run.isOverdue()) && basis.tryAdd(i, segments[i]))) {
                markFree(i, segments[i]);
            }
        }
    }

    /** Forgets the factor and the order of its variables. Every variable must be placed again. */
    void clear() {
        basis.clear();
        while (waitingCount > 0) {
            isWaiting[waiting[--waitingCount]] = false;
        }
    }

    /** Returns the end of a free variable's segment that lies in the given direction. */
    double end(int i, double direction) {
        return direction > 0 ? envelopes.to(i, segments[i]) : envelopes.from(i, segments[i]);
    }
}
