package io.cardopt.internal.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** What every page has around its results: the style, and what was asked. It has no scripts and loads nothing. */
record Page(Universe universe, Mandate mandate, List<String> notes) {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """;

    /** Returns the whole page. The top is the verdict with its figures, and the time that of solving. */
    String around(String title, String top, String sections, Duration time) {
        return HEAD + "<title>" + title + "</title>\n<style>\n" + styleSheet() + "</style></head><body>\n" + top
                + "<main>\n" + sections
                + Html.section("mandate", "Mandate and data", mandateAndData(time))
                + Html.section("notes", "Notes", Html.list(notes))
                + "</main></body></html>\n";
    }

    private String mandateAndData(Duration time) {
        RiskModel risk = universe.input().risk();
        String history = universe.input()
                .history()
                .map(History::periods)
                .map(periods -> ", " + Notes.count(periods.size(), "return") + " from " + periods.get(0) + " to "
                        + periods.get(periods.size() - 1))
                .orElse(risk.scenarioCount() == 0 ? "" : ", " + Notes.count(risk.scenarioCount(), "scenario"));
        String unit = risk.periodsPerYear().isPresent()
                ? "a year of " + Html.digits(risk.periodsPerYear().getAsDouble(), 6) + " periods"
                : "one period of the input";
        String exception = risk.periodsPerYear().isPresent() && mandate.usesScenarios()
                ? ", but measures on scenarios are not annualised"
                : "";
        String data = Text.format(
                "%s%s. Returns and risks are for %s. Solving took %.2f s.",
                Notes.count(universe.assets().size(), "asset"), history, unit + exception, time.toNanos() / 1e9);
        return Html.list(mandate.flags()) + Html.remark(Html.text(data));
    }

    private static String styleSheet() {
        try (InputStream css = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
