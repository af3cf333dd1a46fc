package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Status;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.text.Text;
import io.cardopt.learn.CrossValidation;
import io.cardopt.learn.Regression;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A regression as a table or as JSON, in which no field may change its name or meaning.
 *
 * @param path empty unless every size was asked for
 * @param time that of all the solves
 */
public record RegressionReport(
        Observations data,
        boolean hasIntercept,
        Regression model,
        List<Regression> path,
        @Nullable CrossValidation validation,
        Duration time) {
    /** Returns one object and a line end. */
    public String json(List<String> notes) {
        return Json.line(json -> {
            write(json, model, time);
            json.writeNumberField("rows", model.rows());
            json.writeNumberField("dropped_rows", data.droppedRows());
            if (model.isLogistic()) {
                Json.writeStrings(json, "classes", data.classes());
            }
            if (!path.isEmpty()) {
                writePath(json);
            }
            Json.writeStrings(json, "notes", notes);
        });
    }

    private void writePath(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("path");
        for (int s = 0; s < path.size(); s++) {
            json.writeStartObject();
            write(json, path.get(s), path.get(s).time());
            if (validation != null) {
                Json.writeNumber(json, "cv_error", validation.errors()[s]);
                Json.writeNumber(json, "cv_standard_error", validation.standardErrors()[s]);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Regression fit, Duration time) throws IOException {
        boolean exists = fit.exists();
        verdict(fit, time).write(json);
        json.writeNumberField("max_features", fit.maxFeatures());
        Json.writeNumber(json, "intercept", exists ? fit.intercept() : Double.NaN);
        Json.writeNumbers(json, "coefficients", exists ? fit.coefficients() : Map.of());
        Json.writeNumber(json, "rss", exists && !fit.isLogistic() ? fit.loss() : Double.NaN);
        Json.writeNumber(json, "adjusted_r2", exists ? fit.adjustedRSquared().orElse(Double.NaN) : Double.NaN);
        Json.writeNumber(json, "bic", exists ? fit.bic() : Double.NaN);
        if (fit.isLogistic()) {
            Json.writeNumber(json, "deviance", exists ? fit.loss() : Double.NaN);
            json.writeBooleanField("separated", fit.isSeparated());
        }
    }

    private static Verdict verdict(Regression fit, Duration time) {
        String message = fit.message() + (fit.isSeparated() ? " (--ridge)" : "");
        double objective = fit.exists() ? fit.objective() : Double.NaN;
        return new Verdict(fit.status(), message, objective, fit.bound(), fit.gap(), fit.result(), time);
    }

    /** Returns the lines for people to read, with the verdict last. */
    public String table() {
        StringBuilder text = new StringBuilder();
        if (!path.isEmpty()) {
            addPath(text);
        }
        if (model.exists()) {
            text.append("   coefficient   feature\n");
            Verdict.addValues(text, hasIntercept ? Map.of("(intercept)", model.intercept()) : Map.of());
            Verdict.addValues(text, model.coefficients());
            text.append('\n');
            addFigures(text);
        }
        verdict(model, time).addTo(text);
        return text.toString();
    }

    private void addFigures(StringBuilder text) {
        String chosen = validation == null ? "" : ", chosen by cross-validation";
        Verdict.add(
                text,
                "features",
                model.coefficients().size() + " of " + data.features().features() + chosen);
        String dropped = data.droppedRows() == 0 ? "" : ", after dropping " + data.droppedRows();
        Verdict.add(text, "rows", model.rows() + dropped);
        if (model.isLogistic()) {
            Verdict.add(
                    text,
                    "log odds",
                    "of " + data.classes().get(1) + " against " + data.classes().get(0));
        }
        Verdict.add(text, lossName(), Text.value(model.loss()));
        model.adjustedRSquared().ifPresent(share -> Verdict.add(text, "adjusted R^2", Text.format("%.6f", share)));
        Verdict.add(text, "BIC", Text.value(model.bic()));
        if (model.objective() != model.loss()) {
            Verdict.add(text, "objective", Text.value(model.objective()));
        }
    }

    private String lossName() {
        return model.isLogistic() ? "deviance" : "RSS";
    }

    private void addPath(StringBuilder text) {
        text.append(Text.format("size %13s", lossName()))
                .append(model.isLogistic() ? "" : "  adj. R^2")
                .append(Text.format(" %12s", "BIC"))
                .append(validation == null ? "" : Text.format(" %13s %13s", "CV error", "std. error"))
                .append(Text.format("  %-16s features\n", "status"));
        for (int s = 0; s < path.size(); s++) {
            addSize(text, s);
        }
        text.append('\n');
    }

    private void addSize(StringBuilder text, int s) {
        Regression fit = path.get(s);
        text.append(Text.format("%4d", fit.maxFeatures()));
        if (!fit.exists()) {
            text.append("  no model: ").append(Text.printable(fit.message())).append('\n');
            return;
        }
        text.append(Text.format(" %13s", Text.value(fit.loss())));
        if (!fit.isLogistic()) {
            double share = fit.adjustedRSquared().orElse(Double.NaN);
            text.append(Double.isNaN(share) ? Text.format(" %9s", "-") : Text.format(" %9.6f", share));
        }
        text.append(Text.format(" %12s", Text.value(fit.bic())));
        if (validation != null) {
            text.append(Text.format(
                    " %13s %13s",
                    Text.value(validation.errors()[s]), Text.value(validation.standardErrors()[s])));
        }
        String names = Text.printable(String.join(", ", fit.coefficients().keySet()));
        text.append(Text.format("  %-16s %s\n", standing(fit), names));
    }

    private static String standing(Regression fit) {
        if (fit.isSeparated()) {
            return "separated";
        }
        boolean open = fit.status() != Status.OPTIMAL && fit.gap().isPresent();
        return Text.name(fit.status()) + (open ? " " + Text.gap(fit.gap().getAsDouble()) : "");
    }
}
