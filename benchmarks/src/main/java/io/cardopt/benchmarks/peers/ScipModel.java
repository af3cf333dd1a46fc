package io.cardopt.benchmarks.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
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

    /** A squared pivot below this share of its diagonal entry belongs to a singular matrix. */
    private static final double SINGULAR = 1e-9;

    private final Case problem;
    private final int n;
    private final MPModelProto.Builder model = MPModelProto.newBuilder();

    ScipModel(Case problem) {
        this.problem = problem;
        n = problem.risk().size();
        double[][] q = Peer.scaledCovariance(problem);
        double[] diagonal = MaxTraceDiagonal.of(q);
        addWeightsAndIndicators();
        addRules();
        for (int i = 0; i < n; i++) {
            addPerspective(i, diagonal[i]);
            q[i][i] -= diagonal[i];
        }
        addSquares(q);
    }

    private int addVariable(double lower, double upper, double cost) {
        model.addVariableBuilder().setLowerBound(lower).setUpperBound(upper).setObjectiveCoefficient(cost);
        return model.getVariableCount() - 1;
    }

    private MPConstraintProto.Builder addRow(int first, double[] coefficients, double lower, double upper) {
        MPConstraintProto.Builder row =
                model.addConstraintBuilder().setLowerBound(lower).setUpperBound(upper);
        for (int i = 0; i < coefficients.length; i++) {
            if (coefficients[i] != 0) {
                row.addVarIndex(first + i).addCoefficient(coefficients[i]);
            }
        }
        return row;
    }

    private void addWeightsAndIndicators() {
        for (int i = 0; i < n; i++) {
            addVariable(0, problem.maxWeight()[i], 0);
        }
        for (int i = 0; i < n; i++) {
            int indicator = addVariable(0, 1, 0);
            model.getVariableBuilder(indicator).setIsInteger(true);
            addRow(indicator, new double[] {-problem.maxWeight()[i]}, -INFINITY, 0)
                    .addVarIndex(i)
                    .addCoefficient(1);
            addRow(indicator, new double[] {-problem.buyIn()[i]}, 0, INFINITY)
                    .addVarIndex(i)
                    .addCoefficient(1);
        }
    }

    private void addRules() {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        addRow(0, ones, problem.budget() == Budget.FULL ? 1 : -INFINITY, 1);
        addRow(n, ones, -INFINITY, problem.maxAssets());
        if (Double.isFinite(problem.minReturn())) {
            addRow(0, Peer.scaledMeans(problem), 1, INFINITY);
        }
    }

    /** The helper is d x^2 / z itself, so that SCIP's tolerance on the constraint is one on the objective. */
    private void addPerspective(int i, double d) {
        if (d > 0) {
            int helper = addVariable(0, INFINITY, 1);
            addProduct(addProduct(addQuadraticRow(), i, i, d), helper, n + i, -1);
        }
    }

    /** Adds the rows of the Cholesky factor one by one, passing over the pivots that vanish. */
    private void addSquares(double[][] q) {
        double[] original = new double[n];
        Arrays.setAll(original, i -> q[i][i]);
        MPQuadraticConstraint.Builder sum =
                addQuadraticRow().addVarIndex(addVariable(0, INFINITY, 1)).addCoefficient(-1);
        for (int p = 0; p < n; p++) {
            if (q[p][p] <= SINGULAR * original[p]) {
                continue;
            }
            double[] row = new double[n];
            for (int j = p; j < n; j++) {
                row[j] = q[p][j] / Math.sqrt(q[p][p]);
            }
            for (int i = p; i < n; i++) {
                for (int j = i; j < n; j++) {
                    q[i][j] -= row[i] * row[j];
                }
            }
            int w = addVariable(-INFINITY, INFINITY, 0);
            addRow(0, row, 0, 0).addVarIndex(w).addCoefficient(-1);
            addProduct(sum, w, w, 1);
        }
    }

    private MPQuadraticConstraint.Builder addQuadraticRow() {
        return model.addGeneralConstraintBuilder()
                .getQuadraticConstraintBuilder()
                .setUpperBound(0);
    }

    private static MPQuadraticConstraint.Builder addProduct(
            MPQuadraticConstraint.Builder row, int i, int j, double coefficient) {
        return row.addQvar1Index(i).addQvar2Index(j).addQcoefficient(coefficient);
    }

    Answer solve(int seconds) {
        Loader.loadNativeLibraries();
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters("propagating/obbt/freq = -1\nlimits/gap = " + Peer.GAP + "\n")
                .build();
        long began = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(request);
        double elapsed = (System.nanoTime() - began) / 1e9;
        boolean proven = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
        if (!proven && elapsed < 0.9 * seconds) {
            throw new IllegalStateException("SCIP gave up: " + response.getStatus() + " " + response.getStatusStr());
        }
        return Answer.of(
                problem,
                elapsed,
                proven,
                response.getVariableValueList().stream()
                        .limit(n)
                        .mapToDouble(v -> v)
                        .toArray());
    }
}
