package io.cardopt.internal.qp;

import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Kinks;
import io.cardopt.internal.pieces.Pieces;

/**
 * The convex envelope of each variable's cost {@code d t^2/2 + charge} over its allowed pieces, where the charge is a
 * piece's cost and the prices of the places that it takes. For zero and one interval this is the perspective relaxation.
 *
 * <p>An envelope is a chain of <i>segments</i>: arcs on which it follows one piece, and chords on which it mixes two.
 * Where d is negative, the parabola first gives way to its chord over the variable's range, which must be finite. A
 * slack has one arc.
 *
 * <p>Most variables stay at <i>home</i>, on a point that costs least and takes no place. Such a variable may be left
 * <i>dormant</i>, with an envelope that ignores the charges. That understates what leaving costs, so its true envelope
 * is not needed until its slope says that it would leave.
 */
public final class Envelopes {
    /** A segment's code holds its number in these bits, and above them its cell among the {@link Kinks}. */
    private static final int NUMBER_BITS = 8;

    private static final int NUMBER = (1 << NUMBER_BITS) - 1;

    final double[] lower;
    final double[] upper;

    final boolean[] isDormant;

    private final Pieces pieces;
    private final Kinks kinks;
    private final Count[] counts;
    private final double[] separable;
    private final LowerHull hull;
    private final double[] charges;
    private final double[] prices;
    private final int[] allowed;

    /** A variable's vertices and the segments that they begin are stored from {@code stride} times its number. */
    private final int stride;

    private final byte[] lastSegments;
    private final double[] vertices;
    private final byte[] vertexPieces;

    /** The piece that an arc follows; {@link Pieces#NONE} for a chord. */
    private final byte[] arcPieces;

    /** A segment adds {@code slope - flattening * t} to the derivative of the quadratic. */
    private final double[] slopes;

    private final double[] flattenings;

    /**
     * Starts with every variable fixed at zero.
     *
     * @param separable d, with H - diag(d) positive semidefinite
     * @param width the most pieces that a variable will be allowed
     * @param prices those of the counts, which the caller may change before it shapes the variables again
     */
    public Envelopes(Qp qp, double[] separable, double[] prices, int width) {
        int total = qp.size() + qp.rowCount();
        this.separable = separable;
        pieces = qp.pieces();
        kinks = qp.kinks();
        counts = pieces.counts().toArray(Count[]::new);
        hull = new LowerHull(pieces, width);
        charges = new double[pieces.width()];
        this.prices = prices;
        allowed = new int[total];
        isDormant = new boolean[total];
        stride = 3 * width - 1;
        lower = new double[total];
        upper = new double[total];
        lastSegments = new byte[total];
        vertices = new double[total * stride];
        vertexPieces = new byte[vertices.length];
        arcPieces = new byte[vertices.length];
        slopes = new double[vertices.length];
        flattenings = new double[vertices.length];
        for (int r = 0; r < qp.rowCount(); r++) {
            setArc(qp.size() + r, 0, qp.rowLower()[r], qp.rowUpper()[r]);
        }
    }

    /** Keeps a variable to one piece. */
    public void confine(int i, int piece) {
        setArc(i, piece, pieces.from()[piece][i], pieces.to()[piece][i]);
        flattenIfConcave(i);
    }

    private void setArc(int i, int piece, double from, double to) {
        int at = i * stride;
        lower[i] = from;
        upper[i] = to;
        lastSegments[i] = 0;
        vertices[at] = from;
        vertices[at + 1] = to;
        vertexPieces[at] = (byte) piece;
        vertexPieces[at + 1] = (byte) piece;
        arcPieces[at] = (byte) piece;
        slopes[at] = 0;
        flattenings[at] = 0;
    }

    /** Leaves a variable dormant at its home. No price may be negative. */
    public void leaveDormant(int i, int set, int home) {
        allowed[i] = set;
        isDormant[i] = true;
        setArc(i, home, pieces.lower(i, set), pieces.upper(i, set));
        flattenIfConcave(i);
    }

    public boolean isDormant(int i) {
        return isDormant[i];
    }

    void wake(int i) {
        shape(i, allowed[i]);
    }

    /** Relaxes a variable's choice among a set of pieces. */
    public void shape(int i, int set) {
        isDormant[i] = false;
        if (!Pieces.isOpen(set)) {
            confine(i, Pieces.first(set));
            return;
        }
        for (int left = set; left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            double charge = pieces.costs()[piece][i];
            for (int q = 0; q < counts.length; q++) {
                charge += prices[q] * counts[q].usage(i, piece);
            }
            charges[piece] = charge;
        }
        double d = separable[i] > 0 ? separable[i] : 0;
        hull.build(i, set, charges, d);
        copyHull(i, d);
        flattenIfConcave(i);
    }

