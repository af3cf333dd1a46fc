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

    /** So many scenarios are watched at first, and so many times more whenever that was too few. */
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
        int place = watched.length == keys.length ? t : Arrays.binarySearch(watched, t);
        keys[t] = tie.peak();
        if (place >= 0) {
            signs[place] = tie.peak() == NONE ? -1 : 1;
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
        if (loss.hasManyScenarios() && !loss.isPath()) {
            double[] falls = loss.falls(outcomes.at(start), new int[keys.length]);
            double threshold = loss.threshold(falls);
            Arrays.setAll(falls, t -> Math.abs(falls[t] - threshold));
            distances = falls;
            watch(Selection.least(distances, WATCHED));
        } else if (watched.length == 0) {
            watch(IntStream.range(0, keys.length).toArray());
        }
    }

    private void watch(int[] scenarios) {
        watched = scenarios;
        Arrays.fill(entries, null);
        y = new double[scenarios.length];
        signs = new double[scenarios.length];
        followKeys();
        followAnchors();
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
        boolean isViolated = IntStream.range(0, keys.length)
                .anyMatch(t -> (keys[t] == NONE ? -1 : 1) * (all[t] + threshold) > 2 * tolerance
                        && Arrays.binarySearch(watched, t) < 0);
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
        for (int t = 0; t < y.length; t++) {
            peak = y[t] > highest ? t : peak;
            highest = Math.max(highest, y[t]);
            double excess = highest - y[t] - threshold;
            if (excess > 0 || keys[t] != NONE) {
                double counted = keys[t] == NONE ? 0 : fall(y, t, keys[t]) - threshold;
                if (Math.max(0, excess) - counted > violations.least) {
                    violations.offerTie(t, excess > 0 ? peak : NONE, Math.max(0, excess) - counted);
                }
            }
        }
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
        int key = keys[watched[place]];
        for (int a = from; a < to; a++) {
            out[a - from] = fall(gathered[a], place, peak) - fall(gathered[a], place, key);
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
