package io.cardopt.internal.cli;

import io.cardopt.portfolio.PortfolioProblem;
import picocli.CommandLine.Mixin;

/** The flags that state a problem: its data, its rules and its objective. */
final class ProblemFlags {
    @Mixin
    InputFlags input = new InputFlags();

    @Mixin
    RuleFlags rules = new RuleFlags();

    @Mixin
    ObjectiveFlags objective = new ObjectiveFlags();

    /** Refuses wrong flags without opening a file, which may be large. */
    void check() {
        input.check();
        rules.check(input.hasMeans());
        objective.check(input.hasMeans());
    }

    PortfolioProblem read() {
        return objective.applyTo(rules.applyTo(input.read()));
    }
}
