package io.cardopt.portfolio;

import java.util.Optional;

/** These assets are not held, whatever their bounds. */
record Exclusions(boolean[] assets) implements AssetRule {
    private static final String NAME = "the excluded assets";

    @Override
    public void state(Statement statement) {
        for (int i = 0; i < assets.length; i++) {
            if (assets[i]) {
                statement.lower[i] = 0;
                statement.upper[i] = 0;
            }
        }
    }

    @Override
    public void check(int asset, Audit audit) {
        double weight = audit.weights[asset];
        if (assets[asset] && weight != 0) {
            String message = audit.rules.name(asset) + " is " + Figures.brief(weight) + ", but is excluded";
            audit.breaches.add(new Breach(NAME, message, Math.abs(weight)));
        }
    }

    @Override
    public String wayOut() {
        return "do not exclude it";
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        return wording.conflict.includesUpperBounds() && wording.assets().count() < assets.length
                ? Optional.of(NAME)
                : Optional.empty();
    }
}
