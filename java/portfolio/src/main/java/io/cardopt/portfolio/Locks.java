package io.cardopt.portfolio;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** These assets stay at their current weights. A lock overrides no other rule. */
record Locks(int[] assets) implements Rule, ConflictWording.Speaker {
    private static final String NAME = "a lock";
    private static final int MOST_NAMED = 5;

    private static double[] current(Rules rules) {
        return rules.tradedFrom("a locked holding needs");
    }

    @Override
    public void state(Statement statement) {
        double[] current = current(statement.rules);
        for (int i : assets) {
            statement.narrow(i, current[i], current[i], NAME);
        }
    }

    @Override
    public void check(Audit audit) {
        double[] current = current(audit.rules);
        for (int i : assets) {
            double weight = audit.weights[i];
            if (weight != current[i]) {
                String message = audit.rules.name(i) + " is " + Figures.beside(weight, current[i])
                        + ", but is locked at " + Figures.beside(current[i], weight);
                audit.breaches.add(new Breach(NAME, message, Math.abs(weight - current[i])));
            }
        }
    }

    @Override
    public void bind(Bindings bindings) {
        for (int i : assets) {
            if (bindings.weights[i] != 0 && bindings.pressures[i] != 0) {
                bindings.asset(i, NAME);
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        double[] current = current(wording.rules);
        String named = Arrays.stream(assets)
                .limit(MOST_NAMED)
                .mapToObj(i -> wording.rules.name(i) + " at " + Figures.brief(current[i]))
                .collect(Collectors.joining(", "));
        String rest = assets.length > MOST_NAMED ? " and " + (assets.length - MOST_NAMED) + " more" : "";
        return wording.includesBounds()
                ? Optional.of(
                        (assets.length == 1 ? "the locked holding of " : "the locked holdings of ") + named + rest)
                : Optional.empty();
    }

    /** Names a locked holding that breaks a rule by itself, if there is one. */
    @Override
    public Optional<String> explain(ConflictWording wording) {
        Audit audit = new Audit(wording.rules, current(wording.rules));
        for (Rule rule : wording.rules.all()) {
            for (int k = 0; k < assets.length && rule instanceof AssetRule single; k++) {
                single.check(assets[k], audit);
                if (!audit.breaches.isEmpty()) {
                    Breach breach = audit.breaches.get(0);
                    return Optional.of("a locked holding conflicts with " + breach.rule() + ": " + breach.message()
                            + "; unlock it, or " + single.wayOut());
                }
            }
        }
        return wording.explainWithout(others -> others.locks = null);
    }
}
