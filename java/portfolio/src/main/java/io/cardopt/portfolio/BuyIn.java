package io.cardopt.portfolio;

import java.util.Optional;

/** Each weight, long or short, is zero or at least as large as its entry. */
record BuyIn(double[] weights) implements AssetRule {
    private String name(int asset) {
        return "a buy-in of " + Figures.exact(weights[asset]);
    }

    @Override
    public void state(Statement statement) {
        statement.builder.buyIn(weights);
    }

    @Override
    public void check(int asset, Audit audit) {
        double weight = audit.weights[asset];
        if (weight != 0 && Audit.isAbove(-Math.abs(weight), -weights[asset], 0)) {
            String subject = audit.rules.name(asset) + (weight > 0 ? " is" : " is short by");
            audit.breach(name(asset), subject, Math.abs(weight), weights[asset]);
        }
    }

    @Override
    public String wayOut() {
        return "lower its buy-in";
    }

    @Override
    public void bind(Bindings bindings) {
        for (int i : bindings.held) {
            if (bindings.pressures[i] * bindings.weights[i] < 0 && Math.abs(bindings.weights[i]) == weights[i]) {
                bindings.asset(i, name(i));
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        if (!wording.conflict.includesBuyIns()) {
            return Optional.empty();
        }
        boolean besideMinima = wording.rules.minWeight.blame(wording).isPresent();
        return Optional.of(
                (besideMinima ? "held weights of a size of no less than " : "weights of no less than ") + all(wording));
    }

    String all(ConflictWording wording) {
        return wording.common(weights, "their buy-ins");
    }
}
