package io.cardopt.internal.cli;

import io.cardopt.internal.io.FactorFiles;
import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.InputReader;
import io.cardopt.internal.io.history.Kind;
import io.cardopt.internal.io.table.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name the input and say how to read it. */
final class InputFlags {
    private static final List<String> INPUTS =
            List.of("--prices", "--returns", "--covariance", "--exposures", "--orlib", "--mv");

    @Option(
            names = "--prices",
            paramLabel = "F",
            arity = "1..*",
            parameterConsumer = FileList.class,
            description = "Prices: CSV, .xlsx or .gz files, a folder of them, or - for standard input.")
    List<Path> prices = new ArrayList<>();

    @Option(
            names = "--returns",
            paramLabel = "F",
            arity = "1..*",
            parameterConsumer = FileList.class,
            description =
                    "Returns, in the same forms; or one NumPy .npy with a row for each scenario, which is mapped.")
    List<Path> returns = new ArrayList<>();

    @Option(names = "--covariance", paramLabel = "F", description = "CSV or NumPy .npy of a covariance matrix.")
    @Nullable
    Path covariance;

    @Option(
            names = "--exposures",
            paramLabel = "F",
            description = "CSV of a factor model: a row for each asset, a column for each factor.")
    @Nullable
    Path exposures;

    @Option(
            names = "--factor-covariance",
            paramLabel = "F",
            description = "CSV of the factors' covariance, for --exposures.")
    @Nullable
    Path factorCovariance;

    @Option(
            names = "--specific-variance",
            paramLabel = "F",
            description = "CSV of each asset's specific variance, for --exposures.")
    @Nullable
    Path specificVariance;

    @Option(
            names = "--mean",
            paramLabel = "F",
            description = "CSV of mean returns, for --covariance, --exposures or a .npy of --returns.")
    @Nullable
    Path mean;

    @Option(names = "--orlib", paramLabel = "F", description = "A port or indtrack file of the OR-Library.")
    @Nullable
    Path orlib;

    @Option(
            names = "--mv",
            paramLabel = "PREFIX",
            description = "PREFIX.txt, .rho, .bds and .mat. Their return floor, buy-ins and maxima apply unless"
                    + " flags override them.")
    @Nullable
    Path mv;

    @Mixin
    HistoryFlags history = new HistoryFlags();

    @Option(names = "--repair", description = "Repair a covariance that is not positive semidefinite.")
    boolean repair;

    @Option(
            names = "--periods-per-year",
            paramLabel = "N",
            converter = Values.Plain.class,
            description =
                    "Scale the files' periods to a year, such as 252 or 52. Flags and output are then annual, but for measures on scenarios.")
    @Nullable
    Double periodsPerYear;

    /** The lists of --exclude, as far as they make an asset's returns irrelevant. */
    List<String> excluded = List.of();

    /** Refuses wrong flags without opening a file. */
    void check(boolean hasBenchmark) {
        Map<String, List<Path>> files = files();
        List<String> given = INPUTS.stream().filter(files::containsKey).toList();
        if (mean != null && covariance == null && exposures == null && returns.size() != 1) {
            throw new IllegalArgumentException(InputReader.MEAN_NEEDS);
        }
        if ((exposures == null) != (factorCovariance == null) || (exposures == null) != (specificVariance == null)) {
            throw new IllegalArgumentException(
                    "a factor model needs all of --exposures, --factor-covariance and --specific-variance");
        }
        if (given.size() != 1) {
            throw new IllegalArgumentException(
                    given.isEmpty()
                            ? "give an input: one of " + String.join(", ", INPUTS)
                            : "give one input, not " + String.join(" and ", given));
        }
        checkFileNames(files);
        if (history.percent && !prices.isEmpty() && !hasBenchmark) {
            throw new IllegalArgumentException("--percent needs --returns, or a --benchmark of returns");
        }
        checkSettings();
    }

    /** Returns the files of each flag that was given. */
    private Map<String, List<Path>> files() {
        Map<String, List<Path>> files = new LinkedHashMap<>();
        files.put("--prices", prices);
        files.put("--returns", returns);
        files.put("--covariance", listOf(covariance));
        files.put("--exposures", listOf(exposures));
        files.put("--factor-covariance", listOf(factorCovariance));
        files.put("--specific-variance", listOf(specificVariance));
        files.put("--mean", listOf(mean));
        files.put("--orlib", listOf(orlib));
        files.put("--mv", listOf(mv));
        files.values().removeIf(List::isEmpty);
        return files;
    }

    private static List<Path> listOf(@Nullable Path path) {
        return Stream.ofNullable(path).toList();
    }

    private void checkFileNames(Map<String, List<Path>> files) {
        files.forEach((flag, paths) -> {
            if (paths.stream().anyMatch(path -> path.toString().isEmpty())) {
                throw new IllegalArgumentException(flag + " needs the name of a file, but it is empty");
            }
        });
        checkStandardInput(null);
    }

    /** Refuses to read standard input twice, counting the file of one further flag. */
    void checkStandardInput(@Nullable Path further) {
        Stream<Path> all = Stream.concat(files().values().stream().flatMap(List::stream), Stream.ofNullable(further));
        if (all.filter(Source::isStandardInput).count() > 1) {
            throw new IllegalArgumentException("only one file can be standard input");
        }
    }

    private void checkSettings() {
        boolean isHistory = !prices.isEmpty() || !returns.isEmpty();
        if (!isHistory && orlib == null) {
            history.refuse();
        }
        if (repair && isHistory) {
            throw new IllegalArgumentException("--repair needs a given covariance: an estimate is never indefinite");
        }
        if (periodsPerYear != null && periodsPerYear <= 0) {
            throw new IllegalArgumentException("--periods-per-year is " + periodsPerYear + ", but must be above 0");
        }
        reader(null);
    }

    boolean hasMeans() {
        return (covariance == null && exposures == null) || mean != null;
    }

    /** A file of the OR-Library may be a history, which only reading it tells. */
    boolean mayHaveScenarios() {
        return !prices.isEmpty() || !returns.isEmpty() || orlib != null;
    }

    /** Reads the input. A benchmark is a column, a sheet or a file, and becomes the model's last asset. */
    Input read(@Nullable String benchmark) {
        checkStandardInput(benchmark == null ? null : Path.of(benchmark));
        Input input = readWith(reader(benchmark));
        if (input.risk().scenarioCount() == 0) {
            history.refuse();
        }
        return input;
    }

    private InputReader reader(@Nullable String benchmark) {
        return new InputReader(
                history.options().withBenchmark(benchmark).excluding(excluded),
                history.estimator(),
                repair,
                periodsPerYear == null ? OptionalDouble.empty() : OptionalDouble.of(periodsPerYear));
    }

    private Input readWith(InputReader reader) {
        if (!prices.isEmpty()) {
            return reader.history(prices, Kind.PRICES);
        }
        if (!returns.isEmpty()) {
            return reader.returns(returns, mean);
        }
        if (covariance != null) {
            return reader.covariance(covariance, mean);
        }
        if (exposures != null && factorCovariance != null && specificVariance != null) {
            return reader.factors(new FactorFiles(exposures, factorCovariance, specificVariance), mean);
        }
        return mv != null ? reader.mv(mv) : reader.orlib(Objects.requireNonNull(orlib));
    }
}
