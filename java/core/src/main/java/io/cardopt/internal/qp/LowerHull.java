package io.cardopt.internal.qp;

import io.cardopt.internal.pieces.Pieces;

/**
 * The lower convex hull of one variable's arcs {@code d t^2/2 + charge}, by Andrew's monotone chain with common tangents
 * in the place of edges. An interval is first cut at the points in it, so that the arcs come in order.
 */
final class LowerHull {
    /** The arcs that the hull touches: their pieces, and where it enters and leaves each. */
    final int[] pieces;

    final double[] entries;
    final double[] exits;

    /** The slope of the tangent by which it enters each. */
    final double[] slopes;

    int size;

    private final Pieces source;
    private final double[] froms;
    private final double[] tos;
    private final double[] heights;
    private double curvature;

    /** The last common tangent, and where it touches. */
    private double slope;

    private double leftTouch;
    private double rightTouch;

    LowerHull(Pieces source, int width) {
        this.source = source;
        pieces = new int[2 * width];
        entries = new double[pieces.length];
        exits = new double[pieces.length];
        slopes = new double[pieces.length];
        froms = new double[pieces.length];
        tos = new double[pieces.length];
        heights = new double[pieces.length];
    }

    boolean isPoint(int arc) {
        return froms[arc] == tos[arc];
    }

    /** Builds the hull of the allowed pieces, whose intervals do not overlap, for a curvature of at least zero. */
    void build(int i, int allowed, double[] charges, double d) {
        curvature = d;
        size = 0;
        int points = source.points(i, allowed);
        for (int intervals = allowed & ~points; intervals != 0; ) {
            int interval = leftmost(i, intervals);
            intervals &= ~(1 << interval);
            double from = source.from()[interval][i];
            double to = source.to()[interval][i];
            while (points != 0 && source.from()[leftmost(i, points)][i] < to) {
                int point = leftmost(i, points);
                double place = source.from()[point][i];
                points &= ~(1 << point);
                if (place > from) {
                    push(interval, from, place, charges[interval]);
                    from = place;
                }
                push(point, place, place, charges[point]);
            }
            push(interval, from, to, charges[interval]);
        }
        while (points != 0) {
            int point = leftmost(i, points);
            points &= ~(1 << point);
            push(point, source.from()[point][i], source.from()[point][i], charges[point]);
        }
    }

    private int leftmost(int i, int set) {
        int leftmost = Pieces.first(set);
        for (int left = Pieces.rest(set); left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            leftmost = source.from()[piece][i] < source.from()[leftmost][i] ? piece : leftmost;
        }
        return leftmost;
    }

    /** Adds an arc on the right, and drops those that its tangent passes below. */
    private void push(int piece, double from, double to, double height) {
        for (; size > 0; size--) {
            int last = size - 1;
            touch(froms[last], tos[last], from, to, height - heights[last]);
            if (slope == Double.POSITIVE_INFINITY) {
                return;
            }
            if (slope > Double.NEGATIVE_INFINITY && slope >= slopes[last]) {
                exits[last] = leftTouch > entries[last] ? leftTouch : entries[last];
                break;
            }
        }
        pieces[size] = piece;
        froms[size] = from;
        tos[size] = to;
        heights[size] = height;
        entries[size] = size == 0 ? from : rightTouch;
        slopes[size] = size == 0 ? Double.NEGATIVE_INFINITY : slope;
        exits[size++] = to;
    }

    /**
     * Finds the common tangent of a left and a right arc. It touches the cheaper at its inner end, and the dearer as far
     * out as the difference of their charges is worth. An infinite slope means that one lies above the other.
     */
    private void touch(double leftFrom, double leftTo, double rightFrom, double rightTo, double rise) {
        boolean fromLeft = rise > 0 || (rise == 0 && leftFrom == leftTo);
        boolean isTie = rise == 0 && (curvature > 0 || (leftFrom < leftTo && rightFrom < rightTo));
        double reach = isTie ? 0 : curvature > 0 ? Math.sqrt(2 * Math.abs(rise) / curvature) : Double.POSITIVE_INFINITY;
        leftTouch = fromLeft ? leftTo : clamp(rightFrom - reach, leftFrom, leftTo);
        rightTouch = fromLeft ? clamp(leftTo + reach, rightFrom, rightTo) : rightFrom;
        double length = rightTouch - leftTouch;
        boolean touchesEnd = fromLeft ? rightTouch == rightTo : leftTouch == leftFrom;
        // A length of zero inside the dearer arc is a rise that rounding has swallowed.
        double tilt = rise == 0 || (length == 0 && !touchesEnd) ? 0 : rise / length;
        slope = (curvature > 0 ? curvature * (leftTouch + rightTouch) / 2 : 0) + tilt;
    }

    private static double clamp(double value, double from, double to) {
        return value < from ? from : value > to ? to : value;
    }
}
