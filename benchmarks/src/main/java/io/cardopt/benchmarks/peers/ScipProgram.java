package io.cardopt.benchmarks.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.Arrays;

/** A program for SCIP, built of indicators, perspective terms and sums of squares. */
final class ScipProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A squared pivot below this share of its diagonal entry belongs to a singular matrix. */
    private static final double SINGULAR = 1e-9;

    record Solved(double seconds, boolean proven, MPSolutionResponse response) {}

    private final MPModelProto.Builder model = MPModelProto.newBuilder();

    int addVariable(double lower, double upper, double cost) {
        model.addVariableBuilder().setLowerBound(lower).setUpperBound(upper).setObjectiveCoefficient(cost);
        return model.getVariableCount() - 1;
    }

    void addConstant(double value) {
        model.setObjectiveOffset(model.getObjectiveOffset() + value);
    }

    MPConstraintProto.Builder addRow(int first, double[] coefficients, double lower, double upper) {
        MPConstraintProto.Builder row =
                model.addConstraintBuilder().setLowerBound(lower).setUpperBound(upper);
        for (int i = 0; i < coefficients.length; i++) {
            if (coefficients[i] != 0) {
                row.addVarIndex(first + i).addCoefficient(coefficients[i]);
            }
        }
        return row;
    }

    int addInteger(double lower, double upper, double cost) {
        int variable = addVariable(lower, upper, cost);
        model.getVariableBuilder(variable).setIsInteger(true);
        return variable;
    }

    /** Adds a row with no terms yet. */
    MPConstraintProto.Builder addRow(double lower, double upper) {
        return addRow(0, new double[0], lower, upper);
    }

    /** Adds a binary variable z, with least z <= x <= most z. */
    void addIndicator(int x, double least, double most, double cost) {
        int z = addInteger(0, 1, cost);
        addRow(z, new double[] {-most}, -INFINITY, 0).addVarIndex(x).addCoefficient(1);
        addRow(z, new double[] {-least}, 0, INFINITY).addVarIndex(x).addCoefficient(1);
    }

    /** The helper is d x^2 / z itself, so that SCIP's tolerance on the constraint is one on the objective. */
    void addPerspective(int x, int z, double d) {
        if (d > 0) {
            int helper = addVariable(0, INFINITY, 1);
            addProduct(addProduct(addQuadraticRow(), x, x, d), helper, z, -1);
        }
    }

    /**
     * Adds the form of q in the variables from the first on, and overwrites q. It takes the rows of the Cholesky factor
     * one by one, passing over the pivots that vanish.
     */
    void addSquares(int first, double[][] q) {
        int n = q.length;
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
            addRow(first, row, 0, 0).addVarIndex(w).addCoefficient(-1);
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

    /** Takes further parameters of SCIP, each a line such as "limits/nodes = 1". */
    Solved solve(double gap, int seconds, String... parameters) {
        Loader.loadNativeLibraries();
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters(
                        "propagating/obbt/freq = -1\nlimits/gap = " + gap + "\n" + String.join("\n", parameters))
                .build();
        long began = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(request);
        double elapsed = (System.nanoTime() - began) / 1e9;
        boolean proven = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
        if (!proven && elapsed < 0.9 * seconds) {
            throw new IllegalStateException("SCIP gave up: " + response.getStatus() + " " + response.getStatusStr());
        }
        return new Solved(elapsed, proven, response);
    }
}
