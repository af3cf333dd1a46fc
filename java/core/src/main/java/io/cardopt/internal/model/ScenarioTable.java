package io.cardopt.internal.model;

/** The matrix that a loss's outcomes come from: a row for each scenario. No array that it returns may be changed. */
public interface ScenarioTable {
    int rows();

    int columns();

    /** Returns the largest size of an entry in each column. */
    double[] largest();

    double get(int t, int i);

    /** Returns how many numbers {@link #get} reads on average. */
    int readsOfEntry();

    /** Returns a row: an array of the table's own, or the given one. */
    double[] row(int t, double[] scratch);

    double[] column(int i);

    /** Returns whether so many columns can be at hand together. */
    boolean keepsColumns(int count);

    double[] times(double[] x, Run run);

    /** Returns the sum of the rows times their weights, in less time the fewer of them are nonzero. */
    double[] transposeTimes(double[] weights, Run run);
}
