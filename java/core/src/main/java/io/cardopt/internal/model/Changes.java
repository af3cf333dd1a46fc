package io.cardopt.internal.model;

import java.util.Arrays;

/**
 * The point from which changes are measured, and what a unit of change costs. Variable i adds {@code costs_i (|x_i -
 * reference_i| - |reference_i|)} to the objective, whose constant holds the rest.
 */
public record Changes(double[] reference, double[] costs) {
    public static Changes none(int size) {
        double[] zeros = new double[size];
        return new Changes(zeros, zeros);
    }

    public boolean haveCosts() {
        return Arrays.stream(costs).anyMatch(cost -> cost != 0);
    }

    /** Returns by how much further from its reference a variable is at a value than at zero. */
    public double excursion(int i, double value) {
        return Math.abs(value - reference[i]) - Math.abs(reference[i]);
    }

    /** Returns the changes with each cost multiplied by a factor. */
    public Changes times(double factor) {
        return new Changes(
                reference, Arrays.stream(costs).map(cost -> cost * factor).toArray());
    }

    Changes restrict(int[] variables) {
        return new Changes(Selection.gather(reference, variables), Selection.gather(costs, variables));
    }
}
