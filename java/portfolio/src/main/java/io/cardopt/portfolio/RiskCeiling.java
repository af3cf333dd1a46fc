package io.cardopt.portfolio;

import io.cardopt.Result;
import io.cardopt.Status;
import java.math.RoundingMode;
import java.util.Optional;

/** A limit on a measure of risk. If it is out of reach, it says how low the other rules let that measure go. */
interface RiskCeiling extends RowRule, ConflictWording.Speaker {
    /** Returns the measure in words, with its article. */
    String subject();

    double most();

    double value(double[] weights, Rules rules);

    /** Returns the goal of making the measure least. */
    Goal.Direct least(Rules rules);

    /** Returns the rules without this one. */
    Rules lifted(Rules rules);

    @Override
    default String name() {
        return subject() + " of at most " + Figures.exact(most());
    }

    @Override
    default Optional<String> explain(ConflictWording wording) {
        return wording.includes(this) ? outOfReach("cannot be", wording.rules, wording.solves) : Optional.empty();
    }

    /** Says why a solve may have ended with neither a portfolio nor a proof that there is none. */
    default Optional<String> explainFailure(Rules rules, Solves solves) {
        return outOfReach("was not", rules, solves);
    }

    /** It rounds up, so that the figure works as a limit. */
    private Optional<String> outOfReach(String verb, Rules rules, Solves solves) {
        Rules others = lifted(rules.withoutCosts());
        Result lowest = solves.search(least(rules).state(others).problem());
        if (lowest.status() == Status.INFEASIBLE) {
            return ConflictWording.explain(lowest, others, solves);
        }
        double risk = lowest.hasSolution() ? value(lowest.x(), rules) : most();
        return risk <= most()
                ? Optional.empty()
                : Optional.of(subject() + " of " + Figures.exact(most()) + " " + verb
                        + " met under these rules: the lowest found is " + Figures.rounded(risk, RoundingMode.CEILING));
    }
}
