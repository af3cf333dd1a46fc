package io.cardopt.benchmarks.peers;

import io.cardopt.benchmarks.reference.Case;
import java.util.Arrays;

/**
 * What a solver made of a case.
 *
 * @param variance recomputed from its weights; infinite if it gave none that keep the rules
 */
record Answer(double seconds, boolean proven, double variance) {
    /**
     * A weight within a peer's tolerance is a zero, and those dropped may leave a rule missed by a hundred times that.
     */
    private static final double TOLERANCE = 1e-6;

    static Answer of(Case problem, double seconds, boolean proven, double[] weights) {
        double[] x = Arrays.stream(weights)
                .map(w -> Math.abs(w) <= TOLERANCE ? 0 : w)
                .toArray();
        boolean feasible = x.length > 0 && problem.violation(x) <= 100 * TOLERANCE;
        return new Answer(seconds, proven && feasible, feasible ? problem.variance(x) : Double.POSITIVE_INFINITY);
    }

    static Answer parse(String line) {
        String[] fields = line.split(" ", -1);
        return new Answer(
                Double.parseDouble(fields[0]), Boolean.parseBoolean(fields[1]), Double.parseDouble(fields[2]));
    }

    String line() {
        return seconds + " " + proven + " " + variance;
    }
}
