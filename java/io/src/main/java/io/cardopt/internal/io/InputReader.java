package io.cardopt.internal.io;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Kind;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.SpacedFile;
import io.cardopt.portfolio.Estimator;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads each kind of input. A file that is bad or ambiguous is an {@link InputException} that names the place and the
 * cause.
 *
 * @param repair whether an indefinite covariance is repaired, not refused
 * @param periodsPerYear if present, every file is taken as per period, and the model is annual
 */
public record InputReader(HistoryOptions options, Estimator estimator, boolean repair, OptionalDouble periodsPerYear) {
    public static final InputReader DEFAULT =
            new InputReader(HistoryOptions.DEFAULT, Estimator.sample(), false, OptionalDouble.empty());

    /** The refusal of means beside any other input. */
    public static final String MEAN_NEEDS = "--mean needs --covariance or --exposures, or a .npy file of --returns";

    /** Reads prices or returns from files and folders. */
    public Input history(List<Path> paths, Kind kind) {
        Notes notes = new Notes();
        return estimated(History.read(paths, kind, options, notes), notes);
    }

    /**
     * Reads returns as a history, or from one .npy file as scenarios. Only that takes means, which name its columns.
     */
    public Input returns(List<Path> paths, @Nullable Path meanFile) {
        if (paths.size() == 1 && NpyScenarios.isIn(paths.get(0))) {
            return scenarios(paths.get(0), meanFile);
        }
        if (meanFile != null) {
            throw new IllegalArgumentException(MEAN_NEEDS);
        }
        return history(paths, Kind.RETURNS);
    }

    private Input scenarios(Path file, @Nullable Path meanFile) {
        refuseForArray(file, options.column() != null, "--column", "it has no headings");
        refuseForArray(file, options.sheet() != null, "--sheet", "it is no workbook");
        refuseForArray(file, options.percent(), "--percent", "it is used where it lies, so save it divided by 100");
        refuseForArray(
                file,
                !estimator.equals(Estimator.sample()),
                "--estimator " + estimator,
                "it is used where it lies, which allows only the sample covariance");
        Notes notes = new Notes();
        RiskModel read = NpyScenarios.read(file, notes);
        RiskModel risk = meanFile == null ? read : MeanFile.addTo(read, false, "the array", meanFile, notes);
        String benchmark = options.benchmark();
        String last = risk.names().get(risk.size() - 1);
        if (benchmark != null
                && (risk.size() == 1 || new Names.Index(risk.names()).find(benchmark) != risk.size() - 1)) {
            throw new InputException(
                    file,
                    "--benchmark can only name the last of several columns of an array, here " + last
                            + "; save the benchmark there, or give its holdings with --benchmark-weights");
        }
        return new Input(inUnit(risk), Optional.empty(), benchmark != null, UnaryOperator.identity(), notes.lines());
    }

    private static void refuseForArray(Path file, boolean isGiven, String flag, String reason) {
        if (isGiven) {
            throw new InputException(file, flag + " does not go with a .npy file: " + reason);
        }
    }

    /** Reads a covariance matrix and perhaps mean returns, matched by name if both files have names. */
    public Input covariance(Path file, @Nullable Path meanFile) {
        Notes notes = new Notes();
        CovarianceFile covariance = CovarianceFile.read(file, new Covariances(repair, notes));
        RiskModel risk = meanFile == null
                ? covariance.risk()
                : MeanFile.addTo(covariance.risk(), !covariance.names().isEmpty(), "the covariance", meanFile, notes);
        return given(file, risk, notes);
    }

    /** Reads a factor model and perhaps mean returns, all matched by name. */
    public Input factors(FactorFiles files, @Nullable Path meanFile) {
        Notes notes = new Notes();
        RiskModel risk = files.read(new Covariances(repair, notes));
        return given(files.exposures(), meanFile == null ? risk : MeanFile.addByName(risk, meanFile, notes), notes);
    }

    /** Reads a {@code port} or an {@code indtrack} file of the OR-Library. */
    public Input orlib(Path path) {
        Notes notes = new Notes();
        SpacedFile file = new SpacedFile(path);
        return OrLibraryFile.isTracking(file)
                ? estimated(OrLibraryFile.tracking(path, file, options, notes), notes)
                : given(path, OrLibraryFile.portfolio(file, new Covariances(repair, notes)), notes);
    }

    /** Reads the files whose names are the prefix and .txt, .rho, .bds and .mat, with their rules. */
    public Input mv(Path prefix) {
        Notes notes = new Notes();
        MvInstance instance = MvFiles.read(prefix, new Covariances(repair, notes));
        Input input = given(prefix, instance.risk(), notes);
        return new Input(
                input.risk(),
                Optional.empty(),
                false,
                problem -> instance.applyTo(problem, periodsPerYear.orElse(1)),
                input.notes());
    }

    private Input estimated(History history, Notes notes) {
        int periods = history.returns().length;
        int assets = history.names().size();
        if (periods <= assets && estimator.equals(Estimator.sample())) {
            notes.add("with " + periods + " returns for " + assets + " assets the sample covariance is singular, and"
                    + " understates the risk of the best portfolio; shrinkage is safer: --estimator ledoit-wolf");
        }
        RiskModel risk = RiskModel.estimate(history.returns(), estimator).withNames(history.names());
        boolean hasBenchmark = options.benchmark() != null;
        return new Input(inUnit(risk), Optional.of(history), hasBenchmark, UnaryOperator.identity(), notes.lines());
    }

    private Input given(Path file, RiskModel risk, Notes notes) {
        if (options.benchmark() != null) {
            throw new InputException(
                    file,
                    "a benchmark needs a history of prices or returns, but this is a covariance; give its holdings"
                            + " with --benchmark-weights");
        }
        return new Input(inUnit(risk), Optional.empty(), false, UnaryOperator.identity(), notes.lines());
    }

    private RiskModel inUnit(RiskModel risk) {
        return periodsPerYear.isPresent() ? risk.annualized(periodsPerYear.getAsDouble()) : risk;
    }
}
