package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.ScenarioMeasure;
import io.cardopt.portfolio.ScenarioRisk;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The figures on scenarios, in words, in a table and in JSON. Each says that it is never annualised. */
final class ScenarioFigures {
    static final String FIELD = "scenario_risk";

    private ScenarioFigures() {}

    /** Returns the measure that an objective minimises, if it is one on scenarios. */
    static Optional<ScenarioMeasure> measure(Objective kind) {
        return Arrays.stream(ScenarioMeasure.values())
                .filter(measure -> measure.name().equals(kind.name()))
                .findFirst();
    }

    /** Returns a label such as "active 95% CVaR". */
    static String name(ScenarioMeasure measure, ScenarioRisk risk) {
        return prefix(risk)
                + switch (measure) {
                    case HISTORICAL_CVAR -> confidence(risk) + " CVaR";
                    case MAD -> "MAD";
                    case SEMIVARIANCE -> "semivariance";
                    case CDAR -> confidence(risk) + " CDaR";
                    case MAX_DRAWDOWN -> "max drawdown";
                };
    }

    static String nameOfValueAtRisk(ScenarioRisk risk) {
        return prefix(risk) + confidence(risk) + " VaR";
    }

    static String prefix(ScenarioRisk risk) {
        return risk.isActive() ? "active " : "";
    }

    private static String confidence(ScenarioRisk risk) {
        return Html.digits(100 * risk.confidence(), 12) + "%";
    }

    /** Returns what follows a measure's value. A drawdown spans many periods. */
    static String unit(ScenarioMeasure measure) {
        return measure == ScenarioMeasure.CDAR || measure == ScenarioMeasure.MAX_DRAWDOWN
                ? " over all periods"
                : " a period";
    }

    /** Returns the width that the labels of {@link #addTo} need. */
    static int labelWidth(ScenarioRisk risk) {
        return Arrays.stream(ScenarioMeasure.values())
                .mapToInt(measure -> name(measure, risk).length())
                .max()
                .orElseThrow();
    }

    /** Adds the figures of one portfolio, or of several side by side. */
    static void addTo(Lines lines, List<ScenarioRisk> risks) {
        ScenarioRisk first = risks.get(0);
        lines.add("scenarios", first.returns().length + " of one period each; their figures are not annualised");
        lines.addRow(nameOfValueAtRisk(first), risks, risk -> Text.value(risk.valueAtRisk()), " a period");
        for (ScenarioMeasure measure : ScenarioMeasure.values()) {
            lines.addRow(name(measure, first), risks, risk -> Text.value(risk.value(measure)), unit(measure));
        }
    }

    static void write(JsonGenerator json, Optional<ScenarioRisk> known) throws IOException {
        if (known.isEmpty()) {
            json.writeNullField(FIELD);
            return;
        }
        ScenarioRisk risk = known.get();
        json.writeObjectFieldStart(FIELD);
        json.writeStringField("unit", "period");
        json.writeNumberField("scenarios", risk.returns().length);
        json.writeNumberField("confidence", risk.confidence());
        json.writeBooleanField("active", risk.isActive());
        Json.writeNumber(json, "historical_var", risk.valueAtRisk());
        for (ScenarioMeasure measure : ScenarioMeasure.values()) {
            Json.writeNumber(json, Text.name(measure), risk.value(measure));
        }
        json.writeEndObject();
    }
}
