package io.cardopt.internal.subset;

import io.cardopt.internal.precise.PreciseFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches one branch depth first, for a fixed amount of work. One thread uses it at a time. */
final class SubsetDive {
    /** In multiplications: some milliseconds. */
    private static final long WORK = 10_000_000;

    /** What a multiplication in twice the precision costs. */
    private static final int PRECISE_WORK = 20;

    /**
     * What a dive found.
     *
     * @param best the best fit, if any was below the cutoff
     * @param floor a bound on all that is not left open
     */
    record Report(@Nullable PreciseFit best, double floor, List<Branch> open, long nodes, long work) {}

    private final FreeQuadratic program;
    private final Ranking ranking;
    private final Dominance dominance;
    private final Remainder node = new Remainder();

    /** The ranked remainder at each level of the dive. */
    private final List<Remainder> parents = new ArrayList<>();

    private final int[] chosen;
    private List<Branch> open = new ArrayList<>();
    private @Nullable PreciseFit best;
    private double cutoff;

    /** The least bound of the subsets that were fitted, or have no fit. */
    private double floor;

    private long nodes;
    private long work;

    SubsetDive(FreeQuadratic program) {
        this.program = program;
        ranking = new Ranking(program);
        dominance = new Dominance(program);
        chosen = new int[program.places];
    }

    Report search(Branch branch, double firstCutoff) {
        open = new ArrayList<>();
        best = null;
        cutoff = firstCutoff;
        floor = Double.POSITIVE_INFINITY;
        nodes = 0;
        work = 0;
        restore(branch);
        visit(branch.chosen().length, 0, branch.least());
        return new Report(best, Math.min(cutoff, floor), open, nodes, work);
    }

    /** Repeats the eliminations that led to a branch, in their order. */
    private void restore(Branch branch) {
        int[] variables = branch.variables();
        node.gather(program.root, variables, variables.length);
        System.arraycopy(branch.chosen(), 0, chosen, 0, branch.chosen().length);
        while (node.size > branch.candidates() && node.isSound(node.size - 1)) {
            node.eliminate(node, node.size - 1);
            work += (long) node.size * node.size / 2;
        }
        if (node.size > branch.candidates()) {
            refill(fit(branch.chosen().length), branch.ranked(), branch.candidates());
        }
    }

    private void visit(int held, int level, double least) {
        nodes++;
        work += (long) node.size * node.size;
        offer(node.value, held, least);
        int places = places(held, least);
        if (places >= 3) {
            if (!dominance.rulesOut(node, places, room(node.value, held))) {
                branch(held, level, least);
            }
        } else if (places > 0) {
            priceLastLevels(held, places == 2, least);
        }
    }

    /** Returns how many more variables a better subset can hold, and pay for. */
    private int places(int held, double least) {
        int places = Math.min(program.places - held, node.size);
        while (places > 0 && room(least, held + places) >= 0) {
            places--;
        }
        return places;
    }

    /** Returns how far the objective is above the cutoff, for a value of the quadratic with so many nonzeros. */
    private double room(double value, int held) {
        return value + program.cost * held - cutoff;
    }

    /** Each child takes one candidate, and goes without the stronger ones. */
    private void branch(int held, int level, double least) {
        if (level == parents.size()) {
            parents.add(new Remainder());
        }
        Remainder parent = parents.get(level);
        ranking.rank(node, chosen, held);
        work += (long) node.size * node.size * node.size / 6;
        parent.gather(node, ranking.order, node.size);
        double[] values = Arrays.copyOf(ranking.values, parent.size);
        int[] ranked = Arrays.copyOf(parent.variables, parent.size);
        double known = values[parent.size - 1] > Double.NEGATIVE_INFINITY ? least : Math.max(least, program.bound());
        if (program.cost == 0 && held + parent.size <= program.places) {
            System.arraycopy(ranked, 0, chosen, held, ranked.length);
            offer(values[parent.size - 1], held + ranked.length, known);
            return;
        }
        for (int a = parent.size - 1; a >= 0 && room(Math.max(known, values[a]), held + 1) < 0; a--) {
            double bound = Math.max(known, values[a]);
            chosen[held] = ranked[a];
            if (work >= WORK) {
                open.add(new Branch(Arrays.copyOf(chosen, held + 1), ranked, a, bound));
            } else if (descend(parent, a, held + 1, bound)) {
                visit(held + 1, level + 1, bound);
            }
        }
    }

