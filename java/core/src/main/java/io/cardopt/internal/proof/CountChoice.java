package io.cardopt.internal.proof;

import io.cardopt.internal.model.Selection;

/**
 * The cheapest way to keep one count, given what each undecided variable adds by taking a place: a matter of sorting.
 * It is the count's best price, found exactly.
 */
final class CountChoice {
    private static final double ROUNDING_UNIT = Math.ulp(1.0);

    /** What the dearest chosen variable adds. */
    double worstChosen;

    /** What takes the place of a variable that is dropped, and what one more displaces. */
    double replacement;

    double displaced;

    private final double[] gains;
    private int candidates;
    private int negatives;
    private boolean keepsAll;
    private int fewest;
    private int most;

    CountChoice(int size) {
        gains = new double[size];
    }

    /** Starts over. With no lower limit, a variable that adds anything plays no part. */
    void clear(boolean hasLowerLimit) {
        candidates = 0;
        negatives = 0;
        keepsAll = hasLowerLimit;
    }

    void offer(double gain) {
        gains[candidates] = gain;
        candidates += gain < 0 || keepsAll ? 1 : 0;
        negatives += gain < 0 ? 1 : 0;
    }

    /** Returns the least sum, rounded down, for the given range of places, which must be within reach. */
    double choose(int fewestPlaces, int mostPlaces) {
        fewest = Math.max(0, fewestPlaces);
        most = mostPlaces;
        int chosen = Math.min(most, Math.max(fewest, negatives));
        double next = chosen < candidates ? Selection.select(gains, candidates, chosen) : Double.POSITIVE_INFINITY;
        double sum = 0;
        double terms = 0;
        worstChosen = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < chosen; a++) {
            sum += gains[a];
            terms += Math.abs(gains[a]);
            worstChosen = gains[a] > worstChosen ? gains[a] : worstChosen;
        }
        replacement = chosen > fewest ? Math.min(0, next) : next;
        displaced = chosen < most ? Math.max(0, worstChosen) : worstChosen;
        return sum - ROUNDING_UNIT * (chosen + 2) * terms;
    }

    /** Returns that sum as it would be with the count priced and not enforced. It is concave in the price. */
    double atPrice(double price) {
        double sum = -price * (price > 0 ? most : fewest);
        for (int a = 0; a < candidates; a++) {
            sum += gains[a] + price < 0 ? gains[a] + price : 0;
        }
        return sum;
    }

    /** Returns the price at which the last choice would be made freely. */
    double impliedPrice() {
        return -(Double.isFinite(replacement) ? replacement : displaced);
    }
}
