package io.cardopt.benchmarks.peers;

import io.cardopt.benchmarks.reference.Case;
import io.cardopt.portfolio.Budget;
import java.util.Arrays;

/**
 * A case in the form that suits SCIP best: the perspective form x^2 <= t z of the diagonal of the largest trace, and
 * the rest of the variance as a sum of squares of w = Fx with F triangular. The variables are x, then z, then the
 * helpers.
 */
final class ScipModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Case problem;
    private final int n;
    private final ScipProgram program = new ScipProgram();

    ScipModel(Case problem) {
        this.problem = problem;
        n = problem.risk().size();
        double[][] q = Peer.scaledCovariance(problem);
        double[] diagonal = MaxTraceDiagonal.of(q);
        addWeightsAndIndicators();
        addRules();
        for (int i = 0; i < n; i++) {
            program.addPerspective(i, n + i, diagonal[i]);
            q[i][i] -= diagonal[i];
        }
        program.addSquares(0, q);
    }

    private void addWeightsAndIndicators() {
        for (int i = 0; i < n; i++) {
            program.addVariable(0, problem.maxWeight()[i], 0);
        }
        for (int i = 0; i < n; i++) {
            program.addIndicator(i, problem.buyIn()[i], problem.maxWeight()[i], 0);
        }
    }

    private void addRules() {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        program.addRow(0, ones, problem.budget() == Budget.FULL ? 1 : -INFINITY, 1);
        program.addRow(n, ones, -INFINITY, problem.maxAssets());
        if (Double.isFinite(problem.minReturn())) {
            program.addRow(0, Peer.scaledMeans(problem), 1, INFINITY);
        }
    }

    Answer solve(int seconds) {
        ScipProgram.Solved solved = program.solve(Peer.GAP, seconds);
        return Answer.of(
                problem,
                solved.seconds(),
                solved.proven(),
                solved.response().getVariableValueList().stream()
                        .limit(n)
                        .mapToDouble(v -> v)
                        .toArray());
    }
}
