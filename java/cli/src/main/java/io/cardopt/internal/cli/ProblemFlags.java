package io.cardopt.internal.cli;

import io.cardopt.internal.io.BenchmarkWeightsFile;
import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.Inputs;
import io.cardopt.internal.io.mandate.AssetTable;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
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
import picocli.CommandLine.Spec;

/** The flags that state a problem: its data, its rules and its objective. */
final class ProblemFlags {
    @Spec
    CommandSpec flags = CommandSpec.create();

    @Mixin
    InputFlags input = new InputFlags();

    @Mixin
    RuleFlags rules = new RuleFlags();

    @Mixin
    ObjectiveFlags objective = new ObjectiveFlags();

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
            texts.put(setting, List.copyOf(flags.findOption(setting.flag()).originalStringValues()));
        }
        return texts;
    }

    /** Refuses wrong flags, and opens no file but the table of assets. The command may read a file of weights too. */
    Mandate check(@Nullable Path weights, Console console) {
        Mandate mandate = mandate();
        checkFileNames(mandate, weights);
        checkWithTable(mandate, console);
        if (objective.benchmarkWeights != null && !mandate.isRelative(table)) {
            throw new IllegalArgumentException("--benchmark-weights needs --objective tracking, or an active limit"
                    + " such as --limit \"sector=*:active<=0.01\"");
        }
        return mandate;
    }

    /** Reads the table of assets, and refuses settings that do not go with each other or with the files. */
    void checkWithTable(Mandate mandate, Console console) {
        if (rules.assets != null) {
            Notes found = new Notes();
            table = AssetTable.read(rules.assets, found);
            note(found.lines(), console);
        }
        mandate.check(table, input.hasMeans(), input.mv != null, objective.benchmarkWeights != null);
    }

    /** Refuses files that do not go together, counting one of the command's own, and opens none. */
    void checkFileNames(Mandate mandate, @Nullable Path further) {
        input.check(mandate.benchmark().isPresent());
        // A benchmark's weights may hold what the portfolio must not.
        input.excluded = objective.benchmarkWeights == null
                ? flags.findOption(Setting.EXCLUDE.flag()).originalStringValues()
                : List.of();
        if (objective.benchmarkWeights != null && mandate.benchmark().isPresent()) {
            throw new IllegalArgumentException("give one benchmark, not --benchmark and --benchmark-weights");
        }
        checkStandardInput(Stream.of(
                        Stream.ofNullable(further),
                        Stream.ofNullable(rules.assets).map(file -> named("--assets", file)),
                        Stream.ofNullable(objective.benchmarkWeights).map(file -> named("--benchmark-weights", file)),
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

    /** Joins the input and the table with the benchmark's weights, which it reads. */
    private Universe universe(Input data, Notes found) {
        Path file = objective.benchmarkWeights;
        return new Universe(
                data,
                table,
                file == null
                        ? Map.of()
                        : BenchmarkWeightsFile.read(file, data.risk().names(), found));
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
