package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Result;
import io.cardopt.Status;
import io.cardopt.internal.io.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;

/** What the reports of a regression and of a component say of the solve, in the fields that a portfolio's has. */
record Verdict(
        Status status,
        String message,
        double objective,
        OptionalDouble bound,
        OptionalDouble gap,
        Result result,
        Duration time) {
    void write(JsonGenerator json) throws IOException {
        json.writeStringField("status", Text.name(status));
        json.writeStringField("message", message);
        Json.writeNumber(json, "objective", objective);
        Json.writeNumber(json, "bound", bound.orElse(Double.NaN));
        Json.writeNumber(json, "gap", gap.orElse(Double.NaN));
        json.writeStringField("method", Text.flagValue(result.method()));
        json.writeStringField("backend", result.backend());
        if (result.fallback().isPresent()) {
            json.writeStringField("fallback", result.fallback().get());
        }
        Json.writeNumber(json, "seconds", time.toNanos() / 1e9);
        JsonReport.writeCertificate(json, result.hasSolution() ? result.certificate() : null);
    }

    void addTo(StringBuilder text) {
        bound.ifPresent(value -> add(text, "bound", Text.value(value)));
        gap.ifPresent(value -> add(text, "gap", Text.gap(value)));
        add(text, "status", Text.name(status) + ": " + message);
        String method = Text.flagValue(result.method());
        add(
                text,
                "solve",
                Text.format("%.3f s, method %s, back end %s", time.toNanos() / 1e9, method, result.backend()));
        result.fallback().ifPresent(reason -> add(text, "fallback", reason));
    }

    static void add(StringBuilder text, String label, String value) {
        text.append(Text.format("%-12s %s\n", label, Text.printable(value)));
    }

    /** Names come last, so that neither their length nor their script upsets the columns. */
    static void addValues(StringBuilder text, Map<String, Double> values) {
        values.forEach(
                (name, value) -> text.append(Text.format("%14s   %s\n", Text.value(value), Text.printable(name))));
    }
}
