package io.cardopt.learn;

import io.cardopt.internal.clock.Clock;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Raises the variance of a sparse unit vector by exchanging one feature at a time. Each exchange is priced by the larger
 * eigenvalue in the plane of the entering feature and what is left of the vector, which takes no account of units: the
 * solver's tolerances would miss a feature whose variance is a millionth of another's.
 */
final class FeatureExchange {
    /** The growth of the variance, as a share, that is rounding. */
    private static final double ROUNDING = 1e-13;

    /** The most entries of the covariance that are kept: 80 MB. */
    private static final long MAX_ENTRIES = 10_000_000;

    /** The length of the gradient, relative to the variance, at which an eigenvector has settled. */
    private static final double SETTLED = 1e-9;

    private static final int MAX_ASCENTS = 200;

    private final Covariance covariance;
    private final Clock clock;
    private final int[] all;
    private final double[] variances;
    private final Map<Integer, double[]> columns = new TreeMap<>();

    private FeatureExchange(Covariance covariance, Clock clock) {
        this.covariance = covariance;
        this.clock = clock;
        all = IntStream.range(0, covariance.size()).toArray();
        variances = Arrays.stream(all).mapToDouble(covariance::variance).toArray();
    }

    /** Returns a unit vector with at most k nonzeros and no less variance than the given one. */
    static double[] improve(Covariance covariance, double[] start, int k, Clock clock) {
        if ((long) k * start.length > MAX_ENTRIES) {
            return start;
        }
        FeatureExchange search = new FeatureExchange(covariance, clock);
        double[] x = start.clone();
        while (search.knowsColumns(x)) {
            search.ascend(x);
            if (!search.exchange(x, k)) {
                break;
            }
        }
        return x;
    }

    /** Keeps the columns of the support alone, and returns false if the time runs out. */
    private boolean knowsColumns(double[] x) {
        columns.keySet().removeIf(j -> x[j] == 0);
        for (int j = 0; j < x.length && !clock.isOver(); j++) {
            if (x[j] != 0 && !columns.containsKey(j)) {
                columns.put(j, covariance.row(j, all));
            }
        }
        return !clock.isOver();
    }

    private double[] times(double[] x) {
        double[] product = new double[x.length];
        columns.forEach((j, column) -> Dense.add(x[j], column, product));
        return product;
    }

    /**
     * Moves towards the leading eigenvector of the support, each time to the best vector in the plane of the gradient.
     */
    private void ascend(double[] x) {
        int[] support = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[][] block = columns.values().stream()
                .map(column -> restricted(column, support))
                .toArray(double[][]::new);
        double[] loadings = restricted(x, support);
        for (int step = 0; step < MAX_ASCENTS && !clock.isOver(); step++) {
            double[] gradient = Dense.combine(block, loadings, support.length);
            double variance = Dense.dot(loadings, gradient);
            Dense.add(-variance, loadings, gradient);
            double slope = Math.sqrt(Dense.dot(gradient, gradient));
            if (slope <= SETTLED * variance) {
                break;
            }
            double[] direction = Dense.scaled(1 / slope, gradient);
            double along = Dense.dot(direction, Dense.combine(block, direction, support.length));
            new Plane(variance, slope, along).turn(loadings, direction);
        }
        for (int a = 0; a < support.length; a++) {
            x[support[a]] = loadings[a];
        }
    }

    private static double[] restricted(double[] vector, int[] support) {
        return Arrays.stream(support).mapToDouble(j -> vector[j]).toArray();
    }

    /** Makes the best exchange, or adds a feature if there is a place, and returns whether that gains anything. */
    private boolean exchange(double[] x, int k) {
        double[] product = times(x);
        Step best = columns.size() < k ? bestEntry(x, product) : new Step(x, 0, new Plane(0, 0, 0));
        for (Map.Entry<Integer, double[]> leaving : columns.entrySet()) {
            double[] rest = x.clone();
            rest[leaving.getKey()] = 0;
            double[] restProduct = product.clone();
            Dense.add(-x[leaving.getKey()], leaving.getValue(), restProduct);
            // Without a loading near 1, that difference would be mostly rounding.
            Step step = bestEntry(rest, Dense.dot(rest, rest) < 0.5 ? times(rest) : restProduct);
            best = step.plane.largest() > best.plane.largest() ? step : best;
        }
        if (best.plane.largest() <= Dense.dot(x, product) * (1 + ROUNDING)) {
            return false;
        }
        System.arraycopy(best.rest, 0, x, 0, x.length);
        best.plane.turn(x, unit(best.entering));
        return true;
    }

    /** Returns the best feature to join a vector of any length, given that vector's product. */
    private Step bestEntry(double[] rest, double[] product) {
        double squares = Dense.dot(rest, rest);
        double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
        double variance = Dense.dot(rest, product) * scale * scale;
        Plane best = new Plane(0, 0, 0);
        int entering = 0;
        for (int j = 0; j < rest.length; j++) {
            Plane plane = new Plane(variance, product[j] * scale, variances[j]);
            if (plane.largest() > best.largest() && !columns.containsKey(j)) {
                best = plane;
                entering = j;
            }
        }
        return new Step(Dense.scaled(scale, rest), entering, best);
    }

    private double[] unit(int j) {
        double[] unit = new double[variances.length];
        unit[j] = 1;
        return unit;
    }

    /** A feature that enters beside a unit vector. */
    private record Step(double[] rest, int entering, Plane plane) {}

    /** The covariance of two orthonormal vectors. */
    private record Plane(double first, double between, double second) {
        double largest() {
            double half = (first - second) / (first + second) / 2;
            double ratio = between / (first + second);
            return first + second > 0 ? (first + second) * (0.5 + Math.sqrt(half * half + ratio * ratio)) : 0;
        }

        /** Turns the first vector into the one of largest variance. */
        void turn(double[] x, double[] other) {
            double angle = Math.atan2(2 * between, first - second) / 2;
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            Arrays.setAll(x, j -> cosine * x[j] + sine * other[j]);
            // An error in the length would tilt the next gradient out of its plane, and so grow.
            double length = Math.sqrt(Dense.dot(x, x));
            Arrays.setAll(x, j -> x[j] / length);
        }
    }
}
