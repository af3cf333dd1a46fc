package io.cardopt.internal.proof;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Qp;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What all nodes of one search share.
 *
 * @param qp the whole program, on which points are fitted
 * @param countIsWhole whether a held variable is never zero, so that a lower limit on the count means something
 */
record Tree(Qp qp, boolean countIsWhole, Run run) {
    static Tree of(Qp qp, Run run) {
        Domains domains = qp.domains();
        boolean whole = IntStream.range(0, qp.size()).allMatch(i -> {
            int parts = domains.parts(i);
            return !domains.counted()[i]
                    || !Node.isOpen((byte) parts)
                    || (domains.buyIn()[i] > 0 && (parts & Domains.HELD) != Domains.HELD);
        });
        return new Tree(qp, whole, run);
    }

    /** Returns a point of a subproblem as a point of the whole program. */
    double[] lift(Subproblem problem, double[] z) {
        double[] point = new double[qp.size() + qp.rowCount()];
        for (int i = 0; i < problem.size(); i++) {
            point[problem.origin()[i]] = z[i];
        }
        System.arraycopy(z, problem.size(), point, qp.size(), qp.rowCount());
        return point;
    }

    /** Returns the node that covers everything, with no diagonal; null if the bounds alone rule out every point. */
    @Nullable
    Node root() {
        int n = qp.size();
        Domains tight = ImpliedBounds.tighten(qp);
        if (tight.isEmpty()) {
            return null;
        }
        boolean[] choices = qp.domains().choices();
        byte[] parts = new byte[n];
        for (int i = 0; i < n; i++) {
            parts[i] = tight.parts(i);
            // With no buy-in the held parts reach to zero, so a variable without a choice can simply be held.
            parts[i] = choices[i] || parts[i] == Domains.ZERO ? parts[i] : (byte) (parts[i] & Domains.HELD);
        }
        Subproblem whole =
                new Subproblem(qp.withDomains(tight), IntStream.range(0, n).toArray(), new double[n]);
        return new Node(whole, parts, 0, Math.min(n, tight.maxNonzeros()), new SparsePoint(new int[0], new double[0]));
    }
}
