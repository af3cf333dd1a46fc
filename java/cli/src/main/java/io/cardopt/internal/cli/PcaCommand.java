package io.cardopt.internal.cli;

import io.cardopt.Options;
import io.cardopt.Status;
import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.InputReader;
import io.cardopt.internal.io.data.DataRequest;
import io.cardopt.internal.io.data.Observations;
import io.cardopt.internal.io.report.PcaReport;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.learn.Component;
import io.cardopt.learn.PcaProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cardopt pca}. */
@Command(
        name = "pca",
        description = "Find principal components with few features.",
        customSynopsis = "cardopt pca (--covariance F | --data F) [--max-features K] [FLAG]...",
        sortOptions = false,
        footer = {
            "%nExit code: 0 with a component, 2 on bad input.",
            "%nExamples:",
            "  cardopt pca --data examples/houses.csv --standardize --max-features 3",
            "  cardopt pca --covariance s.csv --max-features 5 --components 3 --json"
        })
final class PcaCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--covariance", paramLabel = "F", description = "A covariance or correlation matrix.")
    @Nullable
    Path covariance;

    @Option(names = "--repair", description = "Repair a covariance that is not positive semidefinite.")
    boolean repair;

    @Mixin
    LearnFlags shared = new LearnFlags();

    @Option(names = "--standardize", description = "Give each column of the data a variance of 1.")
    boolean standardize;

    @Option(
            names = "--components",
            paramLabel = "N",
            converter = Values.Count.class,
            description = "Find N components, each in what the earlier ones leave (default 1).")
    int count = 1;

    @Mixin
    SolverFlags solver = new SolverFlags();

    PcaCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        check();
        int most = shared.maxFeatures(1);
        Options.Builder options = solver.options();
        Observations data = null;
        PcaProblem problem;
        if (covariance != null) {
            problem = ofMatrix(covariance);
        } else {
            data = shared.read(new DataRequest(null, false, true, shared.excluded, List.of()), console);
            problem = standardize ? PcaProblem.correlation(data.features()) : PcaProblem.covariance(data.features());
        }
        List<Component> components = shared.solve(
                options, console, chosen -> problem.maxFeatures(most).components(count, chosen));
        if (components.size() < count) {
            Component last = components.get(components.size() - 1);
            // A bound may close the gap though the time is up, and then only the fit tells.
            boolean isCutShort = last.status() == Status.LIMIT || last.result().status() == Status.LIMIT;
            shared.note(
                    List.of("no " + (isCutShort ? "time" : "variance") + " is left after "
                            + Notes.count(components.size(), "component")),
                    console);
        }
        PcaReport report = new PcaReport(components, data);
        console.out().print(shared.json ? report.json(shared.notes()) : report.table());
        console.out().flush();
        return ExitCode.SUCCESS;
    }

    private void check() {
        if ((covariance == null) == (shared.data == null)) {
            throw new IllegalArgumentException("give either --covariance F or --data F");
        }
        if (covariance != null && (standardize || shared.sheet != null || !shared.excluded.isEmpty())) {
            throw new IllegalArgumentException("--standardize, --sheet and --exclude need --data, not --covariance");
        }
        if (covariance == null && repair) {
            throw new IllegalArgumentException("--repair needs --covariance, not --data");
        }
    }

    private PcaProblem ofMatrix(Path file) {
        InputReader usual = InputReader.DEFAULT;
        Input input = new InputReader(usual.options(), usual.estimator(), repair, usual.periodsPerYear())
                .covariance(file, null);
        shared.note(input.notes(), console);
        return PcaProblem.of(input.risk().covariance(), input.risk().names());
    }
}
