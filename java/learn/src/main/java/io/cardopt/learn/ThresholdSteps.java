package io.cardopt.learn;

import io.cardopt.learn.ThresholdTree.State;

/**
 * How far below the bound the next threshold lies. A tree grows about exponentially as its threshold falls, and the
 * steps aim at a fixed growth, so that all earlier trees together cost less than the last.
 */
final class ThresholdSteps {
    private static final int GROWTH = 3;

    /** A tree is given up beyond this multiple of the last one's work. */
    private static final int PATIENCE = 10;

    /** The first step, and the least that is worth a tree, relative to the gap. */
    private static final double FIRST = 0.25;

    private static final double LEAST = 0.01;

    private double next;
    private long lastWork;
    private long allowedWork;

    ThresholdSteps(double gap, long firstWork) {
        next = FIRST * gap;
        lastWork = firstWork;
        allowedWork = PATIENCE * firstWork;
    }

    double next() {
        return next;
    }

    long allowedWork() {
        return allowedWork;
    }

    boolean areStuck(double gap) {
        return next < LEAST * gap;
    }

    void record(double step, State state, long work) {
        if (state == State.REFUTED) {
            double growth = Math.max(Math.sqrt(GROWTH), (double) work / lastWork);
            next = step * Math.log(GROWTH) / Math.log(growth);
            lastWork = Math.max(lastWork, work);
            allowedWork = Math.max(allowedWork, PATIENCE * work);
        } else {
            next = step / 2;
            allowedWork = Math.max(allowedWork, 2 * work);
        }
    }
}
