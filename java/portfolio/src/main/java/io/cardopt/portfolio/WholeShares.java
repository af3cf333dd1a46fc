package io.cardopt.portfolio;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Each order is a whole number of lots. The odd part of a holding may stay, or be sold whole with any number of lots:
 * from 130 shares in lots of 100, the holdings are ..., -100, 0, 30, 100, 130, 230, ...
 */
record WholeShares() implements Rule {
    private static final String NAME = "whole shares";

    @Override
    public void state(Statement statement) {
        Rules rules = statement.rules;
        Pricing pricing = rules.pricing;
        if (!pricing.isGiven()) {
            throw new IllegalArgumentException("whole shares need the capital and the prices");
        }
        double[] sizes = new double[rules.risk.size()];
        for (int i = 0; i < sizes.length; i++) {
            if (statement.lower[i] == 0 && statement.upper[i] == 0 && held(i, rules) == 0) {
                continue;
            }
            if (Double.isNaN(pricing.price(i))) {
                throw new IllegalArgumentException("whole shares need a price for \"" + rules.name(i) + "\"");
            }
            sizes[i] = pricing.lot(i) * pricing.price(i) / pricing.capital();
        }
        statement.builder.lots(sizes);
    }

    private static double held(int asset, Rules rules) {
        return rules.current == null ? 0 : rules.pricing.shares(asset, rules.current[asset]);
    }

    /** Returns the allowed number of shares that is nearest to a weight. It counts in whole lots. */
    double nearest(int asset, double weight, Rules rules) {
        double held = held(asset, rules);
        double side = held < 0 ? -1 : 1;
        double lot = rules.pricing.lot(asset);
        double size = side * held;
        double wanted = side * rules.pricing.shares(asset, weight);
        double lotsHeld = Math.floor(size / lot * (1 + Audit.TOLERANCE));
        double withOddPart = Figures.sum(size, lot * Math.max(-lotsHeld, Math.rint((wanted - size) / lot)));
        double withoutIt = lot * Math.min(lotsHeld, Math.rint(wanted / lot));
        boolean keepsOddPart = Math.abs(withOddPart - wanted) < Math.abs(withoutIt - wanted);
        return side * (keepsOddPart ? withOddPart : Figures.tidy(withoutIt, Math.abs(withoutIt))) + 0.0;
    }

    @Override
    public void check(Audit audit) {
        Rules rules = audit.rules;
        for (int i = 0; i < audit.weights.length; i++) {
            double shares = rules.pricing.shares(i, audit.weights[i]);
            double allowed = nearest(i, audit.weights[i], rules);
            double miss = Math.abs(shares - allowed);
            if (Audit.isAbove(miss, 0, Math.abs(shares) + Math.abs(held(i, rules)))) {
                String message = rules.name(i) + " is " + Figures.beside(shares, allowed)
                        + " shares, and the nearest that lots of " + Figures.exact(rules.pricing.lot(i)) + " allow is "
                        + Figures.exact(allowed);
                audit.breaches.add(new Breach(NAME, message, miss * rules.pricing.price(i) / rules.pricing.capital()));
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        if (!wording.conflict.includesLots()) {
            return Optional.empty();
        }
        Rules rules = wording.rules;
        List<Integer> byCost = wording.assets()
                .filter(i -> !Double.isNaN(rules.pricing.price(i)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> cost(i, rules)))
                .toList();
        String words = NAME + " with a capital of " + Figures.exact(rules.pricing.capital());
        return Optional.of(
                byCost.isEmpty()
                        ? words
                        : words + ", where a lot costs from " + priced(byCost.get(0), rules) + " to "
                                + priced(byCost.get(byCost.size() - 1), rules));
    }

    private static double cost(int asset, Rules rules) {
        return rules.pricing.lot(asset) * rules.pricing.price(asset);
    }

    private static String priced(int asset, Rules rules) {
        return Figures.exact(Math.rint(100 * cost(asset, rules)) / 100) + " (" + rules.name(asset) + ", a weight of "
                + Figures.rounded(cost(asset, rules) / rules.pricing.capital(), RoundingMode.HALF_EVEN) + ")";
    }

    String hint(ConflictWording wording) {
        return wording.conflict.includesLots() && wording.includes(wording.rules.budget)
                ? "; give more capital, or allow more cash"
                : "";
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of(NAME);
    }
}
