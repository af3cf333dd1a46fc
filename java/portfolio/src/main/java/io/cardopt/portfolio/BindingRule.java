package io.cardopt.portfolio;

import java.util.OptionalDouble;

/** A rule that a portfolio meets with no room to spare. */
public final class BindingRule {
    private final String name;
    private final double price;

    BindingRule(String name, double price) {
        this.name = name;
        this.price = price;
    }

    /** Returns the rule in words, or as its limit was written. */
    public String name() {
        return name;
    }

    /**
     * Returns how much better the objective would be for each unit by which the rule is eased, to first order and with
     * the same assets held. A count has no such rate.
     */
    public OptionalDouble price() {
        return Double.isFinite(price) ? OptionalDouble.of(price) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return name + (Double.isFinite(price) ? ": " + price : "");
    }
}
