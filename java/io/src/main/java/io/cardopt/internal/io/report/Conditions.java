package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Certificate;
import io.cardopt.internal.io.text.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The conditions of optimality that a given portfolio meets, as a part of {@link CheckReport}.
 *
 * @param multipliers by rule
 */
record Conditions(Certificate certificate, Map<String, Double> multipliers, List<String> assets) {
    static final int LABEL_WIDTH = 20;

    /** The rules whose multipliers have fields of their own. Any other is a limit. */
    private static final List<String> RULES = List.of(
            "budget",
            "minReturn",
            "maxGross",
            "maxTurnover",
            "largeHoldings",
            "maxVolatility",
            "maxTrackingError",
            "maxCvar");

    private static final List<String> FIELDS = List.of(("objective feasibility stationary stationarity am_residual"
                    + " cam_residual weak_second_order strong_second_order licq mfcq multipliers y")
            .split(" ", -1));

    String table(boolean keepsRules) {
        Lines lines = new Lines(LABEL_WIDTH);
        lines.add("objective", Text.value(certificate.objective()));
        lines.add(
                "feasible",
                certificate.isWithinCount() ? judged(keepsRules, certificate.feasibility()) : "no (a count is missed)");
        lines.add("M-stationary", judged(certificate.isStationary(), certificate.stationarity()));
        lines.add("AM residual", Text.format("%.1e", certificate.approximateResidual()));
        lines.add("CAM residual", Text.format("%.1e", certificate.complementaryResidual()));
        lines.add("weak second order", Text.name(certificate.weakSecondOrder()));
        lines.add("strong second order", Text.name(certificate.strongSecondOrder()));
        lines.add("LICQ", certificate.satisfiesLicq() ? "holds" : "fails");
        lines.add("MFCQ", certificate.satisfiesMfcq() ? "holds" : "fails");
        return lines + "\nThese conditions concern the assets that are held. Other assets may do better.\n";
    }

    private static String judged(boolean holds, double residual) {
        return Text.format("%s (residual %.1e)", holds ? "yes" : "no", residual);
    }

    /** Writes the fields of {@link #write} as null, for an objective that has no certificate. */
    static void writeNone(JsonGenerator json) throws IOException {
        for (String field : FIELDS) {
            json.writeNullField(field);
        }
    }

    void write(JsonGenerator json) throws IOException {
        Json.writeNumber(json, "objective", certificate.objective());
        Json.writeNumber(json, "feasibility", certificate.feasibility());
        json.writeBooleanField("stationary", certificate.isStationary());
        Json.writeNumber(json, "stationarity", certificate.stationarity());
        Json.writeNumber(json, "am_residual", certificate.approximateResidual());
        Json.writeNumber(json, "cam_residual", certificate.complementaryResidual());
        json.writeStringField("weak_second_order", Text.name(certificate.weakSecondOrder()));
        json.writeStringField("strong_second_order", Text.name(certificate.strongSecondOrder()));
        json.writeBooleanField("licq", certificate.satisfiesLicq());
        json.writeBooleanField("mfcq", certificate.satisfiesMfcq());
        writeMultipliers(json);
        writeByAsset(json, "y", certificate.y());
    }

    private void writeMultipliers(JsonGenerator json) throws IOException {
        Map<String, Double> limits = new LinkedHashMap<>(multipliers);
        json.writeObjectFieldStart("multipliers");
        for (String rule : RULES) {
            Json.writeNumber(json, snakeCase(rule), Objects.requireNonNullElse(limits.remove(rule), Double.NaN));
        }
        Json.writeNumbers(json, "limits", limits);
        writeByAsset(json, "assets", certificate.multipliers().variables());
        json.writeEndObject();
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    private void writeByAsset(JsonGenerator json, String field, double[] values) throws IOException {
        json.writeObjectFieldStart(field);
        for (int i = 0; i < assets.size(); i++) {
            Json.writeNumber(json, assets.get(i), values[i]);
        }
        json.writeEndObject();
    }
}
