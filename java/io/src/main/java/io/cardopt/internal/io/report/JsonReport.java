package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Certificate;
import io.cardopt.Result;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.BindingRule;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A portfolio as one JSON object on one line. Results are stored, so no field may change its name or meaning. */
public final class JsonReport {
    /** The status of an account that could not be read or solved. */
    public static final String ERROR = "error";

    private static final List<String> FIGURES = List.of(("objective bound gap method backend seconds certificate"
                    + " objective_kind unit periods_per_year variance volatility mean_return tracking_error"
                    + " realized_tracking_error sharpe_ratio turnover cost cash capital cash_value scenario_risk")
            .split(" ", -1));

    private JsonReport() {}

    /** Returns the object and a line end. */
    public static String of(Portfolio portfolio) {
        return of(portfolio, List.of());
    }

    /** Returns the same with the notes on how the input was read. */
    public static String of(Portfolio portfolio, List<String> notes) {
        return Json.line(json -> {
            write(json, portfolio);
            Json.writeStrings(json, "notes", notes);
        });
    }

    /** Returns the same with an account's id. */
    public static String ofAccount(@Nullable AccountId id, Portfolio portfolio, List<String> notes) {
        return Json.line(json -> {
            writeId(json, id);
            write(json, portfolio);
            Json.writeStrings(json, "notes", notes);
        });
    }

    /** Returns the line of an account that was not solved. It has the fields of any other, null or empty. */
    public static String ofError(@Nullable AccountId id, String message) {
        return Json.line(json -> {
            writeId(json, id);
            json.writeStringField("status", ERROR);
            json.writeStringField("message", message);
            for (String field : FIGURES) {
                json.writeNullField(field);
            }
            Json.writeNumbers(json, "weights", Map.of());
            Json.writeNumbers(json, "trades", Map.of());
            Json.writeNumbers(json, "shares", Map.of());
            writeBindingRules(json, List.of());
            Json.writeStrings(json, "notes", List.of());
        });
    }

    private static void writeId(JsonGenerator json, @Nullable AccountId id) throws IOException {
        json.writeFieldName("id");
        if (id == null) {
            json.writeNull();
        } else if (id.isNumber()) {
            json.writeNumber(id.text());
        } else {
            json.writeString(id.text());
        }
    }

    private static void write(JsonGenerator json, Portfolio portfolio) throws IOException {
        Result result = portfolio.result();
        writeVerdict(json, portfolio);
        Json.writeNumbers(json, "weights", portfolio.weights());
        json.writeStringField("method", Text.flagValue(result.method()));
        json.writeStringField("backend", result.backend());
        if (result.fallback().isPresent()) {
            json.writeStringField("fallback", result.fallback().get());
        }
        Json.writeNumber(json, "seconds", portfolio.time().toNanos() / 1e9);
        writeCertificate(json, portfolio.exists() ? result.certificate() : null);
        json.writeStringField("objective_kind", Text.flagValue(portfolio.objectiveKind()));
        writeUnit(json, portfolio.risk());
        writeMoments(json, portfolio);
        ScenarioFigures.write(json, portfolio.scenarioRisk());
        boolean isSharpe = portfolio.exists() && portfolio.objectiveKind() == Objective.MAX_SHARPE;
        Json.writeNumber(json, "sharpe_ratio", isSharpe ? portfolio.objective() : Double.NaN);
        writeTrades(json, portfolio);
        writeHoldings(json, portfolio);
        writeBindingRules(json, portfolio.bindingRules());
    }

    static void writeVerdict(JsonGenerator json, Portfolio portfolio) throws IOException {
        json.writeStringField("status", Text.name(portfolio.status()));
        json.writeStringField("message", portfolio.message());
        Json.writeNumber(json, "objective", portfolio.exists() ? portfolio.objective() : Double.NaN);
        Json.writeNumber(json, "bound", portfolio.bound().orElse(Double.NaN));
        Json.writeNumber(json, "gap", portfolio.gap().orElse(Double.NaN));
    }

    /** Writes the span of time to which returns and variances refer. */
    static void writeUnit(JsonGenerator json, RiskModel risk) throws IOException {
        json.writeStringField("unit", Text.unit(risk));
        Json.writeNumber(json, "periods_per_year", risk.periodsPerYear().orElse(Double.NaN));
    }

    static void writeMoments(JsonGenerator json, Portfolio portfolio) throws IOException {
        double variance = portfolio.exists() ? portfolio.variance() : Double.NaN;
        Json.writeNumber(json, "variance", variance);
        Json.writeNumber(json, "volatility", Math.sqrt(variance));
        Json.writeNumber(json, "mean_return", portfolio.meanReturn().orElse(Double.NaN));
        Json.writeNumber(json, "tracking_error", portfolio.trackingError().orElse(Double.NaN));
        Json.writeNumber(
                json,
                "realized_tracking_error",
                portfolio.realizedTrackingError().orElse(Double.NaN));
    }

    private static void writeTrades(JsonGenerator json, Portfolio portfolio) throws IOException {
        Json.writeNumbers(json, "trades", portfolio.trades());
        Json.writeNumber(json, "turnover", portfolio.turnover().orElse(Double.NaN));
        Json.writeNumber(json, "cost", portfolio.turnover().isPresent() ? portfolio.tradingCost() : Double.NaN);
    }

    static void writeHoldings(JsonGenerator json, Portfolio portfolio) throws IOException {
        json.writeObjectFieldStart("shares");
        for (Map.Entry<String, Double> held : portfolio.shares().entrySet()) {
            Json.writePlain(json, held.getKey(), Amounts.exact(held.getValue()));
        }
        json.writeEndObject();
        double cash = portfolio.exists() ? portfolio.cash() : Double.NaN;
        double capital = portfolio.capital().orElse(Double.NaN);
        Json.writeNumber(json, "cash", cash);
        Json.writePlain(json, "capital", Double.isNaN(capital) ? null : Amounts.exact(capital));
        Json.writePlain(json, "cash_value", Double.isNaN(cash * capital) ? null : Amounts.tidy(cash * capital));
    }

    private static void writeBindingRules(JsonGenerator json, List<BindingRule> rules) throws IOException {
        json.writeArrayFieldStart("binding_rules");
        for (BindingRule rule : rules) {
            json.writeStartObject();
            json.writeStringField("rule", rule.name());
            Json.writeNumber(json, "price", rule.price().orElse(Double.NaN));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writeCertificate(JsonGenerator json, @Nullable Certificate certificate) throws IOException {
        if (certificate == null) {
            json.writeNullField("certificate");
            return;
        }
        json.writeObjectFieldStart("certificate");
        Json.writeNumber(json, "feasibility", certificate.feasibility());
        Json.writeNumber(json, "stationarity", certificate.stationarity());
        json.writeNumberField("nonzeros", certificate.nonzeros());
        json.writeEndObject();
    }
}
