package io.cardopt.internal.io.report;

import io.cardopt.Result;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.BindingRule;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A portfolio for people to read: the weights, and below them, where the eye lands, the verdict. */
public final class TableReport {
    private final Portfolio portfolio;
    private final Mandate mandate;
    private final String unit;
    private final Lines lines;

    private TableReport(Portfolio portfolio, Mandate mandate) {
        this.portfolio = portfolio;
        this.mandate = mandate;
        unit = " a " + Text.unit(portfolio.risk());
        lines = new Lines(Math.max(
                portfolio.trackingError().isPresent() ? 14 : 12,
                portfolio.scenarioRisk().map(ScenarioFigures::labelWidth).orElse(0)));
    }

    /** Returns the lines of the report. */
    public static String of(Portfolio portfolio) {
        return of(portfolio, Mandate.DEFAULT);
    }

    /** Returns the same with what the mandate says of the objective and the costs. */
    public static String of(Portfolio portfolio, Mandate mandate) {
        TableReport report = new TableReport(portfolio, mandate);
        if (portfolio.exists()) {
            List<OrderLine> orders = OrderLine.known(portfolio);
            report.addWeights();
            report.addTrades(orders);
            report.addBindingRules();
            report.addStandings();
            report.addTotals(orders);
            report.addObjective();
        }
        report.addVerdict();
        return report.lines.toString();
    }

    private void addWeights() {
        Map<String, Double> shares = portfolio.shares();
        List<List<String>> rows = new ArrayList<>();
        rows.add(shares.isEmpty() ? List.of("weight", "asset") : List.of("weight", "shares", "asset"));
        portfolio.weights().forEach((name, weight) -> {
            Stream<String> held = Stream.ofNullable(shares.get(name)).map(Amounts::held);
            rows.add(row(List.of(Text.format("%.6f", weight)), held.toList(), name));
        });
        lines.addList(rows);
    }

    /** Lists the orders if they are known, and otherwise the changes of weight. */
    private void addTrades(List<OrderLine> orders) {
        List<List<String>> rows = new ArrayList<>();
        if (orders.isEmpty()) {
            rows.add(List.of("trade", "asset"));
            portfolio.trades().forEach((name, trade) -> rows.add(List.of(Text.format("%+.6f", trade), name)));
        } else {
            rows.add(List.of("trade", "order", "shares", "price", "value", "asset"));
            for (OrderLine order : orders) {
                double size = order.value().doubleValue() / portfolio.capital().orElseThrow();
                String trade = Text.format("%+.6f", order.isSale() ? -size : size);
                rows.add(row(List.of(trade, order.side()), order.shown(), order.name()));
            }
        }
        if (rows.size() > 1) {
            lines.addList(rows);
        }
    }

    private static List<String> row(List<String> first, List<String> next, String name) {
        return Stream.of(first, next, List.of(name)).flatMap(List::stream).toList();
    }

    private void addBindingRules() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("price", "binding rule")));
        for (BindingRule rule : portfolio.bindingRules()) {
            String price =
                    rule.price().isPresent() ? Text.format("%.3e", rule.price().getAsDouble()) : "-";
            rows.add(List.of(price, rule.name()));
        }
        if (rows.size() > 1) {
            lines.addList(rows);
        }
    }

    private void addStandings() {
        List<Standing> standings = Standing.beforeAndAfter(portfolio);
        boolean hasBefore = standings.size() > 1;
        if (hasBefore) {
            lines.addRow("", List.of("before", "after"), heading -> heading, "");
        }
        lines.addStandings(standings, unit);
        portfolio.realizedTrackingError().ifPresent(error -> {
            List<String> cells = hasBefore ? List.of("", Text.value(error)) : List.of(Text.value(error));
            lines.addRow("  realised", cells, cell -> cell, unit + ", in-sample");
        });
        lines.addScenarios(standings);
        if (hasBefore) {
            lines.addBlank();
        }
    }

    private void addTotals(List<OrderLine> orders) {
        Sides sides = Sides.of(portfolio);
        if (sides.shorts() > 0) {
            lines.add(
                    "exposure",
                    Text.format(
                            "%.6f in %s, %.6f in %s, %.6f gross",
                            sides.bought(),
                            Notes.count(sides.longs(), "long"),
                            sides.sold(),
                            Notes.count(sides.shorts(), "short"),
                            sides.gross()));
        }
        portfolio
                .capital()
                .ifPresent(capital -> lines.add(
                        "capital",
                        Amounts.money(capital) + ", of which " + Amounts.money(capital * portfolio.cash())
                                + " is left in cash"));
        if (!orders.isEmpty()) {
            lines.add("orders", OrderLine.totals(orders));
        }
        portfolio.turnover().ifPresent(turnover -> {
            lines.add(
                    "turnover",
                    Text.format(
                            "%.6f in %s",
                            turnover, Notes.count(portfolio.trades().size(), "trade")));
            lines.add("cost", cost());
        });
    }

    private String cost() {
        double cost = portfolio.tradingCost();
        if (cost == 0) {
            return "0";
        }
        String amount = portfolio.capital().isPresent()
                ? " (" + Amounts.money(cost * portfolio.capital().getAsDouble()) + ")"
                : "";
        return Text.value(cost) + amount + ", " + Verdicts.payer(mandate);
    }

    private void addObjective() {
        Objective kind = portfolio.objectiveKind();
        String value = Text.value(portfolio.objective());
        if (kind == Objective.MAX_SHARPE && !mandate.has(Setting.ACTIVE)) {
            lines.add("Sharpe ratio", value + " over" + unit);
        } else if (kind != Objective.MIN_VARIANCE || portfolio.objective() != portfolio.variance()) {
            lines.add("objective", value + " (" + Verdicts.measure(portfolio, mandate) + ")");
        }
        if (Assumption.isNormal(mandate.aim())) {
            lines.add("assumes", "normal returns");
        }
    }

    private void addVerdict() {
        Result result = portfolio.result();
        portfolio.bound().ifPresent(bound -> lines.add("bound", Text.value(bound)));
        portfolio.gap().ifPresent(gap -> lines.add("gap", Text.gap(gap)));
        lines.add("status", Text.name(portfolio.status()) + ": " + portfolio.message());
        double seconds = portfolio.time().toNanos() / 1e9;
        lines.add(
                "solve",
                Text.format(
                        "%.3f s, method %s, back end %s", seconds, Text.flagValue(result.method()), result.backend()));
        result.fallback().ifPresent(reason -> lines.add("fallback", reason));
    }
}
