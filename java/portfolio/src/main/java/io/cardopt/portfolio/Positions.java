package io.cardopt.portfolio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Some weights as numbers of shares, and the orders that lead to them. */
record Positions(Rules rules, double[] weights) {
    /** Returns the shares of the named assets, or none if the capital or a price is missing. */
    Map<String, Double> shares(Iterable<String> assets) {
        Map<String, Double> shares = new LinkedHashMap<>();
        for (String name : assets) {
            shares.put(name, after(Arguments.index("shares", name, rules.risk)));
        }
        return shares.containsValue(Double.NaN) ? Map.of() : Collections.unmodifiableMap(shares);
    }

    /** Returns the sales and then the purchases, each with the largest value first. */
    List<Order> orders() {
        if (!rules.pricing.isGiven()) {
            throw new IllegalArgumentException("orders need the capital and the prices");
        }
        List<Order> orders = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            double shares = weights[i] == current(i) ? 0 : Figures.sum(after(i), -before(i));
            if (Double.isNaN(shares)) {
                throw new IllegalArgumentException("the order for \"" + rules.name(i) + "\" needs a price");
            }
            if (shares != 0) {
                orders.add(new Order(rules.name(i), shares, rules.pricing.price(i)));
            }
        }
        orders.sort(Comparator.comparing((Order order) -> order.shares() > 0)
                .thenComparingDouble(order -> -Math.abs(order.value())));
        return List.copyOf(orders);
    }

    private double current(int asset) {
        return rules.current == null ? 0 : rules.current[asset];
    }

    private double before(int asset) {
        return rules.pricing.shares(asset, current(asset));
    }

    private double after(int asset) {
        return rules.wholeShares == null || weights[asset] == current(asset)
                ? rules.pricing.shares(asset, weights[asset])
                : rules.wholeShares.nearest(asset, weights[asset], rules);
    }
}
