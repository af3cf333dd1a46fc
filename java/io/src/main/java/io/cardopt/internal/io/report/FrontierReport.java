package io.cardopt.internal.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cardopt.Status;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    private static final String ROW = "%13s %13s %14s %13s %7s %9s  %s\n";
    private static final List<String> COLUMNS = List.of(("min_return,max_assets,status,gap,assets,unit,mean_return,"
                    + "variance,volatility,tracking_error,unlimited_variance,unlimited_volatility,"
                    + "unlimited_tracking_error")
            .split(",", 0));

    /** Returns what the frontier minimises, as a standard deviation: the tracking error or the volatility. */
    static double risk(Portfolio portfolio) {
        return portfolio.exists() ? Standing.of(portfolio).risk(portfolio.objectiveKind()) : Double.NaN;
    }

    static String riskName(Portfolio portfolio) {
        return portfolio.objectiveKind() == Objective.TRACKING ? "tracking error" : "volatility";
    }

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
        return Text.format(ROW, axis, "mean return", riskName(last), "unlimited", "assets", "gap", "status")
                + points.stream().map(this::row).collect(Collectors.joining())
                + Text.format("\nProven: %d of %d points.", proven(), points.size())
                + (isComplete ? "" : " The frontier was interrupted.")
                + " Figures are for a " + Text.unit(last.risk()) + ", before costs.\n" + UNLIMITED + "\n";
    }

    private String row(FrontierPoint point) {
        Portfolio portfolio = point.portfolio();
        return Text.format(
                ROW,
                byCount
                        ? String.valueOf(point.maxAssets())
                        : shown(point.minReturn().orElse(Double.NaN)),
                shown(portfolio.meanReturn().orElse(Double.NaN)),
                shown(risk(portfolio)),
                hasUnlimited(point) ? shown(risk(point.unlimited())) : "-",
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
        return Json.line(json -> {
            json.writeStringField("by", byCount ? "count" : "return");
            json.writeStringField("objective_kind", Text.flagValue(first.objectiveKind()));
            JsonReport.writeUnit(json, first.risk());
            json.writeBooleanField("complete", isComplete);
            json.writeArrayFieldStart("points");
            for (FrontierPoint point : points) {
                write(json, point);
            }
            json.writeEndArray();
            Json.writeStrings(json, "notes", notes);
        });
    }

    private static void write(JsonGenerator json, FrontierPoint point) throws IOException {
        json.writeStartObject();
        Json.writeNumber(json, "min_return", point.minReturn().orElse(Double.NaN));
        json.writeNumberField("max_assets", point.maxAssets());
        JsonReport.writeVerdict(json, point.portfolio());
        Json.writeNumbers(json, "weights", point.portfolio().weights());
        JsonReport.writeMoments(json, point.portfolio());
        JsonReport.writeHoldings(json, point.portfolio());
        json.writeObjectFieldStart("unlimited");
        json.writeStringField("status", Text.name(point.unlimited().status()));
        json.writeNumberField("assets", point.unlimited().weights().size());
        JsonReport.writeMoments(json, point.unlimited());
        json.writeEndObject();
        json.writeEndObject();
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
        rows.add(Stream.concat(COLUMNS.stream(), assets.stream().map(Csv::name)).toList());
        points.forEach(point -> rows.add(cells(point, assets)));
        return Csv.of(rows);
    }

    private static List<String> cells(FrontierPoint point, List<String> assets) {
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
        assets.forEach(name -> cells.add(portfolio.exists() ? Csv.number(weights.getOrDefault(name, 0.0)) : ""));
        return cells;
    }
}
