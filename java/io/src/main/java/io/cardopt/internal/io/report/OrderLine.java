package io.cardopt.internal.io.report;

import io.cardopt.portfolio.Order;
import io.cardopt.portfolio.Portfolio;
import java.math.BigDecimal;
import java.util.List;

/** An order as it is sent: the shares and the value are positive, and the value is that of the shares as written. */
record OrderLine(String name, boolean isSale, BigDecimal shares, BigDecimal price, BigDecimal value) {
    /** Returns a portfolio's orders, without any that rounds to nothing. It must have the capital and the prices. */
    static List<OrderLine> of(Portfolio portfolio) {
        return portfolio.orders().stream()
                .map(OrderLine::of)
                .filter(line -> line.value.signum() > 0)
                .toList();
    }

    /** Returns the same, or none if the capital or a price is not known. */
    static List<OrderLine> known(Portfolio portfolio) {
        try {
            return portfolio.capital().isPresent() ? of(portfolio) : List.of();
        } catch (IllegalArgumentException noPrice) {
            return List.of();
        }
    }

    private static OrderLine of(Order order) {
        BigDecimal shares = Amounts.tidy(Math.abs(order.shares()));
        BigDecimal price = Amounts.exact(order.price());
        return new OrderLine(order.name(), order.shares() < 0, shares, price, Amounts.value(shares, price));
    }

    /** Returns what the sales bring and what the purchases take. */
    static String totals(List<OrderLine> orders) {
        return total(orders, true) + " sold and " + total(orders, false) + " bought";
    }

    private static String total(List<OrderLine> orders, boolean ofSales) {
        return Amounts.money(orders.stream()
                .filter(order -> order.isSale == ofSales)
                .mapToDouble(order -> order.value.doubleValue())
                .sum());
    }

    String side() {
        return isSale ? "sell" : "buy";
    }

    /** Returns the shares, the price and the value for people to read. */
    List<String> shown() {
        return List.of(Amounts.shown(shares, 0), Amounts.shown(price, 2), Amounts.money(value.doubleValue()));
    }
}
