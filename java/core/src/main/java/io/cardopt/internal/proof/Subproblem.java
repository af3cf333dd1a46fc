package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.prices.Elimination;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is left of the program in a part of the tree, and how its nodes are relaxed.
 *
 * @param origin each variable's number in the whole program; any further variables are an {@link Elimination}'s
 * @param settled the pieces and the values of the variables that are gone
 * @param separable d, with H - diag(d) positive semidefinite on the variables that its nodes have not fixed
 * @param inPrices whether its relaxations are solved in the prices of its factors, with their own diagonal
 */
public record Subproblem(Qp qp, int[] origin, Settled settled, double[] separable, boolean inPrices) {
    /** A choice and a point of the whole program. */
    record Settled(byte[] choice, double[] point) {}

    /** Returns a whole program with the plain relaxation. */
    static Subproblem of(Qp qp) {
        Settled nothing = new Settled(new byte[qp.size()], new double[qp.size() + qp.rowCount()]);
        return new Subproblem(qp, IntStream.range(0, qp.size()).toArray(), nothing, new double[qp.size()], false);
    }

    int size() {
        return qp.size();
    }

    /** Returns whether it has no diagonal, so that its relaxation is exact once every variable has one piece. */
    boolean isPlain() {
        return !inPrices && Arrays.stream(separable).allMatch(d -> d == 0);
    }

    /**
     * Returns a program on some of the variables, which has the others at the given pieces and values. A principal
     * submatrix of a semidefinite matrix is semidefinite, so the diagonal stays valid.
     */
    Subproblem narrowedTo(Qp part, int[] kept, byte[] choice, double[] point) {
        int[] keptOrigin = Arrays.stream(kept)
                .filter(i -> i < origin.length)
                .map(i -> origin[i])
                .toArray();
        double[] diagonal = Arrays.copyOf(Selection.gather(separable, kept), part.size());
        return new Subproblem(part, keptOrigin, new Settled(lift(choice), lift(point)), diagonal, inPrices);
    }

    Subproblem withQp(Qp changed) {
        return new Subproblem(changed, origin, settled, separable, inPrices);
    }

    Subproblem plain() {
        return withSeparable(new double[size()]);
    }

    /** Returns it for the active-set method, with the given diagonal. */
    Subproblem withSeparable(double[] diagonal) {
        return new Subproblem(qp, origin, settled, diagonal, false);
    }

    /** Returns it for the active-set method, with the diagonal that its form shows. */
    Subproblem withOwnDiagonal() {
        return withSeparable(qp.hessian().separable());
    }

    /** Returns a factor form, to be relaxed in its prices. */
    Subproblem inItsPrices() {
        return new Subproblem(qp, origin, settled, qp.hessian().separable(), true);
    }

    /** Returns it with every entry of its Hessian at hand, if it is small enough. */
    Subproblem multipliedOut(Run run) {
        return withQp(qp.withHessian(qp.hessian().multipliedOut(run)));
    }

    /** Returns a choice as one of the whole program. */
    public byte[] lift(byte[] choice) {
        byte[] whole = settled.choice.clone();
        for (int i = 0; i < origin.length; i++) {
            whole[origin[i]] = choice[i];
        }
        return whole;
    }

    /** Returns a point as one of the whole program, whose slacks are yet to be set. */
    public double[] lift(double[] point) {
        double[] whole = settled.point.clone();
        for (int i = 0; i < origin.length; i++) {
            whole[origin[i]] = point[i];
        }
        return whole;
    }

    /** Returns a point of the whole program as one of this, with its slacks. */
    public double[] project(double[] whole) {
        return qp.withSlacks(Arrays.copyOf(Selection.gather(whole, origin), size()));
    }
}
