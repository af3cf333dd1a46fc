package io.cardopt.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values that each variable may take, and the limit and the cost of nonzeros. A domain has up to three parts: zero,
 * a long interval and a short one. A set of parts is a mask of bits.
 */
public record Domains(
        double[] lower,
        double[] upper,
        double[] buyIn,
        boolean[] counted,
        int maxNonzeros,
        double nonzeroCost,
        Changes changes,
        List<Quota> quotas) {
    public static final byte ZERO = 1;
    public static final byte LONG = 2;
    public static final byte SHORT = 4;
    public static final byte HELD = LONG | SHORT;

    /** Held at its reference, to keep a limit on changes. It never comes with another part. */
    public static final byte STAY = 8;

    public Domains(
            double[] lower, double[] upper, double[] buyIn, boolean[] counted, int maxNonzeros, double nonzeroCost) {
        this(lower, upper, buyIn, counted, maxNonzeros, nonzeroCost, Changes.none(lower.length), List.of());
    }

    public int size() {
        return lower.length;
    }

    public double reference(int i) {
        return changes.reference()[i];
    }

    public boolean limitsChanges() {
        return !quotas.isEmpty() && quotas.stream().anyMatch(Quota::ofChanges);
    }

    /** Returns whether a variable's reference is one of its held values. */
    public boolean canStay(int i) {
        double reference = reference(i);
        return reference != 0 && clamp(i, reference) == reference && Math.abs(reference) >= buyIn[i];
    }

    /** Returns the parts that the bounds and the buy-in leave to a variable. There may be none. */
    public byte parts(int i) {
        int parts = lower[i] <= 0 && upper[i] >= 0 ? ZERO : 0;
        parts |= upper[i] > 0 && upper[i] >= buyIn[i] ? LONG : 0;
        parts |= lower[i] < 0 && -lower[i] >= buyIn[i] ? SHORT : 0;
        return (byte) parts;
    }

    /** Returns the least value in the given parts. */
    public double from(int i, int parts) {
        if ((parts & SHORT) != 0) {
            return lower[i];
        }
        return (parts & ZERO) != 0 ? 0 : parts == STAY ? reference(i) : Math.max(lower[i], buyIn[i]);
    }

    /** Returns the greatest value in the given parts. */
    public double to(int i, int parts) {
        if ((parts & LONG) != 0) {
            return upper[i];
        }
        return (parts & ZERO) != 0 ? 0 : parts == STAY ? reference(i) : Math.min(upper[i], -buyIn[i]);
    }

    /** Returns the interval in which to hold a variable that leans the way of {@code value}; ZERO if there is none. Under a limit on changes, one that is at its reference stays there. */
    public byte heldPart(int i, double value) {
        if (value == reference(i) && canStay(i) && limitsChanges()) {
            return STAY;
        }
        int held = parts(i) & HELD;
        if (held == HELD && buyIn[i] > 0) {
            return value < 0 ? SHORT : LONG;
        }
        return held == 0 ? ZERO : (byte) held;
    }

    public int countedSize() {
        int size = 0;
        for (boolean isCounted : counted) {
            size += isCounted ? 1 : 0;
        }
        return size;
    }

    /** Returns whether the limit rules out any support. */
    public boolean isLimited() {
        return maxNonzeros < countedSize();
    }

    /** Returns, for each variable, whether being nonzero is a decision: it can be zero, and holding it has a price. */
    public boolean[] choices() {
        boolean countMatters = nonzeroCost > 0 || isLimited();
        boolean[] choices = new boolean[size()];
        for (int i = 0; i < choices.length; i++) {
            int parts = parts(i);
            choices[i] = (parts & ZERO) != 0
                    && parts != ZERO
                    && (buyIn[i] > 0 || (counted[i] && countMatters) || isInQuota(i));
        }
        return choices;
    }

    private boolean isInQuota(int i) {
        return !quotas.isEmpty() && quotas.stream().anyMatch(quota -> quota.members()[i]);
    }

    /** Returns how many counted variables may be chosen, once those that cannot be zero have their places. */
    public int freePlaces() {
        int places = Math.min(maxNonzeros, size());
        for (int i = 0; i < size(); i++) {
            places -= counted[i] && (parts(i) & ZERO) == 0 ? 1 : 0;
        }
        return places;
    }

    /** Returns whether the domains and the count contradict each other, whatever the constraints. */
    public boolean isEmpty() {
        return freePlaces() < 0 || IntStream.range(0, size()).anyMatch(this::hasNoValue);
    }

    /** Returns whether some count has a lower limit. */
    public boolean hasFewest() {
        return quotas.stream().anyMatch(quota -> quota.fewest() > 0);
    }

    private boolean hasNoValue(int i) {
        if ((parts(i) & ZERO) != 0 || canStay(i)) {
            return false;
        }
        Intervals intervals = new Intervals();
        intervals.reset(this, i);
        intervals.shrinkTo(changes.lots(), i);
        return intervals.size == 0;
    }

    public double clamp(int i, double value) {
        return Math.max(lower[i], Math.min(upper[i], value));
    }

    public Domains withBounds(double[] newLower, double[] newUpper) {
        return new Domains(newLower, newUpper, buyIn, counted, maxNonzeros, nonzeroCost, changes, quotas);
    }

    public Domains withBuyIn(double[] newBuyIn) {
        return new Domains(lower, upper, newBuyIn, counted, maxNonzeros, nonzeroCost, changes, quotas);
    }

    public Domains withCount(int limit, double cost) {
        return new Domains(lower, upper, buyIn, counted, limit, cost, changes, quotas);
    }

    public Domains withQuotas(List<Quota> newQuotas) {
        return new Domains(lower, upper, buyIn, counted, maxNonzeros, nonzeroCost, changes, newQuotas);
    }

    /** Returns the domains with the costs and fees of changes multiplied by a factor. */
    public Domains withCostsOfChanges(double factor) {
        return withChanges(changes.times(factor));
    }

    public Domains withChanges(Changes newChanges) {
        return new Domains(lower, upper, buyIn, counted, maxNonzeros, nonzeroCost, newChanges, quotas);
    }

    /** Returns the domains with all that they add to the objective multiplied by a factor. */
    public Domains withCosts(double factor) {
        return withCount(maxNonzeros, nonzeroCost * factor).withCostsOfChanges(factor);
    }

    /** Returns the domains with one more variable at the end, which keeps no rule but that it is not negative. */
    public Domains withNonnegative() {
        int n = size() + 1;
        double[] longerUpper = Arrays.copyOf(upper, n);
        longerUpper[n - 1] = Double.POSITIVE_INFINITY;
        return new Domains(
                Arrays.copyOf(lower, n),
                longerUpper,
                Arrays.copyOf(buyIn, n),
                Arrays.copyOf(counted, n),
                maxNonzeros,
                nonzeroCost,
                changes.extend(n),
                quotas.stream().map(quota -> quota.extend(n)).toList());
    }

    /** Returns the domains of the given variables alone. */
    public Domains restrict(int[] variables) {
        return new Domains(
                Selection.gather(lower, variables),
                Selection.gather(upper, variables),
                Selection.gather(buyIn, variables),
                Selection.gather(counted, variables),
                maxNonzeros,
                nonzeroCost,
                changes.restrict(variables),
                quotas.isEmpty()
                        ? quotas
                        : quotas.stream()
                                .map(quota -> quota.restrict(variables))
                                .toList());
    }

    /** Returns the domains of variables that keep no rule. */
    public static Domains free(int size) {
        double[] lower = new double[size];
        double[] upper = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new Domains(lower, upper, new double[size], new boolean[size], size, 0);
    }
}
