package io.cardopt.internal.cli;

import io.cardopt.Options;
import io.cardopt.internal.io.mandate.FlagText;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.FrontierPage;
import io.cardopt.internal.io.report.FrontierReport;
import io.cardopt.internal.io.report.OutputFile;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cardopt frontier}. */
@Command(
        name = "frontier",
        description = "Trace the least risk against the return or the number of assets.",
        customSynopsis = "cardopt frontier INPUT [FLAG]...",
        sortOptions = false,
        footer = {
            "%nExit code: 0 if a point has a portfolio, 1 if none has, 2 on bad input.",
            "The time limit is for each point. Ctrl-C prints the points so far.",
            "%nExamples:",
            "  cardopt frontier --prices examples/prices.csv --max-assets 5 --points 20",
            "  cardopt frontier --prices examples/prices.csv --max-assets 8 --by count"
        })
final class FrontierCommand implements Callable<Integer> {
    private static final int DEFAULT_POINTS = 50;

    enum Axis {
        RETURN,
        COUNT
    }

    private final Console console;

    @Option(
            names = "--by",
            paramLabel = "return|count",
            converter = AxisName.class,
            description = "A point for each floor on the return (the default), or each count up to --max-assets.")
    Axis by = Axis.RETURN;

    @Option(
            names = "--points",
            paramLabel = "N",
            converter = Points.class,
            description = "The number of floors (default 50).")
    @Nullable
    Integer points;

    @Mixin
    ProblemFlags stated = new ProblemFlags();

    @Mixin
    SolverFlags solver = new SolverFlags();

    @Option(names = "--json", description = "Print one JSON object, with the weights, instead of the table.")
    boolean json;

    @Option(names = "--out", paramLabel = "F", description = "Also write the points and their weights as CSV.")
    @Nullable
    Path out;

    @Option(names = "--report", paramLabel = "F", description = "Also write a page of HTML, with charts and holdings.")
    @Nullable
    Path report;

    FrontierCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        refuseWhatHasNoEffect(stated.mandate());
        Mandate mandate = stated.check(null, console);
        if (by == Axis.RETURN && !stated.hasMeans()) {
            throw new IllegalArgumentException(
                    "a frontier by return needs mean returns: add --mean, or use --by count");
        }
        Options.Builder options = solver.options(mandate);
        Optional<OutputFile> csv = stated.claim("--out", out, null);
        Optional<OutputFile> html = stated.claim("--report", report, null);
        OutputFile.requireApart(List.of(csv, html));
        Universe universe = stated.read(mandate, console);
        PortfolioProblem problem = universe.problem(mandate);
        try (Interrupts interrupts = new Interrupts()) {
            long start = System.nanoTime();
            List<FrontierPoint> found = trace(problem, options.cancellation(interrupts.cancellation()));
            Duration time = Duration.ofNanos(System.nanoTime() - start);
            FrontierReport frontier = new FrontierReport(
                    found, by == Axis.COUNT, !interrupts.cancellation().isCancelled());
            console.out().print(json ? frontier.json(stated.notes()) : frontier.table());
            console.out().flush();
            csv.filter(file -> frontier.hasPortfolio()).ifPresent(file -> file.write(frontier.csv()));
            html.ifPresent(file -> file.write(FrontierPage.of(frontier, universe, mandate, stated.notes(), time)));
            return frontier.hasPortfolio() ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
        }
    }

    private void refuseWhatHasNoEffect(Mandate mandate) {
        if (by == Axis.COUNT && points != null) {
            throw new IllegalArgumentException("--points needs --by return; --by count goes up to --max-assets");
        }
        if (!mandate.aim().isVariance() && !mandate.aim().isOnScenarios()) {
            throw new IllegalArgumentException(
                    "a frontier takes --objective min-variance or tracking, or a measure on scenarios such as historical-cvar, not "
                            + Text.flagValue(mandate.aim()));
        }
        List<Setting> charged = mandate.has(Setting.COSTS_FROM_BUDGET)
                ? List.of(Setting.HOLDING_COST)
                : List.of(Setting.COST, Setting.TRADE_FEE, Setting.HOLDING_COST);
        for (Setting cost : charged) {
            if (mandate.has(cost)) {
                throw new IllegalArgumentException(cost.flag() + " has no effect on a frontier, which is before costs"
                        + (cost == Setting.HOLDING_COST ? "" : " unless --costs-from-budget pays them"));
            }
        }
    }

    private List<FrontierPoint> trace(PortfolioProblem problem, Options.Builder options) {
        try (ProgressLine line = new ProgressLine(console.err())) {
            Options chosen = (console.errIsTerminal() ? options.listener(line) : options).build();
            return by == Axis.COUNT
                    ? problem.frontierByCount(chosen)
                    : problem.frontier(Objects.requireNonNullElse(points, DEFAULT_POINTS), chosen);
        }
    }

    static final class AxisName implements ITypeConverter<Axis> {
        @Override
        public Axis convert(String text) {
            return Values.parsed(() -> FlagText.constant(text, Axis.values()));
        }
    }

    static final class Points implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Values.parsed(() -> FlagText.count(text, 2));
        }
    }
}
