package io.cardopt.benchmarks.papers;

import java.util.Arrays;

/**
 * How an entrant did on a list of cases.
 *
 * @param excesses each objective's relative distance above the reference; infinite where there was no feasible point
 * @param millis the times of the cases with 200 assets
 */
record Scores(double[] excesses, double[] millis) {
    long within(double share) {
        return Arrays.stream(excesses).filter(excess -> excess <= share).count();
    }

    long failures() {
        return excesses.length - within(Double.MAX_VALUE);
    }

    double leastExcess() {
        return Arrays.stream(excesses).min().orElseThrow();
    }

    double medianMillis() {
        return Arrays.stream(millis).sorted().toArray()[millis.length / 2];
    }
}
