package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The point from which changes are measured, and the rules on them. Variable i adds {@code costs_i (|x_i - reference_i|
 * - |reference_i|)} to the objective, and its fee less the fee that it would pay at zero. The objective's constant
 * holds the rest.
 *
 * @param fees what any change costs; empty if there are none, as are the next two
 * @param least the least size of a change that does not end at zero
 * @param lotSizes those of the {@link Lots}
 */
public record Changes(double[] reference, double[] costs, double[] fees, double[] least, double[] lotSizes) {
    public static final double[] ABSENT = {};

    public static Changes none(int size) {
        double[] zeros = new double[size];
        return new Changes(zeros, zeros, ABSENT, ABSENT, ABSENT);
    }

    public double fee(int i) {
        return fees.length == 0 ? 0 : fees[i];
    }

    public double least(int i) {
        return least.length == 0 ? 0 : least[i];
    }

    public Lots lots() {
        return new Lots(lotSizes, reference);
    }

    public boolean haveCosts() {
        return fees.length > 0 || haveProportionalCosts();
    }

    public boolean haveProportionalCosts() {
        return Arrays.stream(costs).anyMatch(cost -> cost != 0);
    }

    /** Returns whether they rule out some values. */
    public boolean leaveGaps() {
        return least.length > 0 || lotSizes.length > 0;
    }

    /** Returns by how much further from its reference a variable is at a value than at zero. */
    public double excursion(int i, double value) {
        return Math.abs(value - reference[i]) - Math.abs(reference[i]);
    }

    /** Returns how many more fees a variable pays at a value than at zero. */
    public int extraFees(int i, double value) {
        return (value != reference[i] ? 1 : 0) - (reference[i] != 0 ? 1 : 0);
    }

    /** Returns {@code weights'|reference|}. */
    public double sizesAtZero(double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.abs(reference[i]))
                .sum();
    }

    /** Returns the sum of some fees at the point zero. */
    public double feesAtZero(double[] someFees) {
        double sum = 0;
        for (int i = 0; i < someFees.length; i++) {
            sum += reference[i] != 0 ? someFees[i] : 0;
        }
        return sum;
    }

    /** Returns the changes with each cost and fee multiplied by a factor. */
    public Changes times(double factor) {
        return new Changes(
                reference, times(costs, factor), factor == 0 ? ABSENT : times(fees, factor), least, lotSizes);
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    public Changes withGaps(double[] newLeast, double[] newLotSizes) {
        return new Changes(reference, costs, fees, newLeast, newLotSizes);
    }

    Changes extend(int size) {
        return new Changes(
                Arrays.copyOf(reference, size),
                Arrays.copyOf(costs, size),
                extend(fees, size),
                extend(least, size),
                extend(lotSizes, size));
    }

    private static double[] extend(double[] values, int size) {
        return values.length == 0 ? values : Arrays.copyOf(values, size);
    }

    Changes restrict(int[] variables) {
        return new Changes(
                Selection.gather(reference, variables),
                Selection.gather(costs, variables),
                restrict(fees, variables),
                restrict(least, variables),
                restrict(lotSizes, variables));
    }

    private static double[] restrict(double[] values, int[] variables) {
        return values.length == 0 ? values : Selection.gather(values, variables);
    }
}
