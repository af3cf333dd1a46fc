package io.cardopt;

/** Checks of arguments, with messages that name the argument, its value and the rule. */
final class Checks {
    private Checks() {}

    static void require(boolean holds, String name, Object value, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be " + rule);
        }
    }

    static double finite(String name, double value) {
        require(Double.isFinite(value), name, value, "finite");
        return value;
    }

    static double nonnegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name, value, "finite and at least 0");
        return value;
    }

    static double positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "finite and above 0");
        return value;
    }

    static double[] copy(String name, double[] values, int length) {
        require(values.length == length, "the length of " + name, values.length, String.valueOf(length));
        return values.clone();
    }

    static double[] finiteCopy(String name, double[] values, int length) {
        double[] copy = copy(name, values, length);
        for (int i = 0; i < length; i++) {
            if (!Double.isFinite(copy[i])) {
                finite(name + "[" + i + "]", copy[i]);
            }
        }
        return copy;
    }

    static double[] nonnegativeCopy(String name, double[] values, int length) {
        double[] copy = finiteCopy(name, values, length);
        for (int i = 0; i < length; i++) {
            if (copy[i] < 0) {
                nonnegative(name + "[" + i + "]", copy[i]);
            }
        }
        return copy;
    }

    /** Returns whether some finite number lies between the two. */
    static boolean isRange(double lower, double upper) {
        return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    }

    static IllegalArgumentException emptyRange(String name, double lower, double upper) {
        return new IllegalArgumentException(name + " must lie from " + lower + " to " + upper + ", and no number does");
    }
}
