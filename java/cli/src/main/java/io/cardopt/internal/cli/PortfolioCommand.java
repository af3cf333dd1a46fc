package io.cardopt.internal.cli;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.Assumption;
import io.cardopt.internal.io.report.Csv;
import io.cardopt.internal.io.report.HtmlReport;
import io.cardopt.internal.io.report.JsonReport;
import io.cardopt.internal.io.report.OutputFile;
import io.cardopt.internal.io.report.TableReport;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cardopt portfolio}. */
@Command(
        name = "portfolio",
        description = "Find the best portfolio under a set of rules.",
        customSynopsis = {
            "cardopt portfolio (--prices F... | --returns F...",
            "                          | --covariance F [--mean F]",
            "                          | --exposures F --factor-covariance F",
            "                            --specific-variance F [--mean F]",
            "                          | --orlib F | --mv PREFIX) [FLAG]..."
        },
        sortOptions = false,
        footer = {
            "%nExit code: 0 with a portfolio, 1 without one, 2 on bad input.",
            "Ctrl-C ends a solve and prints the best portfolio so far.",
            "%nExamples:",
            "  cardopt portfolio --prices examples/prices.csv --max-assets 10",
            "  cardopt portfolio --returns r.csv --buy-in 0.02 --max-weight 0.1 --json",
            "  cardopt portfolio --prices examples/prices.csv --max-assets 3 \\",
            "      --objective historical-cvar --confidence 0.95",
            "  cardopt portfolio --covariance q.csv --mean m.csv --min-return 0.002",
            "  cardopt portfolio --prices examples/prices.csv --assets examples/assets.csv \\",
            "      --max-assets 10 --limit \"sector=*:weight<=0.25\" --max-turnover 0.8",
            "  cardopt portfolio --prices examples/prices.csv --max-assets 8 \\",
            "      --current examples/holdings.csv --whole-shares --orders orders.csv"
        })
final class PortfolioCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    ProblemFlags stated = new ProblemFlags();

    @Mixin
    SolverFlags solver = new SolverFlags();

    @Option(
            names = "--start",
            paramLabel = "F",
            description = "Start the search from the output of --json, or from a CSV of names and weights.")
    @Nullable
    Path start;

    @Option(names = "--json", description = "Print one JSON object instead of the table.")
    boolean json;

    @Option(names = "--out", paramLabel = "F", description = "Also write the weights as CSV.")
    @Nullable
    Path out;

    @Option(
            names = "--orders",
            paramLabel = "F",
            description =
                    "Also write the orders as CSV: name, side, shares, price, value. It needs the capital and prices.")
    @Nullable
    Path orders;

    @Option(names = "--report", paramLabel = "F", description = "Also write a page of HTML, with charts.")
    @Nullable
    Path report;

    @Option(names = "--verbose", description = "Log iterations and times to standard error.")
    boolean verbose;

    PortfolioCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        Mandate mandate = stated.check(start == null ? null : ProblemFlags.named("--start", start), console);
        Options options = solver.options(mandate).build();
        Optional<OutputFile> csv = stated.claim("--out", out, start);
        Optional<OutputFile> ordersCsv = stated.claim("--orders", orders, start);
        Optional<OutputFile> html = stated.claim("--report", report, start);
        OutputFile.requireApart(List.of(csv, ordersCsv, html));
        Universe universe = stated.read(mandate, console);
        PortfolioProblem problem = warmed(universe.problem(mandate), universe);
        ordersCsv.ifPresent(file -> universe.requireOrders(mandate));
        console.note(Assumption.notes(mandate.aim()));
        List<String> notes = Assumption.after(stated.notes(), mandate.aim());
        try (Interrupts interrupts = new Interrupts()) {
            Cancellation stop = interrupts.cancellation();
            Portfolio portfolio = solve(problem, options.toBuilder().cancellation(stop));
            console.out().print(json ? JsonReport.of(portfolio, notes) : TableReport.of(portfolio, mandate));
            console.out().flush();
            ordersCsv.ifPresent(file -> writeOrders(portfolio, file));
            csv.filter(file -> portfolio.exists()).ifPresent(file -> file.write(Csv.weights(portfolio.weights())));
            html.ifPresent(file -> {
                ReportFrontier frontier = ReportFrontier.around(portfolio, universe, mandate, options, stop);
                HtmlReport page = new HtmlReport(portfolio, universe, mandate, notes);
                file.write(page.page(frontier.points(), frontier.isComplete()));
            });
            return portfolio.exists() ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
        }
    }

    /** An earlier file is the user's record, so it stays. */
    private void writeOrders(Portfolio portfolio, OutputFile file) {
        if (portfolio.exists()) {
            file.write(Csv.orders(portfolio));
        } else if (file.isLeftOver()) {
            console.note(List.of("there is no portfolio, so no orders were written: " + orders
                    + " is from an earlier run, and must not be sent as today's"));
        }
    }

    /** An earlier result with no portfolio gives no start. */
    private PortfolioProblem warmed(PortfolioProblem problem, Universe universe) {
        if (start == null) {
            return problem;
        }
        double[] weights = stated.weights(start, universe, console);
        Map<String, Double> held = IntStream.range(0, weights.length)
                .filter(i -> weights[i] != 0)
                .boxed()
                .collect(Collectors.toMap(universe.assets()::get, i -> weights[i]));
        return held.isEmpty() ? problem : problem.startFrom(held);
    }

    private Portfolio solve(PortfolioProblem problem, Options.Builder options) {
        if (verbose) {
            VerboseLog log = new VerboseLog(console.err());
            Portfolio portfolio = problem.solve(options.listener(log).build());
            log.summarize(portfolio.result().statistics());
            return portfolio;
        }
        if (console.errIsTerminal()) {
            try (ProgressLine line = new ProgressLine(console.err())) {
                return problem.solve(options.listener(line).build());
            }
        }
        return problem.solve(options.build());
    }
}
