package io.cardopt.internal.pieces;

import io.cardopt.internal.backend.PieceTable;
import io.cardopt.internal.model.Lots;
import java.util.Arrays;
import java.util.List;

/**
 * Computes the pieces of lots on demand. An interval stands for all its lots until a relaxation lands between two of
 * them. Those two then become points, and the rest of the interval stays on either side. No lot is lost, so a bound
 * still holds.
 */
public final class LotWindows {
    private static final int WIDTH = PieceTable.MAX_PIECES;

    /** The pieces that two points and a second interval add. */
    private static final int WINDOW = 3;

    private final Pieces old;
    private final Lots lots;
    private final int n;
    private final double[][] from;
    private final double[][] to;

    /** The old piece that each new one is a part of. */
    private final byte[][] parents;

    private final int[] all;
    private int width;

    private LotWindows(Pieces old) {
        this.old = old;
        lots = old.lots();
        n = old.size();
        from = new double[WIDTH][n];
        to = new double[WIDTH][n];
        parents = new byte[WIDTH][n];
        all = new int[n];
        width = old.width();
    }

    /** Returns whether a value lies in an interval of a set, and between two lots. */
    public static boolean isBetweenLots(Pieces pieces, int i, int set, double value) {
        Lots lots = pieces.lots();
        int intervals = set & ~pieces.points(i, set);
        return lots.has(i)
                && intervals != 0
                && pieces.distance(i, pieces.nearest(i, intervals, value), value) == 0
                && lots.floor(i, value) < lots.ceiling(i, value);
    }

    /** Returns whether a set leaves room for another piece. */
    public static boolean hasRoom(int set) {
        return Integer.bitCount(set) < WIDTH;
    }

    /**
     * Returns the pieces with a window around each centre, unless that is NaN or in no interval. Those of a variable
     * with lots are numbered anew, and it may be left with none.
     */
    public static Pieces open(Pieces pieces, double[] centres) {
        LotWindows windows = new LotWindows(pieces);
        for (int i = 0; i < windows.n; i++) {
            if (windows.lots.has(i)) {
                windows.split(i, centres[i]);
            } else {
                windows.copy(i);
            }
        }
        return windows.pieces();
    }

    private void copy(int i) {
        all[i] = old.all()[i];
        for (int piece = 0; piece < old.width(); piece++) {
            from[piece][i] = old.from()[piece][i];
            to[piece][i] = old.to()[piece][i];
            parents[piece][i] = (byte) piece;
        }
    }

    private void split(int i, double centre) {
        int room = WIDTH - Integer.bitCount(old.all()[i]);
        for (int left = old.all()[i]; left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            double first = old.from()[piece][i];
            double last = old.to()[piece][i];
            if (first < last && first <= centre && centre <= last && room > 0) {
                splitInterval(i, piece, centre, room >= WINDOW);
                room = 0;
            } else {
                add(i, piece, first, last);
            }
        }
    }

    private void splitInterval(int i, int piece, double centre, boolean withPoints) {
        double floor = lots.floor(i, centre);
        double ceiling = lots.above(i, floor);
        if (withPoints) {
            add(i, piece, Double.NEGATIVE_INFINITY, lots.below(i, floor));
            add(i, piece, floor, floor);
            add(i, piece, ceiling, ceiling);
            add(i, piece, lots.above(i, ceiling), Double.POSITIVE_INFINITY);
        } else {
            add(i, piece, Double.NEGATIVE_INFINITY, floor);
            add(i, piece, ceiling, Double.POSITIVE_INFINITY);
        }
    }

    /** Adds the lots of an old piece that lie in a range, if there are any. */
    private void add(int i, int parent, double least, double greatest) {
        double first = Math.max(least, lots.ceiling(i, old.from()[parent][i]));
        double last = Math.min(greatest, lots.floor(i, old.to()[parent][i]));
        if (first <= last) {
            int piece = Integer.bitCount(all[i]);
            from[piece][i] = first;
            to[piece][i] = last;
            parents[piece][i] = (byte) parent;
            all[i] |= 1 << piece;
            width = Math.max(width, piece + 1);
        }
    }

    private Pieces pieces() {
        List<Count> counts = old.counts().stream()
                .map(count -> new Count(inherit(count.takers()), count.fewest(), count.most()))
                .toList();
        return Pieces.of(
                Arrays.copyOf(from, width),
                Arrays.copyOf(to, width),
                inherit(old.costs()),
                all,
                counts,
                old.mapRows(this::inherit),
                lots);
    }

    private int[] inherit(int[] sets) {
        int[] inherited = new int[n];
        for (int i = 0; i < n; i++) {
            for (int left = all[i]; left != 0; left = Pieces.rest(left)) {
                inherited[i] |= (sets[i] >> parents[Pieces.first(left)][i] & 1) << Pieces.first(left);
            }
        }
        return inherited;
    }

    private double[][] inherit(double[][] table) {
        double[][] inherited = new double[width][n];
        for (int piece = 0; piece < width; piece++) {
            for (int i = 0; i < n; i++) {
                inherited[piece][i] = table[parents[piece][i]][i];
            }
        }
        return inherited;
    }
}
