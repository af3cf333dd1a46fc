package io.cardopt.benchmarks.contest;

/** The geometric mean, over cases, of how many times as fast one contestant proves them as another. */
final class SpeedUp {
    private double sumOfLogs;
    private int cases;
    private boolean isUnderstated;
    private boolean isOverstated;

    /** A solve with no proof counts with the time that it had, which makes the mean a bound. */
    void add(Timing own, Timing other) {
        sumOfLogs += Math.log(other.seconds() / own.seconds());
        cases++;
        isUnderstated |= !other.proven();
        isOverstated |= !own.proven();
    }

    /** Prints a sentence, unless there was no case. */
    void print(String subject) {
        if (cases == 0) {
            return;
        }
        if (Double.isNaN(sumOfLogs)) {
            System.out.println("\n" + subject + ": no figure, as a run failed.");
            return;
        }
        String bound = isUnderstated == isOverstated ? "" : isUnderstated ? "at least " : "at most ";
        System.out.println("\n" + subject + ": " + bound + Timing.digits(Math.exp(sumOfLogs / cases), 3)
                + " times as fast" + (cases == 1 ? "" : " (geometric mean of " + cases + " cases)")
                + (isUnderstated && isOverstated ? ", but both lack a proof of some case." : "."));
    }
}
