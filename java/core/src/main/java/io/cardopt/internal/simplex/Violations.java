package io.cardopt.internal.simplex;

/** The shortlist of a step: the few bounds, rows and ties that are violated most. */
final class Violations {
    /** What is violated. */
    enum Kind {
        BOUND,
        ROW,
        TIE
    }

    private static final int SHORTLIST = 6;

    final Kind[] kinds = new Kind[SHORTLIST];

    /** The place of a basic column or of a watched scenario, or the number of a row. */
    final int[] places = new int[SHORTLIST];

    /** The violated side, +1 for the upper one, or a tie's peak. */
    final int[] sides = new int[SHORTLIST];

    final double[] amounts = new double[SHORTLIST];
    int size;

    /** The violation that one more must exceed. */
    double least;

    void clear(double tolerance) {
        size = 0;
        least = tolerance;
    }

    void offerTie(int place, int peak, double amount) {
        offer(Kind.TIE, place, peak, amount);
    }

    /** Offers the side of a range that a value violates, if any. */
    void offerRange(Kind kind, int place, double value, double lower, double upper) {
        if (value - upper > least) {
            offer(kind, place, 1, value - upper);
        } else if (lower - value > least) {
            offer(kind, place, -1, lower - value);
        }
    }

    private void offer(Kind kind, int place, int side, double amount) {
        int at = size < SHORTLIST ? size++ : size - 1;
        for (; at > 0 && amounts[at - 1] < amount; at--) {
            kinds[at] = kinds[at - 1];
            places[at] = places[at - 1];
            sides[at] = sides[at - 1];
            amounts[at] = amounts[at - 1];
        }
        kinds[at] = kind;
        places[at] = place;
        sides[at] = side;
        amounts[at] = amount;
        least = size == SHORTLIST ? amounts[size - 1] : least;
    }
}
