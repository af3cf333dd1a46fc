package io.cardopt.internal.search;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.Pieces;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Rounds by ranking: each variable takes the piece that it prefers, and those that care least give way to the counts. */
public final class Rounding {
    /** How many usages of the first count, on either side of the suggested one, are tried before giving up. */
    private static final int MAX_DETOUR = 8;

    private final Pieces pieces;
    private final double[] point;
    private final double[][] scores;

    private Rounding(Pieces pieces, Preferences preferences) {
        this.pieces = pieces;
        point = preferences.point();
        scores = preferences.scores();
    }

    /** Returns the first fit that is feasible, or else the one that comes closest. */
    public static Fit round(Pieces pieces, Preferences preferences, Fitter fitter) {
        return new Rounding(pieces, preferences).round(fitter);
    }

    /** Returns the preferred point, with each variable moved onto the piece that it takes. */
    public static double[] point(Pieces pieces, Preferences preferences) {
        Assignment suggested = new Rounding(pieces, preferences).suggest();
        for (int i = 0; i < pieces.size(); i++) {
            suggested.point[i] = pieces.clamp(i, suggested.choice[i], suggested.point[i]);
        }
        return suggested.point;
    }

    private Assignment suggest() {
        byte[] choice = new byte[pieces.size()];
        for (int i = 0; i < choice.length; i++) {
            choice[i] = (byte) preferred(i);
        }
        Assignment suggested = new Assignment(pieces, choice, point.clone());
        meetCounts(suggested);
        return suggested;
    }

    private Fit round(Fitter fitter) {
        Assignment suggested = suggest();
        Fit closest = suggested.fit(fitter);
        Assignment[] detours = {suggested.copy(), suggested};
        for (int detour = 0; detour < 2 * MAX_DETOUR && needsDetour(closest); detour++) {
            Assignment next = detours[detour % 2];
            if (shift(next, 0, detour % 2 == 0 ? 1 : -1, true) == 0) {
                Fit fit = next.fit(fitter);
                closest = fit.isFeasible() || fit.violation() < closest.violation() ? fit : closest;
            }
        }
        return closest;
    }

    private boolean needsDetour(Fit fit) {
        return !fit.isFeasible() && fit.end() != Fit.End.RAY && !pieces.counts().isEmpty();
    }

    /** An interval that holds both the value and the best point, at no higher cost, can only make the fit better. */
    private int preferred(int i) {
        int best = best(i, pieces.all()[i]);
        if (pieces.distance(i, best, point[i]) <= 0) {
            return best;
        }
        int own = pieces.nearest(i, pieces.all()[i], point[i]);
        boolean covers = pieces.from()[own][i] <= pieces.from()[best][i] && pieces.to()[own][i] >= pieces.to()[best][i];
        boolean isFree = pieces.costs()[own][i] <= pieces.costs()[best][i] && Double.isFinite(scores[own][i]);
        return covers && isFree ? own : best;
    }

    private int best(int i, int set) {
        int best = Pieces.first(set);
        for (int left = Pieces.rest(set); left != 0; left = Pieces.rest(left)) {
            best = scores[Pieces.first(left)][i] < scores[best][i] ? Pieces.first(left) : best;
        }
        return best;
    }

    /**
     * Lower limits are met first, whatever that does to the others. The counts with the fewest members come first, as
     * what they take or give up also serves a larger one that holds them.
     */
    private void meetCounts(Assignment assignment) {
        List<Count> counts = pieces.counts();
        int[] members = counts.stream()
                .mapToInt(count -> Selection.where(pieces.size(), i -> count.takers()[i] != 0).length)
                .toArray();
        int[] order = IntStream.range(0, members.length)
                .boxed()
                .sorted(Comparator.comparingInt(q -> members[q]))
                .mapToInt(q -> q)
                .toArray();
        for (int q : order) {
            int lacking = shift(assignment, q, Math.max(0, -counts.get(q).excess(assignment.usage(q))), true);
            shift(assignment, q, lacking, false);
        }
        for (int q : order) {
            shift(assignment, q, Math.min(0, -counts.get(q).excess(assignment.usage(q))), true);
        }
    }

    /**
     * Changes a count's usage by moving the variables that lose least, and returns how many places short it ends.
     *
     * @param careful whether no count may get further from its range
     */
    private int shift(Assignment assignment, int count, int change, boolean careful) {
        int sign = Integer.signum(change);
        int left = Math.abs(change);
        // Each round moves at least its first variable, which may then bar some of the others.
        for (int before = left + 1; left > 0 && left < before && !assignment.worsens(count, careful ? sign : 0); ) {
            before = left;
            double[] losses = new double[pieces.size()];
            Arrays.setAll(losses, i -> {
                int piece = alternative(assignment, i, count, sign, careful);
                return piece == Pieces.NONE ? Double.NaN : scores[piece][i] - scores[assignment.choice[i]][i];
            });
            int[] batch = Selection.least(losses, left);
            for (int a = 0; a < batch.length && left > 0; a++) {
                int piece = alternative(assignment, batch[a], count, sign, careful);
                if (piece != Pieces.NONE) {
                    assignment.set(batch[a], piece, point[batch[a]]);
                    left--;
                }
            }
        }
        return left;
    }

    /** Returns the best piece that changes a count's usage the given way, or none. */
    private int alternative(Assignment assignment, int i, int count, int sign, boolean careful) {
        int candidates = 0;
        for (int left = assignment.others(i); left != 0; left = Pieces.rest(left)) {
            int piece = Pieces.first(left);
            boolean fits = assignment.shift(count, i, piece) == sign
                    && (!careful || assignment.allows(new Move(Move.NONE, 0, i, piece, 0, 0)));
            candidates |= fits ? 1 << piece : 0;
        }
        return candidates == 0 ? Pieces.NONE : best(i, candidates);
    }
}
