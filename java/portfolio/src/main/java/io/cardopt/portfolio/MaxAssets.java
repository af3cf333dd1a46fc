package io.cardopt.portfolio;

import java.util.Optional;

/** At most so many assets are held. */
record MaxAssets(int most) implements Rule {
    String name() {
        return "at most " + Figures.count(most, "asset");
    }

    static int held(double[] weights) {
        int held = 0;
        for (double weight : weights) {
            held += weight != 0 ? 1 : 0;
        }
        return held;
    }

    @Override
    public void state(Statement statement) {
        statement.builder.maxNonzeros(most);
    }

    @Override
    public void check(Audit audit) {
        audit.count(name(), "the number of assets", held(audit.weights), 0, most);
    }

    @Override
    public void bind(Bindings bindings) {
        if (bindings.held.length == most) {
            bindings.count(name());
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        return wording.conflict.includesCount() ? Optional.of(name()) : Optional.empty();
    }
}
