package io.cardopt.internal.solve;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Bounds M(theta) + c^2 / (4 theta) from below, given lower bounds of M at some theta. As the least of linear functions
 * that do not fall, M is concave and does not fall: it lies above its chords, and above its last value.
 */
final class Chords {
    /** The rounding of a chord, relative to its terms. */
    private static final double ROUNDING = 1e-13;

    /** Two theta within this share of each other are the same probe. */
    private static final double SAME = 1e-9;

    /** The least value of the bound, and where to probe so as to raise it. */
    record Lowest(double value, double theta) {}

    private final double numerator;
    private final NavigableMap<Double, Double> known = new TreeMap<>();
    private final NavigableMap<Double, Double> gaps = new TreeMap<>();

    Chords(double coefficient, double atZero) {
        numerator = coefficient * coefficient / 4;
        known.put(0.0, atZero);
    }

    /** Returns whether a probe with the given gap could tell more than the earlier ones. */
    boolean isNews(double theta, double gap) {
        return gaps.subMap(theta * (1 - SAME), true, theta * (1 + SAME), true).values().stream()
                .allMatch(earlier -> gap < earlier);
    }

    void add(double theta, double bound, double gap) {
        known.merge(theta, bound, Math::max);
        gaps.put(theta, gap);
    }

    Lowest lowest() {
        double from = 0;
        double atFrom = known.firstEntry().getValue();
        Lowest lowest = new Lowest(Double.POSITIVE_INFINITY, 0);
        for (Map.Entry<Double, Double> right : known.tailMap(0.0, false).entrySet()) {
            double atTo = Math.max(atFrom, right.getValue());
            Lowest within = between(from, atFrom, right.getKey(), atTo);
            lowest = within.value < lowest.value ? within : lowest;
            from = right.getKey();
            atFrom = atTo;
        }
        return atFrom <= lowest.value ? new Lowest(atFrom, 2 * from) : lowest;
    }

    private Lowest between(double from, double atFrom, double to, double atTo) {
        if (!Double.isFinite(atFrom + atTo)) {
            return new Lowest(Double.NEGATIVE_INFINITY, (from + to) / 2);
        }
        double slope = (atTo - atFrom) / (to - from);
        double theta = slope > 0 ? Math.max(from, Math.min(to, Math.sqrt(numerator / slope))) : to;
        double rest = numerator / theta;
        double margin = ROUNDING * (Math.abs(atFrom) + Math.abs(atTo) + rest);
        return new Lowest(atFrom + slope * (theta - from) + rest - margin, theta);
    }
}
