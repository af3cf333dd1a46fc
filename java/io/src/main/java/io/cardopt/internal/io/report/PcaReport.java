package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Status;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.text.Text;
import io.cardopt.learn.Component;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Principal components as a table or as JSON, in which no field may change its name or meaning.
 *
 * @param data null if a covariance was given
 */
public record PcaReport(
        List<Component> components, @Nullable Observations data) {
    /** Returns one object and a line end. It describes the first component, and lists them all. */
    public String json(List<String> notes) {
        return Json.line(json -> {
            write(json, components.get(0), overall());
            if (data != null) {
                json.writeNumberField("rows", data.features().rows());
                json.writeNumberField("dropped_rows", data.droppedRows());
            }
            json.writeArrayFieldStart("components");
            for (Component component : components) {
                json.writeStartObject();
                write(json, component, verdict(component, component, component.time()));
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.writeStrings(json, "notes", notes);
        });
    }

    private static void write(JsonGenerator json, Component component, Verdict verdict) throws IOException {
        verdict.write(json);
        Json.writeNumbers(json, "loadings", component.loadings());
        Json.writeNumber(json, "variance_share", component.share());
    }

    /** Returns the lines for people to read, with the verdict last. */
    public String table() {
        StringBuilder text = new StringBuilder();
        double together = 0;
        for (int c = 0; c < components.size(); c++) {
            Component component = components.get(c);
            together += component.share();
            text.append(c == 0 ? "" : "\n")
                    .append(components.size() == 1 ? "" : "component " + (c + 1) + "\n")
                    .append("       loading   feature\n");
            Verdict.addValues(text, component.loadings());
            text.append('\n');
            String shares = Text.format(", %.2f%% of the total", 100 * component.share())
                    + (c == 0 ? "" : Text.format(", and %.2f%% with the earlier ones", 100 * together));
            Verdict.add(text, "variance", Text.value(component.variance()) + shares);
            if (components.size() > 1) {
                addProof(text, component);
            }
        }
        (components.size() > 1 ? withoutBound(overall()) : overall()).addTo(text);
        return text.toString();
    }

    private static void addProof(StringBuilder text, Component component) {
        component.bound().ifPresent(bound -> Verdict.add(text, "bound", Text.value(bound)));
        component
                .gap()
                .ifPresent(gap -> Verdict.add(text, "gap", Text.gap(gap) + ", " + Text.name(component.status())));
    }

    /** The weakest status is that of them all: a limit that cut any short, or else any lack of a proof. */
    private Verdict overall() {
        Component weakest = last(Status.LIMIT).or(() -> last(Status.LOCAL)).orElse(components.get(0));
        return verdict(
                components.get(0),
                weakest,
                components.stream().map(Component::time).reduce(Duration.ZERO, Duration::plus));
    }

    private Optional<Component> last(Status status) {
        return components.stream()
                .filter(component -> component.status() == status)
                .reduce((earlier, later) -> later);
    }

    private static Verdict verdict(Component component, Component ending, Duration time) {
        return new Verdict(
                ending.status(),
                ending.message(),
                component.variance(),
                component.bound(),
                component.gap(),
                component.result(),
                time);
    }

    private static Verdict withoutBound(Verdict all) {
        OptionalDouble none = OptionalDouble.empty();
        return new Verdict(all.status(), all.message(), all.objective(), none, none, all.result(), all.time());
    }
}
