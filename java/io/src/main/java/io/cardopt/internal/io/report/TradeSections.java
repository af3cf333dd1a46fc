package io.cardopt.internal.io.report;

import io.cardopt.portfolio.Portfolio;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** The parts of the page that lead from the current holdings to the portfolio. One with nothing to show is empty. */
final class TradeSections {
    private TradeSections() {}

    static String orders(Portfolio portfolio) {
        List<OrderLine> orders = OrderLine.known(portfolio);
        if (orders.isEmpty()) {
            return "";
        }
        List<String> rows = orders.stream()
                .map(order -> Html.name(order.name())
                        + Html.word("<span class=\"" + order.side() + "\">" + order.side() + "</span>")
                        + order.shown().stream().map(Html::number).collect(Collectors.joining()))
                .toList();
        String headings = Html.heading("asset")
                + Html.wordHeading("side")
                + Html.numberHeading("shares")
                + Html.numberHeading("price")
                + Html.numberHeading("value");
        return Html.table(headings, rows, "--orders") + Html.remark(OrderLine.totals(orders) + ", before costs.");
    }

    static String trades(Portfolio portfolio) {
        Map<String, Double> trades = portfolio.trades();
        if (trades.isEmpty()) {
            return portfolio.turnover().isPresent() ? Html.remark("None: the current weights stay.") : "";
        }
        Map<String, Double> weights = portfolio.weights();
        DoubleFunction<String> bar = Html.bar(trades.values(), "main");
        List<String> rows = trades.entrySet().stream()
                .map(trade -> {
                    double after = weights.getOrDefault(trade.getKey(), 0.0);
                    return Html.name(trade.getKey())
                            + Html.number(Html.percent(after - trade.getValue()))
                            + Html.number(Html.percent(after))
                            + bar.apply(trade.getValue());
                })
                .toList();
        return Html.table(
                Html.heading("asset")
                        + Html.numberHeading("before")
                        + Html.numberHeading("after")
                        + Html.barHeading("trade"),
                rows);
    }
}
