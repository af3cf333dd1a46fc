package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Certificate;
import io.cardopt.internal.io.mandate.RowNames;
import io.cardopt.internal.io.text.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;

/** The conditions that a given portfolio meets. Results are stored, so no JSON field may change its name or meaning. */
public final class CertificateReport {
    private final Certificate certificate;
    private final List<String> assets;
    private final RowNames rows;
    private final int maxAssets;

    /** Takes the names of the assets without a benchmark's, which is the last. */
    public CertificateReport(Certificate certificate, List<String> assets, RowNames rows, int maxAssets) {
        this.certificate = certificate;
        this.assets = assets;
        this.rows = rows;
        this.maxAssets = maxAssets;
    }

    /** Returns the lines for people to read. */
    public String table() {
        return line("objective", Text.value(certificate.objective()))
                + line("assets", String.valueOf(certificate.nonzeros()))
                + line("feasible", feasibility())
                + line("M-stationary", judged(certificate.isStationary(), certificate.stationarity()))
                + line("AM residual", Text.format("%.1e", certificate.approximateResidual()))
                + line("CAM residual", Text.format("%.1e", certificate.complementaryResidual()))
                + line("weak second order", Text.name(certificate.weakSecondOrder()))
                + line("strong second order", Text.name(certificate.strongSecondOrder()))
                + line("LICQ", certificate.satisfiesLicq() ? "holds" : "fails")
                + line("MFCQ", certificate.satisfiesMfcq() ? "holds" : "fails")
                + "\nThese conditions concern the assets that are held. Other assets may do better.\n";
    }

    private String feasibility() {
        if (certificate.isWithinCount()) {
            return judged(certificate.isFeasible(), certificate.feasibility());
        }
        return certificate.nonzeros() > maxAssets
                ? "no (too many assets)"
                : "no (a count is missed: --min-assets, --max-trades or a --limit)";
    }

    private static String judged(boolean holds, double residual) {
        return Text.format("%s (residual %.1e)", holds ? "yes" : "no", residual);
    }

    private static String line(String label, String value) {
        return Text.format("%-20s %s\n", label, value);
    }

    /** Returns one JSON object and a line end. */
    public String json() {
        return Json.line(this::write);
    }

    private void write(JsonGenerator json) throws IOException {
        Json.writeNumber(json, "objective", certificate.objective());
        json.writeNumberField("nonzeros", certificate.nonzeros());
        json.writeBooleanField("feasible", certificate.isFeasible());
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
        PrimitiveIterator.OfDouble next =
                Arrays.stream(certificate.multipliers().rows()).iterator();
        json.writeObjectFieldStart("multipliers");
        Json.writeNumber(json, "budget", next.nextDouble());
        Json.writeNumber(json, "min_return", rows.minReturn() ? next.nextDouble() : Double.NaN);
        Map<String, Double> limits = new LinkedHashMap<>();
        rows.limits().forEach(limit -> limits.merge(limit, next.nextDouble(), Double::sum));
        Json.writeNumbers(json, "limits", limits);
        Json.writeNumber(json, "max_gross", rows.maxGross() ? next.nextDouble() : Double.NaN);
        Json.writeNumber(json, "max_turnover", rows.maxTurnover() ? next.nextDouble() : Double.NaN);
        writeByAsset(json, "assets", certificate.multipliers().variables());
        json.writeEndObject();
    }

    private void writeByAsset(JsonGenerator json, String field, double[] values) throws IOException {
        json.writeObjectFieldStart(field);
        for (int i = 0; i < assets.size(); i++) {
            Json.writeNumber(json, assets.get(i), values[i]);
        }
        json.writeEndObject();
    }
}
