package io.cardopt.benchmarks.peers;

import io.cardopt.benchmarks.contest.IndexFund;
import java.util.ArrayList;
import java.util.List;

/** The points and intervals besides zero that a fund's rules leave to a weight. On each, every rule is linear. */
final class FundPieces {
    record Piece(double from, double to) {
        boolean isPoint() {
            return from == to;
        }
    }

    private FundPieces() {}

    /**
     * Takes a current weight that is not negative.
     *
     * @param lot a share's weight, or 0
     * @param most a weight that no optimum exceeds
     */
    static List<Piece> of(IndexFund fund, double current, double lot, double most) {
        double buyIn = Math.max(lot, fund.number("--buy-in", 0));
        double minTrade = fund.number("--min-trade", 0);
        double upper = Math.min(most, fund.number("--max-weight", 1));
        List<Piece> pieces = new ArrayList<>();
        if (current > 0 && buyIn <= current && current <= upper) {
            pieces.add(new Piece(current, current));
        }
        add(pieces, fund.number("--min-weight", 0), Math.min(-buyIn, current - minTrade));
        add(pieces, buyIn, Math.min(upper, current - minTrade));
        add(pieces, Math.max(buyIn, current + minTrade), upper);
        return pieces;
    }

    private static void add(List<Piece> pieces, double from, double to) {
        if (from < to || (from == to && from != 0)) {
            pieces.add(new Piece(from, to));
        }
    }
}
