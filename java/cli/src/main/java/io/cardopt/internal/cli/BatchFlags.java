package io.cardopt.internal.cli;

import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.Assumption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The flags that all accounts of a run share, for {@code cardopt batch} and for the Spark job. */
public final class BatchFlags {
    @Mixin
    ProblemFlags stated = new ProblemFlags();

    @Mixin
    SolverFlags solver = new SolverFlags();

    /** Returns the defaults of the accounts, unless the flags and a further file to read do not go together. */
    public Mandate defaults(@Nullable Path further) {
        Mandate defaults = stated.mandate();
        stated.checkFileNames(defaults, further);
        return defaults;
    }

    /** Returns the defaults as they were written. */
    public Map<Setting, List<String>> texts() {
        return stated.texts();
    }

    public Options.Builder options(Mandate defaults) {
        return solver.options(defaults);
    }

    public Optional<Path> assets() {
        return Optional.ofNullable(stated.assets);
    }

    public Optional<Path> mv() {
        return Optional.ofNullable(stated.input.mv);
    }

    /**
     * Reads all files and prints their notes. Unlike one portfolio's flags, the defaults need not be a whole mandate.
     */
    public Universe read(Mandate defaults, Console console) {
        Mandate partial = defaults.asDefaults();
        stated.checkWithTable(partial, console);
        Universe universe = stated.read(partial, console);
        console.note(Assumption.notes(defaults.aim())); // A result has that of its own objective.
        universe.problem(partial);
        return universe;
    }

    /** Returns the notes of {@link #read} that every result carries. */
    public List<String> notes() {
        return stated.notes();
    }
}
