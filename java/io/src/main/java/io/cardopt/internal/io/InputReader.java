package io.cardopt.internal.io;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Kind;
import io.cardopt.internal.io.table.InputException;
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

    /** Reads prices or returns from files and folders. */
    public Input history(List<Path> paths, Kind kind) {
        Notes notes = new Notes();
        return estimated(History.read(paths, kind, options, notes), notes);
    }

    /** Reads a covariance matrix and perhaps mean returns, matched by name if both files have names. */
    public Input covariance(Path file, @Nullable Path meanFile) {
        Notes notes = new Notes();
        CovarianceFile covariance = CovarianceFile.read(file, new Covariances(repair, notes));
        return given(file, meanFile == null ? covariance.risk() : MeanFile.addTo(covariance, meanFile, notes), notes);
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
