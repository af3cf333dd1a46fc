package io.cardopt.portfolio;

import java.util.Optional;

/** The weights that are strictly above a threshold add up to at most a total. Shorts do not count. */
record LargeHoldings(double threshold, double total) implements RowRule {
    @Override
    public String name() {
        return "at most " + Figures.exact(total) + " in weights above " + Figures.exact(threshold);
    }

    @Override
    public String key() {
        return "largeHoldings";
    }

    @Override
    public Handle stateRow(Statement statement) {
        return statement.row(problem -> problem.largeRow(name(), threshold, total));
    }

    @Override
    public void check(Audit audit) {
        double sum = 0;
        for (double weight : audit.weights) {
            sum += Audit.isAbove(weight, threshold, 0) ? weight : 0;
        }
        audit.atMost(name(), "the weights above " + Figures.exact(threshold) + " add up to", sum, total);
    }

    @Override
    public void bind(Bindings bindings) {
        bindings.row(this);
        for (int i : bindings.held) {
            boolean isCapped = bindings.rules.maxWeight.weights()[i] == threshold;
            if (bindings.pressures[i] > 0 && bindings.weights[i] == threshold && !isCapped) {
                bindings.asset(i, "the threshold of " + Figures.exact(threshold) + " for large holdings");
            }
        }
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of("a limit on large holdings");
    }
}
