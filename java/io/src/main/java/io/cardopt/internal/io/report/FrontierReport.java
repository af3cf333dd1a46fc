package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Status;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.ScenarioMeasure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A frontier as a table, as JSON and as CSV. Results are stored, so no field or column may change its name or meaning.
 *
 * @param points at least one
 * @param byCount whether the points differ in the most assets, and not in the floor on the return
 * @param isComplete false if Ctrl-C ended the work
 */
public record FrontierReport(List<FrontierPoint> points, boolean byCount, boolean isComplete) {
    static final String UNLIMITED =
            "\"unlimited\" has no counts, buy-ins, lots, minimum trades or limit on large holdings.";

    private static final int RISK_WIDTH = 14;
    private static final List<String> COLUMNS = List.of(("min_return,max_assets,status,gap,assets,unit,mean_return,"
                    + "variance,volatility,tracking_error,unlimited_variance,unlimited_volatility,"
                    + "unlimited_tracking_error")
            .split(",", 0));

    private static double variance(Portfolio portfolio) {
        return portfolio.exists() ? portfolio.variance() : Double.NaN;
    }

    public boolean hasPortfolio() {
        return points.stream().anyMatch(point -> point.portfolio().exists());
    }

    /** Returns whether the point's unlimited portfolio was solved to the end. */
    static boolean hasUnlimited(FrontierPoint point) {
        return point.unlimited().exists() && point.unlimited().status() != Status.LIMIT;
    }

    /** Counts the points that are proven best, or proven to have no portfolio. */
    long proven() {
        return points.stream()
                .map(point -> point.portfolio().status())
                .filter(status -> status == Status.OPTIMAL || status == Status.INFEASIBLE)
                .count();
    }

    /** Returns the lines for people to read. */
    public String table() {
        Portfolio last = points.get(points.size() - 1).portfolio();
        if (!hasPortfolio()) {
            return TableReport.of(last);
        }
        String axis = byCount ? "max assets" : "return floor";
        ShownRisk risk = ShownRisk.of(points);
        String layout = "%13s %13s %" + Math.max(RISK_WIDTH, risk.name().length()) + "s %13s %7s %9s  %s\n";
        return Text.format(layout, axis, "mean return", risk.name(), "unlimited", "assets", "gap", "status")
                + points.stream().map(point -> row(layout, point, risk)).collect(Collectors.joining())
                + Text.format("\nProven: %d of %d points.", proven(), points.size())
                + (isComplete ? "" : " The frontier was interrupted.")
                + " " + units(last, risk) + "\n" + UNLIMITED + "\n";
    }

    private static String units(Portfolio any, ShownRisk risk) {
        String unit = Text.unit(any.risk());
        return ScenarioFigures.measure(any.objectiveKind())
                .map(measure -> "Returns are for a " + unit + ", before costs.\nThe " + risk.title()
                        + (measure == ScenarioMeasure.SEMIVARIANCE ? ", the root of the semivariance," : "")
                        + " is measured on " + any.risk().scenarioCount() + " scenarios, and is not annualised.")
                .orElse("Figures are for a " + unit + ", before costs.");
    }

    /** Returns the measure on scenarios that is minimised, or else limited. A frontier without one shows none. */
    private Optional<ScenarioMeasure> measure() {
        boolean isMeasured = points.stream()
                .flatMap(point -> Stream.of(point.portfolio(), point.unlimited()))
                .anyMatch(portfolio -> portfolio.scenarioRisk().isPresent());
        return ScenarioFigures.measure(points.get(0).portfolio().objectiveKind())
                .or(() -> isMeasured ? Optional.of(ScenarioMeasure.HISTORICAL_CVAR) : Optional.empty());
    }

    private String row(String layout, FrontierPoint point, ShownRisk risk) {
        Portfolio portfolio = point.portfolio();
        return Text.format(
                layout,
                byCount
                        ? String.valueOf(point.maxAssets())
                        : shown(point.minReturn().orElse(Double.NaN)),
                shown(portfolio.meanReturn().orElse(Double.NaN)),
                shown(risk.at(portfolio)),
                hasUnlimited(point) ? shown(risk.at(point.unlimited())) : "-",
                portfolio.exists() ? String.valueOf(portfolio.weights().size()) : "-",
                portfolio.gap().isPresent() ? Text.gap(portfolio.gap().getAsDouble()) : "-",
                Text.name(portfolio.status()));
    }

