package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.RiskModel;
import java.util.stream.Stream;

/** Finds where a measure on scenarios means something else than it seems to. */
final class ScenarioNotes {
    /** A tail this close to one scenario is one: 0.1 is not exactly 1 - 0.9. */
    private static final double ROUNDING = 1e-12;

    private ScenarioNotes() {}

    /** The defaults of a batch get none, as each account has those of its own objective. */
    static Stream<String> of(Mandate mandate, RiskModel risk) {
        if (!mandate.usesScenarios() || mandate.isDefaults()) {
            return Stream.empty();
        }
        Aim aim = mandate.aim();
        boolean isAnnual = risk.periodsPerYear().isPresent();
        boolean hasTail = aim == Aim.HISTORICAL_CVAR || aim == Aim.CDAR || mandate.has(Setting.MAX_CVAR);
        double tail = (1 - mandate.scenarioConfidence()) * risk.scenarioCount();
        return Stream.of(
                        UseNotes.when(
                                isAnnual && aim.isOnScenarios(),
                                "the objective " + Text.flagValue(aim) + " and its bound are not annualised: they are"
                                        + " measured on the returns of single periods, whatever --periods-per-year says"),
                        UseNotes.when(
                                isAnnual && mandate.has(Setting.MAX_CVAR),
                                "--max-cvar is for one period, and is not annualised by --periods-per-year"),
                        UseNotes.when(
                                hasTail && tail < 1 - ROUNDING,
                                "at this confidence the tail of " + risk.scenarioCount()
                                        + " scenarios is less than one of them, so it is the worst one alone"))
                .flatMap(notes -> notes);
    }
}
