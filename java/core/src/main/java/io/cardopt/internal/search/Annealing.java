package io.cardopt.internal.search;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * One run of simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the {@link Ladder}s of a program whose
 * variables all have lots. A move takes one or two variables to other rungs, and is priced from the gradient in O(1).
 * Rows are exact penalties, whose weights grow while they are broken and fade while they are not. Counts are rigid.
 */
final class Annealing {
    private static final int STAGES = 200;
    private static final double GROWTH = 1.15;
    private static final double FADING = 0.97;

    /**
     * The weight beyond a limit's leeway, in scaled units. With less, a run leaves the relaxation's pieces for good.
     */
    private static final double RIGID = 1e6;

    /** A limit is met within this, in scaled units. The verifier has the last word. */
    private static final double TOLERANCE = 1e-11;

    /** Quantiles of the exponential distribution: a logarithm for each move would cost more than its price. */
    private static final double[] EXPONENTIALS = IntStream.range(0, 1024)
            .mapToDouble(a -> -Math.log((a + 0.5) / 1024))
            .toArray();

    private final LotProgram program;
    private final Ladder[] ladders;
    private final double[][] hessian;
    private final int[] rungs;
    private final double[] gradient;
    private final double[] sums;
    private final double[] weights;
    private final SplittableRandom random;

    /** What is left of the one random number that a move takes. */
    private long bits;

    /** The objective less that of the start, and the penalty. */
    private double value;

    private double penalty;
    private double bestValue = Double.POSITIVE_INFINITY;
    private int[] best;

    Annealing(LotProgram program, SplittableRandom random) {
        this.program = program;
        this.random = random;
        ladders = program.ladders();
        hessian = program.hessian();
        rungs = program.start().clone();
        gradient = program.gradient().clone();
        sums = program.sums().clone();
        weights = program.weights().clone();
        best = rungs;
    }

    /** Cools from one temperature to another, and returns the best feasible values, or else the last ones. */
    double[] run(double hot, double cold, long moves, BooleanSupplier isLate) {
        for (int stage = 0; stage < STAGES && !isLate.getAsBoolean(); stage++) {
            double temperature = hot * Math.pow(cold / hot, stage / (STAGES - 1.0));
            reweigh();
            for (long move = 0; move < moves / STAGES; move++) {
                tryMove(temperature);
            }
        }
        double[] values = new double[best.length];
        Arrays.setAll(values, i -> ladders[i].values()[best[i]]);
        return values;
    }

    private void reweigh() {
        for (int a = 0; a < weights.length; a++) {
            weights[a] = excess(a) > 0 ? weights[a] * GROWTH : Math.max(program.weights()[a], weights[a] * FADING);
        }
        measure();
    }

    private void measure() {
        penalty = 0;
        for (int a = 0; a < weights.length; a++) {
            penalty += penalty(a);
        }
        if (penalty == 0 && value < bestValue) {
            bestValue = value;
            best = rungs.clone();
        }
    }

    private double penalty(int limit) {
        double excess = excess(limit);
        return excess == 0 ? 0 : weights[limit] * excess + RIGID * Math.max(0, excess - program.leeway()[limit]);
    }

    private double excess(int limit) {
        double sum = sums[limit];
        double above = sum - program.upper()[limit];
        double below = program.lower()[limit] - sum;
        return above > TOLERANCE ? above : below > TOLERANCE ? below : 0;
    }

    private void tryMove(double temperature) {
        bits = random.nextLong();
        int i = draw(16, rungs.length);
        int j = draw(2, 4) == 0 ? i : draw(16, rungs.length);
        int first = neighbour(i);
        int second = i == j ? first : neighbour(j);
        double change = change(i, first);
        if (i != j) {
            change += change(j, second) + hessian[i][j] * step(i, first) * step(j, second);
        }
        double room = temperature * EXPONENTIALS[draw(10, EXPONENTIALS.length)] - change;
        if (room + penalty <= 0 || (first == rungs[i] && second == rungs[j])) {
            return;
        }
        double dearer = shift(i, rungs[i], first) + (i == j ? 0 : shift(j, rungs[j], second));
        if (dearer < room) {
            move(i, first);
            move(j, second);
            value += change;
            measure();
        } else {
            shift(j, second, rungs[j]);
            shift(i, first, i == j ? first : rungs[i]);
        }
    }

    /** Spends so many of the bits on a number below a bound. */
    private int draw(int width, int bound) {
        long part = bits & ((1L << width) - 1);
        bits >>>= width;
        return (int) ((part * bound) >>> width);
    }

    /** Returns the next rung up or down, and one time in four any rung. */
    private int neighbour(int i) {
        int count = ladders[i].values().length;
        int rung = draw(2, 4) == 0 ? draw(8, count) : rungs[i] + 2 * draw(1, 2) - 1;
        return rung < 0 || rung >= count ? rungs[i] : rung;
    }

    private double step(int i, int rung) {
        return ladders[i].values()[rung] - ladders[i].values()[rungs[i]];
    }

    private double change(int i, int rung) {
        double step = step(i, rung);
        return step * (gradient[i] + hessian[i][i] * step / 2)
                + ladders[i].costs()[rung]
                - ladders[i].costs()[rungs[i]];
    }

    /** Changes the limits' sums as a variable goes from one rung to another, and returns what the penalty gains. */
    private double shift(int i, int from, int to) {
        Ladder ladder = ladders[i];
        double dearer = 0;
        for (int a = 0; a < ladder.limits().length; a++) {
            int limit = ladder.limits()[a];
            double before = penalty(limit);
            sums[limit] += ladder.amounts()[to][a] - ladder.amounts()[from][a];
            dearer += penalty(limit) - before;
        }
        return dearer;
    }

    private void move(int i, int rung) {
        if (rung != rungs[i]) {
            Vectors.axpy(step(i, rung), hessian[i], gradient, gradient.length);
            rungs[i] = rung;
        }
    }
}
