package io.cardopt.internal.cli;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.Assumption;
import io.cardopt.internal.io.report.CheckReport;
import io.cardopt.portfolio.Assessment;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cardopt check}. */
@Command(
        name = "check",
        description = "Say which rules a given portfolio breaks, and test it for local optimality.",
        customSynopsis = "cardopt check --weights F INPUT [FLAG]...",
        sortOptions = false,
        footer = {
            "%nExit code: 0 if the portfolio keeps the rules, 1 if not, 2 on bad input.",
            "%nExample:",
            "  cardopt portfolio --prices examples/prices.csv --max-assets 10 --out w.csv",
            "  cardopt check --weights w.csv --prices examples/prices.csv --max-assets 10"
        })
final class CheckCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--weights",
            paramLabel = "F",
            description = "Names and weights, a fund's holdings, or the output of --json.")
    @Nullable
    Path weights;

    @Mixin
    ProblemFlags stated = new ProblemFlags();

    @Option(names = "--json", description = "Print one JSON object, with the multipliers, instead of the table.")
    boolean json;

    CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (weights == null || weights.toString().isEmpty()) {
            throw new IllegalArgumentException("give the portfolio to test: --weights F");
        }
        Mandate mandate = stated.check(weights, console);
        Universe universe = stated.read(mandate, console);
        console.note(Assumption.notes(mandate.aim()));
        PortfolioProblem problem = universe.problem(mandate);
        Assessment assessment = problem.assess(stated.weights(weights, universe, console));
        CheckReport report = new CheckReport(assessment, problem.risk(), universe.assets());
        console.out().print(json ? report.json() : report.table());
        console.out().flush();
        return report.keepsRules() ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
    }
}
