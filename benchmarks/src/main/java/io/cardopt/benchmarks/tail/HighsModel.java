package io.cardopt.benchmarks.tail;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariable;
import io.cardopt.portfolio.ScenarioMeasure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A case as a mixed-integer program for HiGHS: returns in percent, x <= z, and one row a scenario. */
final class HighsModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double PERCENT = 100;

    record Answer(double seconds, boolean proven) {}

    private final MPSolver solver;
    private final MPVariable[] weights;

    private HighsModel(int assets, int maxAssets) {
        Loader.loadNativeLibraries();
        solver = MPSolver.createSolver("HIGHS");
        weights = solver.makeNumVarArray(assets, 0, 1);
        MPConstraint budget = solver.makeConstraint(1, 1);
        MPConstraint count = solver.makeConstraint(0, maxAssets);
        for (MPVariable weight : weights) {
            MPVariable held = solver.makeBoolVar("");
            budget.setCoefficient(weight, 1);
            count.setCoefficient(held, 1);
            MPConstraint link = solver.makeConstraint(-INFINITY, 0);
            link.setCoefficient(weight, 1);
            link.setCoefficient(held, -1);
        }
    }

    /** Building the program is not timed. Its gap is HiGHS's default, which is cardopt's too. */
    static Answer solve(TailCase problem, int seconds) {
        double[][] returns = TailCase.returns(problem.data());
        HighsModel model = new HighsModel(returns[0].length, problem.maxAssets());
        if (problem.measure() == ScenarioMeasure.MAD) {
            model.addDeviations(returns);
        } else {
            model.addTail(returns, problem.measure() == ScenarioMeasure.CDAR);
        }
        // MPSolver.solve throws on the status that HiGHS gives at its time limit.
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model.solver.exportModelToProto())
                .setSolverType(MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters("threads=1\noutput_flag=false\nmip_rel_gap=1e-4")
                .build();
        long began = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(request);
        MPSolverResponseStatus status = response.getStatus();
        Answer answer =
                new Answer((System.nanoTime() - began) / 1e9, status == MPSolverResponseStatus.MPSOLVER_OPTIMAL);
        double optimum = answer.proven ? response.getObjectiveValue() / PERCENT : problem.bestKnown();
        if (optimum > 1.001 * problem.bestKnown() || (!answer.proven && answer.seconds < 0.9 * seconds)) {
            throw new IllegalStateException("HiGHS ended " + status + " with " + optimum + " on " + problem);
        }
        return answer;
    }

    /** The deviations add up to zero, so those below the mean count twice, and a scenario needs one row. */
    private void addDeviations(double[][] returns) {
        double[] means = IntStream.range(0, weights.length)
                .mapToDouble(i -> Arrays.stream(returns)
                        .mapToDouble(row -> row[i])
                        .average()
                        .orElseThrow())
                .toArray();
        for (double[] row : returns) {
            double[] deviations = IntStream.range(0, row.length)
                    .mapToDouble(i -> row[i] - means[i])
                    .toArray();
            atLeastTheLoss(deviations).setCoefficient(charged(0, 2.0 / returns.length), 1);
        }
    }

    private void addTail(double[][] returns, boolean ofDrawdowns) {
        MPVariable threshold = charged(-INFINITY, 1);
        @Nullable MPVariable drawdown = null;
        for (double[] row : returns) {
            MPConstraint covers = atLeastTheLoss(row);
            if (ofDrawdowns) {
                if (drawdown != null) {
                    covers.setCoefficient(drawdown, -1);
                }
                drawdown = charged(0, 0);
                covers.setCoefficient(drawdown, 1);
                covers = solver.makeConstraint(0, INFINITY);
                covers.setCoefficient(drawdown, -1);
            }
            covers.setCoefficient(threshold, 1);
            covers.setCoefficient(charged(0, 1 / ((1 - TailCase.CONFIDENCE) * returns.length)), 1);
        }
    }

    private MPVariable charged(double lower, double cost) {
        MPVariable variable = solver.makeNumVar(lower, INFINITY, "");
        solver.objective().setCoefficient(variable, cost);
        return variable;
    }

    private MPConstraint atLeastTheLoss(double[] returns) {
        MPConstraint row = solver.makeConstraint(0, INFINITY);
        IntStream.range(0, returns.length).forEach(i -> row.setCoefficient(weights[i], PERCENT * returns[i]));
        return row;
    }
}