    private void copyHull(int i, double d) {
        int at = i * stride;
        vertices[at] = hull.entries[0];
        vertexPieces[at] = (byte) hull.pieces[0];
        for (int a = 0; a < hull.size; a++) {
            if (hull.entries[a] > vertices[at]) {
                at = append(at, Pieces.NONE, hull.slopes[a], d, hull.entries[a], hull.pieces[a]);
            } else if (hull.isPoint(a)) {
                vertexPieces[at] = (byte) hull.pieces[a];
            }
            if (hull.exits[a] > vertices[at]) {
                at = append(at, hull.pieces[a], 0, 0, hull.exits[a], hull.pieces[a]);
            }
        }
        int first = i * stride;
        if (at == first) {
            setArc(i, vertexPieces[at], vertices[at], vertices[at]);
            return;
        }
        lastSegments[i] = (byte) (at - first - 1);
        lower[i] = vertices[first];
        upper[i] = vertices[at];
    }

    private int append(int at, int arcPiece, double slope, double flattening, double end, int endPiece) {
        arcPieces[at] = (byte) arcPiece;
        slopes[at] = slope;
        flattenings[at] = flattening;
        vertices[at + 1] = end;
        vertexPieces[at + 1] = (byte) endPiece;
        return at + 1;
    }

    private void flattenIfConcave(int i) {
        for (int j = 0; j <= lastSegments[i] && separable[i] < 0; j++) {
            slopes[i * stride + j] += separable[i] * (lower[i] + upper[i]) / 2;
            flattenings[i * stride + j] = separable[i];
        }
    }

    /** Returns the code of the segment that begins at t and runs up or down. */
    int segmentAt(int i, double t, boolean up) {
        return numberAt(i, t, up) | kinks.cellAt(i, t, up) << NUMBER_BITS;
    }

    private int numberAt(int i, double t, boolean up) {
        int number = 0;
        int next = i * stride + 1;
        while (number < lastSegments[i] && (up ? t >= vertices[next + number] : t > vertices[next + number])) {
            number++;
        }
        return number;
    }

    static int cell(int segment) {
        return segment >> NUMBER_BITS;
    }

    double from(int i, int segment) {
        double from = vertices[i * stride + (segment & NUMBER)];
        return kinks.count(i) > 0 ? Math.max(from, kinks.from(i, cell(segment))) : from;
    }

    double to(int i, int segment) {
        double to = vertices[i * stride + (segment & NUMBER) + 1];
        return kinks.count(i) > 0 ? Math.min(to, kinks.to(i, cell(segment))) : to;
    }

    /** Returns what a segment adds to the derivative of the quadratic at t. */
    double extraSlope(int i, int segment, double t) {
        int at = i * stride + (segment & NUMBER);
        return slopes[at] - flattenings[at] * t + kinks.slope(kinks.costs(), i, cell(segment));
    }

    /** Returns what a segment takes from the diagonal of the Hessian. */
    double flattening(int i, int segment) {
        return flattenings[i * stride + (segment & NUMBER)];
    }

    /** Writes the pieces that a variable's envelope mixes at t. */
    public void mixture(int i, double t, Mixture out) {
        int number = numberAt(i, t, true);
        int at = i * stride + number;
        double from = vertices[at];
        double to = vertices[at + 1];
        if (t <= from || t >= to || arcPieces[at] != Pieces.NONE) {
            out.setPure(t <= from ? vertexPieces[at] : t >= to ? vertexPieces[at + 1] : arcPieces[at]);
            return;
        }
        double share = from == Double.NEGATIVE_INFINITY ? 1 : (t - from) / (to - from);
        // An end that touches an arc slides along it as the charges change.
        boolean leftSlides = number > 0 && touches(at - 1, i, from, slopes[at]);
        boolean rightSlides = number < lastSegments[i] && touches(at + 1, i, to, slopes[at]);
        double sliding = (leftSlides ? 1 - share : 0) + (rightSlides ? share : 0);
        out.set(vertexPieces[at], vertexPieces[at + 1], share, to - from, sliding > 0 ? sliding / separable[i] : 0);
    }

    private boolean touches(int at, int i, double t, double slope) {
        return arcPieces[at] != Pieces.NONE
                && separable[i] > 0
                && Math.abs(separable[i] * t - slope) <= 1e-9 * Math.abs(slope);
    }

    /** Returns the length of the chord that is nearest to t, or 0 if there is none. It wakes the variable. */
    public double nearestChord(int i, double t) {
        if (isDormant[i]) {
            wake(i);
        }
        double length = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = i * stride; at <= i * stride + lastSegments[i]; at++) {
            double distance = Math.max(vertices[at] - t, t - vertices[at + 1]);
            if (arcPieces[at] == Pieces.NONE && distance <= least) {
                least = distance;
                length = vertices[at + 1] - vertices[at];
            }
        }
        return length;
    }
}
