package io.cardopt.portfolio;

import static io.cardopt.portfolio.Cells.vector;
import static io.cardopt.portfolio.RandomMandate.N;
import static io.cardopt.portfolio.RandomMandate.dot;

import io.cardopt.portfolio.Cells.Cell;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Has ojAlgo solve a cell as the textbook's linear program, with a variable and a row for each scenario. */
final class OjAlgoScenarios {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private static final double FAR = 1000;

    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final RandomScenarios scenarios;
    private final double[] centre;

    private OjAlgoScenarios(RandomScenarios scenarios, double[] centre) {
        this.scenarios = scenarios;
        this.centre = centre;
    }

    /** Returns the weights that minimise linear terms plus any measure, within a CVaR that may be infinite. */
    static Optional<double[]> minimizer(
            Cell cell,
            double[] linear,
            @Nullable ScenarioMeasure measure,
            double maxCvar,
            RandomScenarios scenarios,
            double[] centre) {
        OjAlgoScenarios program = new OjAlgoScenarios(scenarios, centre);
        ExpressionsBasedModel model = program.model;
        IntStream.range(0, N)
                .forEach(i -> model.addVariable()
                        .lower(cell.from()[i])
                        .upper(cell.to()[i])
                        .weight(linear[i]));
        cell.rows().forEach(row -> program.row(row).lower(-row[N] - RandomRebalance.ROUNDING));
        if (measure != null) {
            program.measure(measure).weight(1);
        }
        if (Double.isFinite(maxCvar)) {
            program.measure(ScenarioMeasure.HISTORICAL_CVAR).upper(maxCvar);
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isFeasible() ? Optional.of(vector(result::doubleValue)) : Optional.empty();
    }

    /** A tail's mean is the least a + sum of max(loss - a, 0) / tail, by Rockafellar and Uryasev. */
    private Expression measure(ScenarioMeasure measure) {
        Expression sum = model.addExpression();
        if (measure == ScenarioMeasure.MAD) {
            for (double[] deviations : scenarios.centred()) {
                Variable shortfall = nonnegative();
                atLeastTheLoss(deviations).set(shortfall, 1);
                sum.set(shortfall, 2.0 / scenarios.returns.length);
            }
            return sum;
        }
        Variable edge = model.addVariable().lower(-FAR).upper(FAR);
        sum.set(edge, 1);
        Variable drawdown = null;
        for (double[] returns : scenarios.returns) {
            Variable excess = nonnegative();
            sum.set(excess, 1 / scenarios.tail(measure));
            Expression row = atLeastTheLoss(returns);
            if (measure != ScenarioMeasure.HISTORICAL_CVAR) {
                if (drawdown != null) {
                    row.set(drawdown, -1);
                }
                drawdown = nonnegative();
                row.set(drawdown, 1);
                row = model.addExpression().lower(0).set(drawdown, -1);
            }
            row.set(excess, 1).set(edge, 1);
        }
        return sum;
    }

    /** Returns the row in which the variables that are still to be set add up to at least a scenario's loss. */
    private Expression atLeastTheLoss(double[] returns) {
        return row(returns).lower(dot(returns, centre));
    }

    private Variable nonnegative() {
        return model.addVariable().lower(0);
    }

    private Expression row(double[] coefficients) {
        Expression row = model.addExpression();
        IntStream.range(0, N).forEach(i -> row.set(i, coefficients[i]));
        return row;
    }
}
