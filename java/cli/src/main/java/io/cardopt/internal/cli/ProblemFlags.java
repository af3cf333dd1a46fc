package io.cardopt.internal.cli;

import io.cardopt.internal.io.BenchmarkWeightsFile;
import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.Inputs;
import io.cardopt.internal.io.holdings.PositionsFile;
import io.cardopt.internal.io.mandate.AssetTable;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Sources;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.OutputFile;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that state a problem: its data, its rules and its objective. */
final class ProblemFlags {
    @Spec
    CommandSpec flags = CommandSpec.create();

    @Mixin
    InputFlags input = new InputFlags();

    @Option(
            names = "--assets",
            paramLabel = "F",
            description =
                    "A table with name, any of mean, current and the columns named below, and columns for --limit.")
    @Nullable
    Path assets;

    @Option(
            names = "--current",
            paramLabel = "F",
            description = "What is held now: names with a weight, a value or shares, and a line for cash; a broker's"
                    + " export; or the output of --out or --json.")
    @Nullable
    Path current;

    @Option(
            names = "--benchmark-weights",
            paramLabel = "F",
            description = "A benchmark as names and weights, for tracking and for active rules.")
    @Nullable
    Path benchmarkWeights;

    @Mixin
    CommandSpec settings = SettingFlags.all();

    private final List<String> notes = new ArrayList<>();
    private AssetTable table = AssetTable.NONE;

    /** Returns what the flags of rules and objective state. Each value is checked, but not how they go together. */
    Mandate mandate() {
        return Mandate.of(texts());
    }

    /** Returns the same as it was written. */
    Map<Setting, List<String>> texts() {
        Map<Setting, List<String>> texts = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            texts.put(setting, SettingFlags.texts(settings, setting));
        }
        return texts;
    }

    /** Refuses wrong flags, and opens no file but the table of assets. The command may read a file of weights too. */
    Mandate check(@Nullable Path weights, Console console) {
        Mandate mandate = mandate();
        checkFileNames(mandate, weights);
        checkWithTable(mandate, console);
        if (benchmarkWeights != null && !mandate.isRelative(table)) {
            throw new IllegalArgumentException("--benchmark-weights needs --objective tracking, --active, --max-active,"
                    + " --max-tracking-error, or an active limit such as --limit \"sector=*:active<=0.01\"");
        }
        return mandate;
    }

    /** Reads the table of assets, and refuses settings that do not go with each other or with the files. */
    void checkWithTable(Mandate mandate, Console console) {
        if (assets != null) {
            Notes found = new Notes();
            table = AssetTable.read(assets, found);
            note(found.lines(), console);
        }
        mandate.check(
                table,
                new Sources(
                        input.hasMeans(),
                        input.mayHaveScenarios(),
                        input.mv != null,
                        benchmarkWeights != null,
                        current != null,
                        current != null));
    }

    /** Refuses files that do not go together, counting one of the command's own, and opens none. */
    void checkFileNames(Mandate mandate, @Nullable Path further) {
        input.check(mandate.benchmark().isPresent());
        // A benchmark's weights may hold what the portfolio must not.
        input.excluded = benchmarkWeights == null ? SettingFlags.texts(settings, Setting.EXCLUDE) : List.of();
        if (benchmarkWeights != null && mandate.benchmark().isPresent()) {
            throw new IllegalArgumentException("give one benchmark, not --benchmark and --benchmark-weights");
        }
        checkStandardInput(Stream.of(
                        Stream.ofNullable(further),
                        Stream.ofNullable(assets).map(file -> named("--assets", file)),
                        Stream.ofNullable(current).map(file -> named("--current", file)),
                        Stream.ofNullable(benchmarkWeights).map(file -> named("--benchmark-weights", file)),
                        mandate.benchmark().map(Path::of).stream())
                .flatMap(paths -> paths));
    }

    private void checkStandardInput(Stream<Path> further) {
        List<Path> piped = further.filter(Source::isStandardInput).toList();
        if (piped.size() > 1) {
            throw new IllegalArgumentException("only one file can be standard input");
        }
        piped.forEach(input::checkStandardInput);
    }

    /** Refuses the empty name that an unset variable of a script leaves. */
    static Path named(String flag, Path file) {
        if (file.toString().isEmpty()) {
            throw new IllegalArgumentException(flag + " needs the name of a file, but it is empty");
        }
        return file;
    }

    /** Returns the file of an output flag, if that is given, can be written, and is no file that is read. */
    Optional<OutputFile> claim(String flag, @Nullable Path file, @Nullable Path weights) {
        if (file == null) {
            return Optional.empty();
        }
        List<Path> read = new ArrayList<>(Stream.ofNullable(weights).toList());
        for (OptionSpec option : flags.options()) {
            if (option.auxiliaryTypes()[0] == Path.class) {
                Object value = option.getValue();
                (value instanceof List<?> files ? files.stream() : Stream.ofNullable(value))
                        .forEach(path -> read.add((Path) path));
            }
        }
        mandate().benchmark().map(Path::of).ifPresent(read::add);
        if (input.mv != null) {
            Stream.of(".txt", ".rho", ".bds", ".mat").forEach(ending -> read.add(Path.of(input.mv + ending)));
        }
        return Optional.of(OutputFile.claim(flag, file, read));
    }

    boolean hasMeans() {
        return input.hasMeans() || table.hasMeans();
    }

    /** Reads the input after {@link #check}, and prints what was left out, chosen or repaired. */
    Universe read(Mandate mandate, Console console) {
        Input data = input.read(mandate().benchmark().orElse(null));
        note(data.notes(), console);
        Notes found = new Notes();
        Universe universe = universe(data, found);
        note(found.lines(), console);
        note(universe.notes(mandate), console);
        return universe;
    }

    /** Joins the input and the table with the benchmark's weights and the holdings, which it reads. */
    private Universe universe(Input data, Notes found) {
        List<String> names = data.risk().names();
        return new Universe(
                data,
                table,
                benchmarkWeights == null ? Map.of() : BenchmarkWeightsFile.read(benchmarkWeights, names, found),
                Optional.ofNullable(current).map(file -> PositionsFile.read(file, names, found)));
    }

    /** Reads a weight for each asset of the model, which for a benchmark is 0. */
    double[] weights(Path file, Universe universe, Console console) {
        Notes found = new Notes();
        double[] weights = Inputs.weights(file, universe.assets(), found);
        note(found.lines(), console);
        return Arrays.copyOf(weights, universe.input().risk().size());
    }

    /** Returns all notes that were printed. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    private void note(List<String> lines, Console console) {
        notes.addAll(lines);
        console.note(lines);
    }
}
