package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.prices.Elimination;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.prices.Responses;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Restriction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shrinks a node of a factor form to its <i>core</i>: the variables near the margin. Those with one point left are
 * fixed, and those that are sure to stay inside their one piece are eliminated.
 */
final class Reduction {
    /** The most moving variables for which a node is solved faster by the active-set method than in its prices. */
    private static final int MAX_MOVING = 400;

    /** Overrides that, so that tests can compare a tree in the prices with enumeration. */
    private static final String FORCED_MOVING = "cardopt.internal.coreSize";

    private final Node node;
    private final Factors factors;
    private final Prices prices;
    private final byte[] choice;
    private final Responses responses;
    private final Run run;

    /** Takes the prices of a node's relaxation, and the minorant that they make. */
    Reduction(Node node, Factors factors, Prices prices, Minorant minorant, Run run) {
        this.node = node;
        this.factors = factors;
        this.prices = prices;
        this.run = run;
        choice = node.choiceAt(minorant.point());
        responses = Responses.of(node.problem.qp(), choice, minorant);
    }

    /**
     * Keeps all that can tell better points apart, unless the core would be too large to gain from that.
     *
     * @param bound that at these prices
     */
    void applyExactly(Dive dive, double bound) {
        double room = dive.cutoff() - bound;
        int[] kept = Selection.where(choice.length, i -> !node.isFixed(i) && !isSure(i, room));
        int moving = Selection.those(kept, this::isMoving).length;
        int most = Integer.getInteger(FORCED_MOVING, Math.max(MAX_MOVING, 2 * factors.rank()));
        if (!node.problem.inPrices() || moving <= most) {
            // The aggregates' bounds drop points that lie above the cutoff.
            dive.close(dive.cutoff());
            moveTo(kept, room, room);
        }
    }

    private boolean isMoving(int i) {
        return !node.pieces().isPoint(i, choice[i]) && responses.depths()[i] >= 0;
    }

    /** Keeps only the open variables and those within a margin of an end or a kink. It may lose the optimum. */
    void applyRoughly(double margin) {
        moveTo(
                Selection.where(
                        choice.length,
                        i -> node.isOpen(i)
                                || (!node.isFixed(i) && responses.depths()[i] >= -margin && !isSure(i, margin))),
                margin,
                Double.POSITIVE_INFINITY);
    }

    /** Nothing could mend a lot or a row's own slope that an eliminated variable had ignored. */
    private boolean isSure(int i, double margin) {
        Pieces pieces = node.pieces();
        return !node.isOpen(i)
                && responses.depths()[i] > margin
                && !pieces.lots().has(i)
                && pieces.rows().stream().allMatch(row -> row.slopes()[choice[i]][i] == 0);
    }

    private void moveTo(int[] kept, double margin, double room) {
        int[] sure = Selection.where(choice.length, i -> isSure(i, margin));
        // Each row leaves a variable behind.
        if (sure.length <= node.problem.qp().rowCount() || !eliminate(kept, sure, room)) {
            int[] all = IntStream.concat(Arrays.stream(kept), Arrays.stream(sure))
                    .sorted()
                    .toArray();
            move(fix(all).part(), all);
        }
    }

    private boolean eliminate(int[] kept, int[] sure, double room) {
        Qp core = Elimination.of(fix(kept), factors, sure, prices, responses.point(), room, run);
        if (core != null) {
            move(core, kept);
        }
        return core != null;
    }

    private Restriction fix(int[] kept) {
        return Restriction.of(node.program(), kept, choice, responses.point());
    }

    private void move(Qp core, int[] kept) {
        double[] start = Arrays.copyOf(Selection.gather(node.startPoint(), kept), core.size());
        Subproblem smaller = node.problem.narrowedTo(core, kept, choice, responses.point());
        node.moveTo(smaller.multipliedOut(run).withOwnDiagonal(), core.withSlacks(start));
    }
}
