package io.cardopt.portfolio;

import java.util.Optional;

/** No weight is below its entry, unless the asset is excluded. */
record MinWeight(double[] weights) implements AssetRule {
    private String name(int asset) {
        return "a weight of at least " + Figures.exact(weights[asset]);
    }

    @Override
    public void state(Statement statement) {
        System.arraycopy(weights, 0, statement.lower, 0, weights.length);
    }

    @Override
    public void check(int asset, Audit audit) {
        if (!audit.rules.isExcluded(asset) && Audit.isAbove(-audit.weights[asset], -weights[asset], 0)) {
            audit.breach(name(asset), audit.rules.name(asset) + " is", audit.weights[asset], weights[asset]);
        }
    }

    @Override
    public String wayOut() {
        return "lower its minimum weight";
    }

    @Override
    public void bind(Bindings bindings) {
        for (int i : bindings.held) {
            if (bindings.pressures[i] < 0 && bindings.weights[i] == weights[i]) {
                bindings.asset(i, name(i));
            }
        }
    }

    /** The default, a ban on shorts, goes without saying in most sentences. */
    @Override
    public Optional<String> blame(ConflictWording wording) {
        return wording.conflict.includesLowerBounds() && wording.assets().anyMatch(i -> weights[i] != 0)
                ? Optional.of("every weight at least " + wording.common(weights, "its minimum"))
                : Optional.empty();
    }

    /** With no row in the conflict, a lower bound that another rule has raised is the one to blame. */
    boolean blamesBanOnShorts(ConflictWording wording) {
        boolean areRaised = wording.rules.locks != null || wording.rules.maxActive != null;
        return wording.conflict.includesLowerBounds()
                && blame(wording).isEmpty()
                && !(areRaised && wording.conflict.rows().isEmpty());
    }

    /** A positive minimum holds every asset, and is often meant as the least weight of those that are held. */
    String hint(ConflictWording wording) {
        double[] buyIns = wording.rules.buyIn.weights();
        if (blame(wording).isEmpty() || !wording.assets().allMatch(i -> weights[i] > 0 && buyIns[i] == 0)) {
            return "";
        }
        String common = wording.common(weights, "");
        return "; for 0 or at least " + wording.common(weights, "its minimum") + ", use "
                + (common.isEmpty() ? "buy-ins" : "--buy-in " + common) + " instead";
    }
}
