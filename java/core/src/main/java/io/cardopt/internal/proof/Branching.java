package io.cardopt.internal.proof;

import io.cardopt.internal.model.Domains;

/** Chooses how to split a node whose relaxation has been solved. */
final class Branching {
    static final int NONE = -1;

    /** A relaxed indicator or count within this of a whole number is whole. */
    static final double WHOLE = 1e-6;

    /** The relaxed count must be this far from a whole number for its range to be split. */
    private static final double LEAST_FRACTION = 0.01;

    private Branching() {}

    /** Returns whether the solution keeps the buy-ins and the count, so that its support is worth a fit. */
    static boolean isFeasible(Node node, Relaxation relaxation) {
        Domains domains = node.problem.qp().domains();
        int count = 0;
        for (int a = 0; a < relaxation.iterate.nonzeroCount; a++) {
            int i = relaxation.iterate.nonzeros[a];
            double size = Math.abs(relaxation.iterate.z[i]);
            if (size > WHOLE && size < domains.buyIn()[i] * (1 - WHOLE)) {
                return false;
            }
            count += domains.counted()[i] && (size > WHOLE || Node.isHeld(node.parts[i])) ? 1 : 0;
        }
        return count <= node.most;
    }

    /** Returns whether to split the count's range. Where buy-ins fill a budget, that beats any one variable. */
    static boolean prefersCount(Node node, Relaxation relaxation) {
        double usage = relaxation.usage();
        double fraction = usage - Math.floor(usage);
        return relaxation.isSolved()
                && usage > node.fewest
                && usage < node.most
                && fraction > LEAST_FRACTION
                && fraction < 1 - LEAST_FRACTION;
    }

    /** Returns the open variable to split on, or {@link #NONE} if none is open. */
    static int variable(Node node, Relaxation relaxation) {
        double[] separable = node.problem.separable();
        int chosen = NONE;
        double best = 0;
        for (int a = 0; a < relaxation.iterate.nonzeroCount; a++) {
            int i = relaxation.iterate.nonzeros[a];
            if (!Node.isOpen(node.parts[i])) {
                continue;
            }
            double size = Math.abs(relaxation.iterate.z[i]);
            double score = separable[i] == 0 ? size : size * (WHOLE + 1 - relaxation.share(i));
            if (score > best) {
                best = score;
                chosen = i;
            }
        }
        for (int i = 0; i < node.parts.length && chosen == NONE; i++) {
            chosen = Node.isOpen(node.parts[i]) ? i : NONE;
        }
        return chosen;
    }
}