    private static String shown(double value) {
        return Double.isNaN(value) ? "-" : Text.format("%.8f", value);
    }

    /** Returns one JSON object and a line end. */
    public String json(List<String> notes) {
        Portfolio first = points.get(0).portfolio();
        boolean isMeasured = measure().isPresent();
        return Json.line(json -> {
            json.writeStringField("by", byCount ? "count" : "return");
            json.writeStringField("objective_kind", Text.flagValue(first.objectiveKind()));
            JsonReport.writeUnit(json, first.risk());
            json.writeBooleanField("complete", isComplete);
            json.writeArrayFieldStart("points");
            for (FrontierPoint point : points) {
                write(json, point, isMeasured);
            }
            json.writeEndArray();
            Json.writeStrings(json, "notes", notes);
        });
    }

    private static void write(JsonGenerator json, FrontierPoint point, boolean isMeasured) throws IOException {
        json.writeStartObject();
        Json.writeNumber(json, "min_return", point.minReturn().orElse(Double.NaN));
        json.writeNumberField("max_assets", point.maxAssets());
        JsonReport.writeVerdict(json, point.portfolio());
        Json.writeNumbers(json, "weights", point.portfolio().weights());
        writeRisks(json, point.portfolio(), isMeasured);
        JsonReport.writeHoldings(json, point.portfolio());
        json.writeObjectFieldStart("unlimited");
        json.writeStringField("status", Text.name(point.unlimited().status()));
        json.writeNumberField("assets", point.unlimited().weights().size());
        writeRisks(json, point.unlimited(), isMeasured);
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void writeRisks(JsonGenerator json, Portfolio portfolio, boolean isMeasured) throws IOException {
        JsonReport.writeMoments(json, portfolio);
        if (isMeasured) {
            ScenarioFigures.write(json, portfolio.scenarioRisk());
        }
    }

    /** Returns a row for each point: its figures, and then its weight in every asset that any point holds. */
    public String csv() {
        Set<String> held = points.stream()
                .flatMap(point -> point.portfolio().weights().keySet().stream())
                .collect(Collectors.toSet());
        List<String> assets = points.get(0).portfolio().risk().names().stream()
                .filter(held::contains)
                .toList();
        List<List<String>> rows = new ArrayList<>();
        Optional<ScenarioMeasure> measure = measure();
        List<String> headings = new ArrayList<>(COLUMNS);
        measure.map(Text::name).ifPresent(name -> headings.addAll(List.of("scenario_unit", name, "unlimited_" + name)));
        assets.forEach(name -> headings.add(Csv.name(name)));
        rows.add(headings);
        points.forEach(point -> rows.add(cells(point, measure, assets)));
        return Csv.of(rows);
    }

    private static List<String> cells(FrontierPoint point, Optional<ScenarioMeasure> measure, List<String> assets) {
        Portfolio portfolio = point.portfolio();
        Map<String, Double> weights = portfolio.weights();
        List<String> cells = new ArrayList<>(List.of(
                Csv.number(point.minReturn().orElse(Double.NaN)),
                String.valueOf(point.maxAssets()),
                Text.name(portfolio.status()),
                Csv.number(portfolio.gap().orElse(Double.NaN)),
                portfolio.exists() ? String.valueOf(weights.size()) : "",
                Text.unit(portfolio.risk()),
                Csv.number(portfolio.meanReturn().orElse(Double.NaN))));
        for (Portfolio each : List.of(portfolio, point.unlimited())) {
            cells.add(Csv.number(variance(each)));
            cells.add(Csv.number(Math.sqrt(variance(each))));
            cells.add(Csv.number(each.trackingError().orElse(Double.NaN)));
        }
        measure.ifPresent(shown -> {
            cells.add("period");
            for (Portfolio each : List.of(portfolio, point.unlimited())) {
                cells.add(Csv.number(
                        each.scenarioRisk().map(risk -> risk.value(shown)).orElse(Double.NaN)));
            }
        });
        assets.forEach(name -> cells.add(portfolio.exists() ? Csv.number(weights.getOrDefault(name, 0.0)) : ""));
        return cells;
    }
}