    /** Makes the node a parent's child. Returns false if the last choice is redundant, or leaves no minimum. */
    private boolean descend(Remainder parent, int place, int held, double least) {
        if (parent.isSound(place)) {
            node.eliminate(parent, place);
            return true;
        }
        if (isLastRedundant(held)) {
            return false;
        }
        PreciseFit fit = fit(held);
        if (fit == null) {
            leaveUnbounded(held, least);
            return false;
        }
        refill(fit, parent.variables, place);
        return true;
    }

    private boolean isLastRedundant(int held) {
        return program.isRedundant(chosen[held - 1], Arrays.stream(chosen, 0, held - 1));
    }

    private @Nullable PreciseFit fit(int held) {
        work += PRECISE_WORK * (long) held * held * held / 3;
        return program.fit(chosen, held);
    }

    private void refill(@Nullable PreciseFit fit, int[] candidates, int count) {
        work += PRECISE_WORK * (long) program.places * count * (count + program.places) / 2;
        program.refill(node, fit, candidates, count);
    }

    /** Prices every candidate, and every pair if there are two places. */
    private void priceLastLevels(int held, boolean pairs, double least) {
        int size = node.size;
        double[] pivots = new double[size];
        Arrays.setAll(pivots, node::pivot);
        for (int a = 0; a < size; a++) {
            chosen[held] = node.variables[a];
            if (pivots[a] <= node.margin) {
                if (isLastRedundant(held + 1)) {
                    // No later candidate will take it as a partner.
                    pivots[a] = Double.POSITIVE_INFINITY;
                } else {
                    priceWithoutPivot(a, pairs, held + 1, least);
                }
                continue;
            }
            double value = node.value - node.slopes[a] * node.slopes[a] / pivots[a];
            offer(value, held + 1, least);
            if (pairs) {
                pricePartners(a, pivots, value, held + 1, least);
            }
        }
    }

    /** With no bound on a candidate, it is fitted alone and with every partner. */
    private void priceWithoutPivot(int a, boolean pairs, int held, double least) {
        offer(Double.NEGATIVE_INFINITY, held, least);
        for (int b = 0; b < a && pairs; b++) {
            chosen[held] = node.variables[b];
            offer(Double.NEGATIVE_INFINITY, held + 1, least);
        }
    }

    private void pricePartners(int a, double[] pivots, double value, int held, double least) {
        double[] row = node.rows[a];
        double[] slopes = node.slopes;
        double inverse = 1 / pivots[a];
        double step = slopes[a] * inverse;
        double room = Math.max(0, room(value, held + 1));
        for (int b = 0; b < a; b++) {
            double slope = slopes[b] - row[b] * step;
            double pivot = pivots[b] - row[b] * row[b] * inverse;
            if (slope * slope >= room * pivot) {
                chosen[held] = node.variables[b];
                if (pivot > node.margin) {
                    offer(value - slope * slope / pivot, held + 1, least);
                } else if (!isLastRedundant(held + 1)) {
                    offer(Double.NEGATIVE_INFINITY, held + 1, least);
                }
            }
        }
    }

    /** Passes over the subsets with the chosen variables, which keep their node's bound. */
    private void leaveUnbounded(int held, double least) {
        floor = Math.min(floor, least + program.cost * held);
    }

    /** Fits the chosen variables precisely, unless one of two bounds on their value rules them out. */
    private void offer(double bound, int held, double least) {
        if (room(Math.max(bound, least), held) >= 0) {
            return;
        }
        PreciseFit fit = fit(held);
        if (fit == null) {
            leaveUnbounded(held, Math.max(bound, least));
            return;
        }
        floor = Math.min(floor, program.objective(fit, fit.bound()));
        double objective = program.objective(fit, fit.value());
        if (objective < cutoff) {
            cutoff = objective;
            best = fit;
        }
    }
}
