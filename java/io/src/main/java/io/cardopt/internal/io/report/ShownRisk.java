package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.ScenarioMeasure;
import io.cardopt.portfolio.ScenarioRisk;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A measure of risk on the scale of a return: a variance or a semivariance is shown as its root.
 *
 * @param unit what follows the name or a value
 */
record ShownRisk(String name, String unit, ToDoubleFunction<Standing> figure) {
    /** Returns what a frontier minimises. Some point must have a portfolio. */
    static ShownRisk of(List<FrontierPoint> points) {
        Portfolio any = points.stream()
                .map(FrontierPoint::portfolio)
                .filter(Portfolio::exists)
                .findFirst()
                .orElseThrow();
        String unit = " a " + Text.unit(any.risk());
        return ScenarioFigures.measure(any.objectiveKind())
                .map(measure -> of(measure, any.scenarioRisk().orElseThrow()))
                .orElseGet(() -> any.objectiveKind() == Objective.TRACKING
                        ? new ShownRisk("tracking error", unit, Standing::trackingError)
                        : new ShownRisk("volatility", unit, Standing::volatility));
    }

    /** Takes the confidence, and whether the returns are active, from an example. */
    static ShownRisk of(ScenarioMeasure measure, ScenarioRisk example) {
        ToDoubleFunction<Standing> value =
                standing -> standing.scenarios().orElseThrow().value(measure);
        return measure == ScenarioMeasure.SEMIVARIANCE
                ? new ShownRisk(
                        ScenarioFigures.prefix(example) + "semideviation",
                        ScenarioFigures.unit(measure),
                        standing -> Math.sqrt(value.applyAsDouble(standing)))
                : new ShownRisk(ScenarioFigures.name(measure, example), ScenarioFigures.unit(measure), value);
    }

    String title() {
        return name + unit;
    }

    /** Returns NaN if there is no portfolio. */
    double at(Portfolio portfolio) {
        return portfolio.exists() ? figure.applyAsDouble(Standing.of(portfolio)) : Double.NaN;
    }
}
