package io.cardopt.portfolio;

import io.cardopt.Loss;
import io.cardopt.Problem;
import java.util.Optional;

/**
 * A measure on the scenarios of the return, or of its difference from a benchmark's. A benchmark that is a column of
 * the history counts as that column: only a covariance needs its regression.
 */
record ScenarioGoal(ScenarioMeasure measure, double confidence, Goal.Variance risk) implements Goal.Direct {
    @Override
    public Objective kind() {
        return measure.objective;
    }

    @Override
    public ScenarioGoal measuring(Variance other) {
        return new ScenarioGoal(measure, confidence, other);
    }

    @Override
    public Goal alongFrontier() {
        return this;
    }

    @Override
    public boolean needsCovariance() {
        return false;
    }

    @Override
    public Optional<String> automaticOnly() {
        return measure == ScenarioMeasure.SEMIVARIANCE
                ? Optional.empty()
                : Optional.of("the historical CVaR, the mean absolute deviation or a drawdown");
    }

    @Override
    public Problem.Builder objective(Rules rules) {
        return Problem.minimizeLoss(loss(rules));
    }

    Loss loss(Rules rules) {
        Loss loss = measure.on(rules.risk.returns().scenarios(), confidence);
        double[] benchmark = risk.benchmark();
        return benchmark == null ? loss : loss.from(benchmark);
    }

    ScenarioRisk at(double[] weights, Rules rules) {
        double[] benchmark = risk.benchmark();
        double[] measured = benchmark == null ? weights : new Replica(benchmark, 0).from(weights);
        return new ScenarioRisk(rules.risk.returns().of(measured), confidence, benchmark != null);
    }
}
