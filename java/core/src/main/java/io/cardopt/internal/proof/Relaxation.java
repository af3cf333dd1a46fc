package io.cardopt.internal.proof;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.prices.Prices;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.simplex.DualSimplex;

/** Solves the perspective relaxations of one subproblem's nodes. What it tells of a solution is of the last one. */
interface Relaxation extends AutoCloseable {
    /** A solve may end once all that it could still gain is less than this share of the distance to the cutoff. */
    double WORTHWHILE_SHARE = 0.05;

    static Relaxation of(Subproblem problem, Run run) {
        if (problem.qp().terms().exist()) {
            return DualSimplex.takes(problem.qp())
                    ? new SimplexRelaxation(problem.qp(), run)
                    : new NewtonRelaxation(problem, run);
        }
        Factors factors = problem.qp().hessian().factors();
        return problem.inPrices() && factors != null
                ? new DualRelaxation(problem.qp(), factors, run)
                : new PrimalRelaxation(problem, run);
    }

    /** Returns the gain that is worth more work. With a distant cutoff it is a small share of the bound. */
    static double worthwhile(double bound, double cutoff) {
        return WORTHWHILE_SHARE * Math.min(cutoff - bound, Math.abs(bound) / 100 + 1e-6);
    }

    /**
     * Raises the bound of a node that has been propagated, and moves its start to the solution. It stops once the bound
     * reaches the cutoff. If the cutoff is infinite, it also looks for a proof that the node is empty.
     */
    void solve(Node node, double cutoff);

    /** Returns whether the solve reached a minimum. If not, its point says little. */
    boolean isSolved();

    /** Returns the work so far, on a clock that runs the same on every machine. */
    long work();

    /** Returns the solution's minorant, which has its point. */
    Minorant minorant();

    /** Returns to what extent the solution keeps a variable on a set of pieces. */
    double share(int i, int set);

    DualBound dual();

    /** Returns the solution's prices, given the factors of its Hessian. */
    default Prices prices(Factors factors) {
        return Prices.at(factors, minorant().point(), minorant().multipliers());
    }

    @Override
    void close();
}
