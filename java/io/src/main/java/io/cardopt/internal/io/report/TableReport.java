package io.cardopt.internal.io.report;

import io.cardopt.Result;
import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.BindingRule;
import io.cardopt.portfolio.Objective;
import io.cardopt.portfolio.Portfolio;
import java.util.List;
import java.util.Map;

/** A portfolio for people to read: the weights, and below them, where the eye lands, the verdict. */
public final class TableReport {
    private final StringBuilder text = new StringBuilder();
    private final String layout;

    private TableReport(Portfolio portfolio) {
        layout = portfolio.trackingError().isPresent() ? "%-14s %s\n" : "%-12s %s\n";
    }

    /** Returns the lines of the report. */
    public static String of(Portfolio portfolio) {
        return of(portfolio, false);
    }

    /** Returns the same with what the objective assumes. */
    public static String of(Portfolio portfolio, Aim aim) {
        return of(portfolio, Assumption.isNormal(aim));
    }

    private static String of(Portfolio portfolio, boolean assumesNormal) {
        TableReport report = new TableReport(portfolio);
        if (portfolio.exists()) {
            report.addList("weight", "%10.6f", portfolio.weights());
            if (!portfolio.trades().isEmpty()) {
                report.addList("trade", "%+10.6f", portfolio.trades());
            }
            report.addBindingRules(portfolio.bindingRules());
            report.addTotals(portfolio);
            report.addMoments(portfolio);
            if (assumesNormal) {
                report.add("assumes", "normal returns");
            }
        }
        report.addVerdict(portfolio);
        return report.text.toString();
    }

    /** Names come last, so that neither their length nor their script upsets the columns. */
    private void addList(String heading, String number, Map<String, Double> values) {
        text.append(Text.format("%10s   asset\n", heading));
        values.forEach((name, value) -> text.append(Text.format(number + "   %s\n", value, Text.printable(name))));
        text.append('\n');
    }

    private void addBindingRules(List<BindingRule> rules) {
        if (rules.isEmpty()) {
            return;
        }
        text.append("     price   binding rule\n");
        for (BindingRule rule : rules) {
            String price =
                    rule.price().isPresent() ? Text.format("%.3e", rule.price().getAsDouble()) : "-";
            text.append(Text.format("%10s   %s\n", price, Text.printable(rule.name())));
        }
        text.append('\n');
    }

    private void addTotals(Portfolio portfolio) {
        Sides sides = Sides.of(portfolio);
        add("assets", sides.describeCounts());
        if (sides.shorts() > 0) {
            add(
                    "exposure",
                    Text.format("%.6f long, %.6f short, %.6f gross", sides.bought(), sides.sold(), sides.gross()));
        }
        if (sides.hasCash()) {
            add("cash", Text.format("%.6f", sides.cash()));
        }
        portfolio.turnover().ifPresent(turnover -> {
            add(
                    "turnover",
                    Text.format(
                            "%.6f in %s",
                            turnover, Notes.count(portfolio.trades().size(), "trade")));
            add("cost", Text.value(portfolio.tradingCost()));
        });
    }

    private void addMoments(Portfolio portfolio) {
        String unit = " a " + Text.unit(portfolio.risk());
        portfolio.meanReturn().ifPresent(mean -> add("mean return", Text.value(mean) + unit));
        add("volatility", Text.value(Math.sqrt(portfolio.variance())) + unit);
        add("variance", Text.value(portfolio.variance()) + unit);
        portfolio.trackingError().ifPresent(error -> add("tracking error", Text.value(error) + unit));
        portfolio
                .realizedTrackingError()
                .ifPresent(error -> add("  realised", Text.value(error) + unit + ", in-sample"));
        Objective kind = portfolio.objectiveKind();
        if (kind == Objective.MAX_SHARPE) {
            add("Sharpe ratio", Text.value(portfolio.objective()) + " over" + unit);
        } else if (kind != Objective.MIN_VARIANCE || portfolio.objective() != portfolio.variance()) {
            add("objective", Text.value(portfolio.objective()) + " (" + Text.flagValue(kind) + ")");
        }
    }

    private void addVerdict(Portfolio portfolio) {
        Result result = portfolio.result();
        portfolio.bound().ifPresent(bound -> add("bound", Text.value(bound)));
        portfolio.gap().ifPresent(gap -> add("gap", Text.gap(gap)));
        add("status", Text.name(portfolio.status()) + ": " + Text.printable(portfolio.message()));
        double seconds = portfolio.time().toNanos() / 1e9;
        add(
                "solve",
                Text.format(
                        "%.3f s, method %s, back end %s", seconds, Text.flagValue(result.method()), result.backend()));
        result.fallback().ifPresent(reason -> add("fallback", Text.printable(reason)));
    }

    private void add(String label, String value) {
        text.append(Text.format(layout, label, value));
    }
}
