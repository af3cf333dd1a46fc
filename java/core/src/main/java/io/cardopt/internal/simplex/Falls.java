package io.cardopt.internal.simplex;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.loss.Outcomes;
import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a {@link Shortfall} in the simplex method. Each has a <i>key</i>: the peak from which the cost
 * counts its fall, or {@link #NONE}. Any other choice that would cost more is a violated row. Of many scenarios, only
 * those near their kinks are watched, and the rest are checked at the end.
 */
final class Falls {
    /** The key of a scenario that is not in the tail. */
    static final int NONE = -2;

    private static final int UNWATCHED = -3;

    /** So many scenarios off their kinks are watched at first, and so many times more whenever that was too few. */
    private static final int WATCHED = 2000;

    private static final int GROWTH = 3;

    final Shortfall loss;
    private final int[] keys;

    private final Outcomes outcomes;
    private final Columns columns;
    private final double[] scratch;

    /** The watched scenarios, each variable's entries in them if it has been asked for, and their outcomes. */
    private int[] watched = new int[0];

    private final double[] @Nullable [] entries;
    private double[] atAnchors = new double[0];
    private double[] y = new double[0];

    /** Each scenario's place among the watched. */
    private final int[] places;

    /** For each watched scenario, +1 if the cost counts it and otherwise -1. */
    private double[] signs = new double[0];

    /** How far each scenario was from its kink at the start; empty if all are watched. */
    private double[] distances = new double[0];

    /** The entries and the value of each column that may be nonzero, and the threshold's place among those. */
    private double[][] gathered = new double[0][];

    private double[] weights = new double[0];
    private int thresholdPlace;

    Falls(Shortfall loss, Columns columns) {
        this.loss = loss;
        this.columns = columns;
        outcomes = loss.outcomes();
        keys = new int[outcomes.count()];
        places = new int[keys.length];
        scratch = outcomes.newScratch();
        entries = new double[columns.variables][];
    }

    int watchedCount() {
        return watched.length;
    }

    /** Counts the tail at a point. Returns the tie that sets its threshold, if it has one. */
    Tight.@Nullable Tie countTailAt(double[] z) {
        Tight.Tie edge = findTailAt(z);
        followKeys();
        return edge;
    }

    private void followKeys() {
        for (int a = 0; a < signs.length; a++) {
            signs[a] = keys[watched[a]] == NONE ? -1 : 1;
        }
    }

    /** Makes a tie's peak the key of its scenario, and returns the tie that stands for the old key. */
    Tight.Tie makeKey(Tight.Tie tie) {
        int t = tie.scenario();
        Tight.Tie old = new Tight.Tie(t, keys[t]);
        keys[t] = tie.peak();
        if (places[t] != UNWATCHED) {
            signs[places[t]] = tie.peak() == NONE ? -1 : 1;
        }
        return old;
    }

    private Tight.@Nullable Tie findTailAt(double[] z) {
        int[] peaks = new int[keys.length];
        double[] falls = loss.falls(outcomes.at(isFlat(z) ? spread() : z), peaks);
        double threshold = loss.threshold(falls);
        int atEdge = loss.wholeCount();
        for (int t = 0; t < keys.length; t++) {
            keys[t] = falls[t] > threshold ? peaks[t] : NONE;
            atEdge -= falls[t] > threshold ? 1 : 0;
        }
        for (int t = 0; t < keys.length && loss.hasThreshold(); t++) {
            if (falls[t] == threshold) {
                if (atEdge-- == 0) {
                    return new Tight.Tie(t, peaks[t]);
                }
                keys[t] = peaks[t];
            }
        }
        return null;
    }

    /** Where all outcomes tie, any tail will do, and the first scenarios would be a poor one. */
    private boolean isFlat(double[] z) {
        double[] y = outcomes.at(z);
        return Arrays.stream(y).allMatch(outcome -> outcome == y[0]);
    }

    private double[] spread() {
        double[] ones = new double[columns.variables];
        Arrays.fill(ones, 1);
        return ones;
    }

    int[] counted() {
        int[] tail = Selection.where(keys.length, t -> keys[t] != NONE);
        int[] counted = new int[2 * tail.length];
        for (int a = 0; a < tail.length; a++) {
            counted[2 * a] = tail[a];
            counted[2 * a + 1] = keys[tail[a]];
        }
        return counted;
    }

    void count(int[] counted) {
        Arrays.fill(keys, NONE);
        for (int a = 0; a < counted.length; a += 2) {
            keys[counted[a]] = counted[a + 1];
        }
        followKeys();
    }

    /** Chooses the scenarios to watch, for a solve that starts near a point. */
    void watchNear(double[] start) {
        if (loss.hasManyScenarios()) {
            distances = loss.distancesFromKinks(start);
            int onKinks = Selection.where(keys.length, t -> distances[t] == 0).length;
            watch(Selection.least(distances, onKinks + WATCHED));
        } else if (watched.length == 0) {
            watch(IntStream.range(0, keys.length).toArray());
        }
    }

    private void watch(int[] scenarios) {
        watched = scenarios;
        Arrays.fill(places, UNWATCHED);
        for (int a = 0; a < scenarios.length; a++) {
            places[scenarios[a]] = a;
        }
        Arrays.fill(entries, null);
        y = new double[scenarios.length];
        signs = new double[scenarios.length];
        followKeys();
        followAnchors();
    }

    /** Returns the place of a key, which stands for itself if it is no scenario. */
    private int placeOf(int key) {
        return key < 0 ? key : places[key];
    }

    /** Must be called when an anchor has moved. */
    void followAnchors() {
        atAnchors = new double[watched.length];
        for (int a = 0; a < watched.length; a++) {
            atAnchors[a] = outcomes.offset(watched[a]);
        }
        for (int i = 0; i < columns.variables; i++) {
            if (columns.anchors[i] != 0) {
                Vectors.axpy(columns.anchors[i], entriesOf(i), atAnchors, atAnchors.length);
            }
        }
    }

    private double[] entriesOf(int i) {
        double[] known = entries[i];
        if (known == null) {
            known = outcomes.column(i, watched);
            entries[i] = known;
        }
        return known;
    }

    /** Watches more scenarios if a point violates one that is not watched, and returns whether it does. */
    boolean watchMore(Supplier<double[]> point, double threshold, double tolerance) {
        if (watched.length == keys.length) {
            return false;
        }
        double[] all = outcomes.at(point.get());
        int[] peaks = new int[keys.length];
        double[] falls = loss.falls(all, peaks);
        boolean isViolated = IntStream.range(0, keys.length)
                .filter(t -> uncounted(falls[t], all, t, keys[t], threshold) > 2 * tolerance)
                .anyMatch(
                        t -> places[t] == UNWATCHED || placeOf(peaks[t]) == UNWATCHED || placeOf(keys[t]) == UNWATCHED);
        if (isViolated) {
            watch(Selection.least(distances, GROWTH * watched.length));
        }
        return isViolated;
    }

    /** Offers each violated tie, at the point of the last {@link #moveTo}. */
    void findViolations(double threshold, Violations violations) {
        if (loss.isPath()) {
            findOnPath(threshold, violations);
            return;
        }
        for (int a = 0; a < y.length; a++) {
            double violation = signs[a] * (y[a] + threshold);
            if (violation > violations.least) {
                violations.offerTie(a, signs[a] < 0 ? ScenarioPrices.ORIGIN : NONE, violation);
            }
        }
    }

    private void findOnPath(double threshold, Violations violations) {
        int peak = ScenarioPrices.ORIGIN;
        double highest = 0;
        for (int a = 0; a < y.length; a++) {
            if (y[a] > highest) {
                highest = y[a];
                peak = watched[a];
            }
            boolean isInTail = highest - y[a] > threshold;
            int key = isInTail || signs[a] > 0 ? placeOf(keys[watched[a]]) : UNWATCHED;
            double violation = key == UNWATCHED ? 0 : uncounted(highest - y[a], y, a, key, threshold);
            if (violation > violations.least) {
                violations.offerTie(a, isInTail ? peak : NONE, violation);
            }
        }
    }

    /** Returns how much of a fall's excess over the threshold its key leaves out of the cost. */
    private static double uncounted(double fall, double[] levels, int place, int key, double threshold) {
        return Math.max(0, fall - threshold) - (key == NONE ? 0 : fall(levels, place, key) - threshold);
    }

    /** Computes the watched outcomes from the columns that may be nonzero. */
    void moveTo(double[] values, int[] nonzeros, int count) {
        if (weights.length < count) {
            gathered = new double[2 * count][];
            weights = new double[2 * count];
        }
        for (int a = 0; a < count; a++) {
            int c = nonzeros[a];
            gathered[a] = c == columns.threshold ? y : entriesOf(c < columns.variables ? c : c % columns.variables);
            weights[a] = c == columns.threshold ? 0 : values[c];
            thresholdPlace = c == columns.threshold ? a : thresholdPlace;
        }
        System.arraycopy(atAnchors, 0, y, 0, y.length);
        Vectors.combine(gathered, weights, count, y, y.length);
    }

    /** Returns the tie of the watched scenario at a place. */
    Tight.Tie tieAt(int place, int peak) {
        return new Tight.Tie(watched[place], peak);
    }

    /** Writes that tie's entries in the columns of the last {@link #moveTo}, from one place to another. */
    void gatherTie(int place, int peak, int from, int to, double[] out) {
        int key = placeOf(keys[watched[place]]);
        int top = placeOf(peak);
        for (int a = from; a < to; a++) {
            out[a - from] = fall(gathered[a], place, top) - fall(gathered[a], place, key);
        }
        if (loss.hasThreshold()) {
            out[thresholdPlace - from] = (key == NONE ? 0 : 1) - (peak == NONE ? 0 : 1);
        }
    }

    private static double fall(double[] levels, int place, int peak) {
        return peak == NONE ? 0 : (peak < 0 ? 0 : levels[peak]) - levels[place];
    }

    /** Writes a tie's row, which is its excess less that of the key, and returns the constant. */
    double state(Tight.Tie tie, double[] row) {
        int t = tie.scenario();
        int key = keys[t];
        int counts = (tie.peak() == NONE ? 0 : 1) - (key == NONE ? 0 : 1);
        Arrays.fill(row, 0, columns.variables, 0);
        double constant = addLevel(t, -counts, row) + addLevel(tie.peak(), 1, row) + addLevel(key, -1, row);
        columns.spread(row);
        row[columns.threshold] = -counts;
        return constant;
    }

    private double addLevel(int t, int sign, double[] row) {
        if (t < 0 || sign == 0) {
            return 0;
        }
        outcomes.addRow(t, sign, row, scratch);
        return sign * outcomes.offset(t);
    }

    /** Returns the weights of the keys alone, as the cost has them. */
    ScenarioPrices keyPrices() {
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int t = 0; t < keys.length; t++) {
            if (keys[t] != NONE) {
                prices.add(t, keys[t], loss.weight());
            }
        }
        return prices.build();
    }

    /** Returns the prices of a basis, moved within their limits wherever rounding has left them. */
    ScenarioPrices prices(TightRows basis) {
        double[] left = new double[keys.length];
        Arrays.fill(left, loss.weight());
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        for (int b = 0; b < basis.size; b++) {
            if (basis.kinds[b] instanceof Tight.Tie tie) {
                double share = Math.max(0, Math.min(left[tie.scenario()], basis.multipliers[b]));
                left[tie.scenario()] -= share;
                prices.add(tie.scenario(), tie.peak(), tie.peak() == NONE ? 0 : share);
            }
        }
        for (int t = 0; t < keys.length; t++) {
            if (keys[t] != NONE) {
                prices.add(t, keys[t], left[t]);
            }
        }
        return loss.normalized(prices.build());
    }
}
