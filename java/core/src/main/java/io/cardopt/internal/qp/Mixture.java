package io.cardopt.internal.qp;

/** The one or two pieces that an envelope mixes at some value. It is written over and over, to save allocations. */
public final class Mixture {
    public int left;
    public int right;

    /** The share of the right piece. */
    public double share;

    /** The length of the chord; 0 on a single piece. */
    public double length;

    /** How far the mean of the chord's ends moves for each unit of its slope. */
    public double compliance;

    void setPure(int piece) {
        set(piece, piece, 0, 0, 0);
    }

    void set(int leftPiece, int rightPiece, double rightShare, double chordLength, double endCompliance) {
        left = leftPiece;
        right = rightPiece;
        share = rightShare;
        length = chordLength;
        compliance = endCompliance;
    }

    /** Returns the share of a set of pieces. */
    public double shareOf(int set) {
        int onLeft = set >> left & 1;
        return onLeft + share * ((set >> right & 1) - onLeft);
    }

    /** Returns how fast that share grows with the value. */
    public double slopeOf(int set) {
        return length == 0 ? 0 : ((set >> right & 1) - (set >> left & 1)) / length;
    }
}
