package io.cardopt.internal.cli;

import io.cardopt.Options;
import io.cardopt.internal.io.data.DataRequest;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.report.RegressionReport;
import io.cardopt.learn.CrossValidation;
import io.cardopt.learn.Regression;
import io.cardopt.learn.RegressionProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cardopt regress}. */
@Command(
        name = "regress",
        description = "Find the best linear or logistic model with few features.",
        customSynopsis = "cardopt regress --data F --response COLUMN [--max-features K] [FLAG]...",
        sortOptions = false,
        footer = {
            "%nExit code: 0 with a model, 1 without one, 2 on bad input.",
            "The solves of --path and --cv share the time limit.",
            "%nExamples:",
            "  cardopt regress --data examples/houses.csv --response price --max-features 4",
            "  cardopt regress --data examples/houses.csv --response price --cv 10",
            "  cardopt regress --data examples/houses.csv --response sold --logistic \\",
            "      --max-features 3"
        })
final class RegressCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    LearnFlags shared = new LearnFlags();

    @Option(names = "--response", paramLabel = "COLUMN", description = "The column to explain.")
    @Nullable
    String response;

    @Option(
            names = "--include",
            paramLabel = "NAME",
            split = ",",
            description = "Features that every model holds. They count towards K.")
    List<String> included = new ArrayList<>();

    @Option(
            names = "--logistic",
            description = "Fit the log odds of a response with two values. A proof needs --ridge.")
    boolean logistic;

    @Option(
            names = "--ridge",
            paramLabel = "L",
            converter = Values.Plain.class,
            description = "Add L times the coefficients' sum of squares, in the data's units.")
    double ridge;

    @Option(
            names = "--penalty",
            paramLabel = "RHO",
            converter = Values.Plain.class,
            description = "Add RHO for each feature in the model.")
    double penalty;

    @Option(names = "--nonnegative", description = "Allow no negative coefficient. The intercept stays free.")
    boolean nonnegative;

    @Option(names = "--no-intercept", description = "Fit no intercept.")
    boolean noIntercept;

    @Option(names = "--path", description = "Report the best model of every size up to K.")
    boolean path;

    @Option(
            names = "--cv",
            paramLabel = "N",
            converter = Values.Whole.class,
            description = "Pick the size by cross-validation with N folds.")
    @Nullable
    Long folds;

    @Mixin
    SolverFlags solver = new SolverFlags();

    RegressCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        if (response == null) {
            throw new IllegalArgumentException("name the column to explain with --response COLUMN");
        }
        Options.Builder options = solver.options();
        Observations data =
                shared.read(new DataRequest(response, logistic, !noIntercept, shared.excluded, included), console);
        RegressionProblem problem = problem(data);
        RegressionReport report = shared.solve(options, console, chosen -> solve(problem, data, chosen));
        warn(report);
        console.out().print(shared.json ? report.json(shared.notes()) : report.table());
        console.out().flush();
        return report.model().exists() ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
    }

    private RegressionProblem problem(Observations data) {
        int most = shared.maxFeatures(0);
        if (most < data.included().size()) {
            throw new IllegalArgumentException("--max-features is " + most + ", but --include alone takes "
                    + data.included().size() + ": " + String.join(", ", data.included()));
        }
        int rows = data.features().rows();
        if (folds != null && (folds < 2 || folds > rows)) {
            throw new IllegalArgumentException("--cv is " + folds + ", but must be from 2 to the " + rows + " rows");
        }
        RegressionProblem problem = logistic
                ? RegressionProblem.logistic(data.features(), data.response())
                : RegressionProblem.leastSquares(data.features(), data.response());
        problem = noIntercept ? problem.withoutIntercept() : problem;
        return (nonnegative ? problem.nonnegative() : problem)
                .maxFeatures(most)
                .include(data.included().toArray(String[]::new))
                .ridge(ridge)
                .penalty(penalty);
    }

    private RegressionReport solve(RegressionProblem problem, Observations data, Options options) {
        long began = System.nanoTime();
        CrossValidation validation = folds == null ? null : problem.crossValidate(folds.intValue(), options);
        List<Regression> sizes = validation != null ? validation.path() : path ? problem.path(options) : List.of();
        Regression model =
                validation != null ? validation.best() : path ? sizes.get(sizes.size() - 1) : problem.solve(options);
        return new RegressionReport(
                data, !noIntercept, model, sizes, validation, Duration.ofNanos(System.nanoTime() - began));
    }

    private void warn(RegressionReport report) {
        if (report.model().isSeparated() || report.path().stream().anyMatch(Regression::isSeparated)) {
            shared.note(
                    List.of("the classes are separable, so that coefficients grow without end; try --ridge 0.1"),
                    console);
        }
        CrossValidation validation = report.validation();
        if (validation != null && !validation.isComplete()) {
            shared.note(
                    List.of("solves within the folds were cut short; a longer --time-limit may pick another size"),
                    console);
        }
    }
}
