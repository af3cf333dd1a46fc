package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import io.cardopt.Certificate;
import io.cardopt.Result;
import io.cardopt.portfolio.Portfolio;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A portfolio as one JSON object on one line. Results are stored, so no field may change its name or meaning. */
public final class JsonReport {
    private static final int FORMAT_VERSION = 1;

    private JsonReport() {}

    /** Returns the object and a line end. */
    public static String of(Portfolio portfolio) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setCharacterEscapes(new ControlEscapes());
            write(json, portfolio);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Portfolio portfolio) throws IOException {
        Result result = portfolio.result();
        json.writeStartObject();
        json.writeNumberField("format_version", FORMAT_VERSION);
        json.writeStringField("status", Text.name(portfolio.status()));
        json.writeStringField("message", portfolio.message());
        writeNumber(json, "objective", portfolio.exists() ? portfolio.variance() : Double.NaN);
        writeNumber(json, "bound", result.bound().orElse(Double.NaN));
        writeNumber(json, "gap", result.gap().orElse(Double.NaN));
        writeWeights(json, portfolio.weights());
        json.writeStringField("method", Text.name(result.method()));
        json.writeStringField("backend", result.backend());
        writeNumber(json, "seconds", result.statistics().time().toNanos() / 1e9);
        writeCertificate(json, portfolio.exists() ? result.certificate() : null);
        json.writeEndObject();
    }

    private static void writeWeights(JsonGenerator json, Map<String, Double> weights) throws IOException {
        json.writeObjectFieldStart("weights");
        for (Map.Entry<String, Double> weight : weights.entrySet()) {
            writeNumber(json, weight.getKey(), weight.getValue());
        }
        json.writeEndObject();
    }

    private static void writeCertificate(JsonGenerator json, @Nullable Certificate certificate) throws IOException {
        if (certificate == null) {
            json.writeNullField("certificate");
            return;
        }
        json.writeObjectFieldStart("certificate");
        writeNumber(json, "feasibility", certificate.feasibility());
        writeNumber(json, "stationarity", certificate.stationarity());
        json.writeNumberField("nonzeros", certificate.nonzeros());
        json.writeEndObject();
    }

    /** JSON has no NaN and no infinity, so they are null. */
    private static void writeNumber(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }

    /** JSON itself escapes only the first 32 control codes, and a terminal obeys more. */
    private static final class ControlEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;
        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[DELETE] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return Text.isControl(c) ? new SerializedString(Text.escape(c)) : null;
        }
    }
}
