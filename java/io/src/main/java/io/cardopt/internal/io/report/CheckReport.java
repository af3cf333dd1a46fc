package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Certificate;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Assessment;
import io.cardopt.portfolio.Breach;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The rules that a given portfolio breaks, its risk and return, and then the conditions of optimality that it meets.
 * Results are stored, so no JSON field may change its name or meaning.
 */
public final class CheckReport {
    private final Assessment assessment;
    private final List<Breach> breaches;
    private final RiskModel risk;
    private final Optional<Conditions> conditions;

    /** Takes the names of the assets without a benchmark's, which is the last. */
    public CheckReport(Assessment assessment, RiskModel risk, List<String> assets) {
        this.assessment = assessment;
        this.risk = risk;
        breaches = assessment.breaches();
        conditions = assessment.certificate().map(known -> new Conditions(known, assessment.multipliers(), assets));
    }

    /** Returns whether neither the rules themselves nor the solver's verifier find fault. */
    public boolean keepsRules() {
        return breaches.isEmpty()
                && assessment.certificate().map(Certificate::isFeasible).orElse(true);
    }

    /** Returns the lines for people to read. */
    public String table() {
        Lines figures = new Lines(Conditions.LABEL_WIDTH);
        List<Standing> standing = List.of(Standing.of(assessment));
        figures.addStandings(standing, " a " + Text.unit(risk));
        figures.addScenarios(standing);
        return verdict() + "\n" + figures
                + conditions.map(known -> "\n" + known.table(keepsRules())).orElse("");
    }

    private String verdict() {
        if (!breaches.isEmpty()) {
            return BreachList.of(breaches);
        }
        return keepsRules()
                ? "The portfolio keeps every rule.\n"
                : "The portfolio misses a rule by the residual below.\n";
    }

    /** Returns one JSON object and a line end. */
    public String json() {
        return Json.line(json -> {
            json.writeBooleanField("feasible", keepsRules());
            writeBreaches(json);
            writeFigures(json);
            if (conditions.isPresent()) {
                conditions.get().write(json);
            } else {
                Conditions.writeNone(json);
            }
        });
    }

    private void writeBreaches(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("breaches");
        for (Breach breach : breaches) {
            json.writeStartObject();
            json.writeStringField("rule", breach.rule());
            json.writeStringField("message", breach.message());
            Json.writeNumber(json, "excess", breach.excess());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeFigures(JsonGenerator json) throws IOException {
        double volatility = assessment.volatility();
        json.writeNumberField("nonzeros", assessment.assets());
        Json.writeNumber(json, "cash", assessment.cash());
        JsonReport.writeUnit(json, risk);
        Json.writeNumber(json, "variance", volatility * volatility);
        Json.writeNumber(json, "volatility", volatility);
        Json.writeNumber(json, "mean_return", assessment.meanReturn().orElse(Double.NaN));
        Json.writeNumber(json, "tracking_error", assessment.trackingError().orElse(Double.NaN));
        ScenarioFigures.write(json, assessment.scenarioRisk());
    }
}
