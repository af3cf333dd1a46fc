package io.cardopt.internal.proof;

import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;

/** The pieces that a relaxed point lies on, and the places that those would take. */
final class Claims {
    /** A value this near a piece, in scaled units, is on it. */
    static final double ON_PIECE = 1e-6;

    final byte[] choice;

    /** The open variables that are not on a point. */
    final int[] claimants;

    /** For each count, how far the choice lies above its range or, negative, below it. */
    final int[] excesses;

    private final Pieces pieces;
    private final double[] z;

    Claims(Node node, double[] z) {
        this.z = z;
        pieces = node.pieces();
        choice = new byte[node.allowed.length];
        int[] found = new int[choice.length];
        int count = 0;
        for (int i = 0; i < choice.length; i++) {
            int piece = Pieces.first(node.allowed[i]);
            if (node.isOpen(i) && !(pieces.isPoint(i, piece) && z[i] == pieces.from()[piece][i])) {
                piece = claim(i, node.allowed[i]);
                found[count] = i;
                count += pieces.isPoint(i, piece) && pieces.distance(i, piece, z[i]) <= ON_PIECE ? 0 : 1;
            }
            choice[i] = (byte) piece;
        }
        claimants = Arrays.copyOf(found, count);
        int[] usages = pieces.usages(choice);
        excesses = new int[usages.length];
        Arrays.setAll(excesses, q -> node.counts.get(q).excess(usages[q]));
    }

    /** A value that has left its point claims another piece, even if it has not reached that yet. */
    private int claim(int i, int allowed) {
        int points = pieces.points(i, allowed);
        int point = pieces.nearest(i, points, z[i]);
        if (point != Pieces.NONE && pieces.distance(i, point, z[i]) <= ON_PIECE) {
            return point;
        }
        return pieces.nearest(i, points == allowed ? allowed : allowed & ~points, z[i]);
    }

    /** Returns whether a variable lies between its pieces. */
    boolean isStranded(int i) {
        return pieces.distance(i, choice[i], z[i]) > ON_PIECE;
    }

    /** Returns whether the point is on its pieces, and those keep the counts. */
    boolean areMet() {
        return Arrays.stream(excesses).allMatch(excess -> excess == 0)
                && Arrays.stream(claimants).noneMatch(this::isStranded);
    }
}
