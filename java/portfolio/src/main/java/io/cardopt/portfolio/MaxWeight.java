package io.cardopt.portfolio;

import java.util.Optional;

/** No weight is above its entry, which may be infinite, unless the asset is excluded. */
record MaxWeight(double[] weights) implements AssetRule {
    private String name(int asset) {
        return "a weight of at most " + Figures.exact(weights[asset]);
    }

    @Override
    public void state(Statement statement) {
        for (int i = 0; i < weights.length; i++) {
            if (statement.lower[i] > weights[i] && !statement.rules.isExcluded(i)) {
                throw new IllegalArgumentException("the minimum weight of \"" + statement.rules.name(i) + "\", "
                        + Figures.exact(statement.lower[i]) + ", is above its maximum, " + Figures.exact(weights[i]));
            }
            statement.upper[i] = weights[i];
        }
    }

    @Override
    public void check(int asset, Audit audit) {
        if (!audit.rules.isExcluded(asset) && Audit.isAbove(audit.weights[asset], weights[asset], 0)) {
            audit.breach(name(asset), audit.rules.name(asset) + " is", audit.weights[asset], weights[asset]);
        }
    }

    @Override
    public String wayOut() {
        return "raise its maximum weight";
    }

    @Override
    public void bind(Bindings bindings) {
        for (int i : bindings.held) {
            if (bindings.pressures[i] > 0 && bindings.weights[i] == weights[i]) {
                bindings.asset(i, name(i));
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        return wording.conflict.includesUpperBounds() && wording.assets().anyMatch(i -> Double.isFinite(weights[i]))
                ? Optional.of("weights of no more than " + all(wording))
                : Optional.empty();
    }

    String all(ConflictWording wording) {
        return wording.common(weights, "their maximum weights");
    }
}
