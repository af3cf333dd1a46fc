package io.cardopt.internal.cli;

import io.cardopt.internal.io.batch.Fingerprint;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists the flags that results depend on. Every flag counts unless it is named here, so that none can be forgotten. One
 * at its default is left out, so that a release with more flags can go on with an earlier one's output.
 */
final class BatchInputs {
    private static final Set<String> APART = Set.of("--accounts", "--out", "--resume", "--threads", "--help");

    private BatchInputs() {}

    /** Returns each flag with its value, or with the fingerprint of its files. */
    static Map<String, String> of(CommandSpec command, Mandate mandate) {
        Map<String, String> values = new LinkedHashMap<>();
        for (OptionSpec option : command.options()) {
            String flag = option.longestName();
            Object value = option.getValue();
            boolean isAbsent = value == null || value.equals(List.of());
            if (isAbsent || APART.contains(flag) || Setting.named(flag).isPresent()) {
                continue;
            }
            if (option.auxiliaryTypes()[0] == Path.class) {
                values.put(flag, Fingerprint.ofFiles(files(flag, value)));
            } else if (!Objects.equals(value, option.initialValue())) {
                values.put(flag, value instanceof Enum<?> constant ? Text.flagValue(constant) : String.valueOf(value));
            }
        }
        for (String stated : mandate.flags()) {
            String[] flagAndValue = stated.split(" ", 2);
            String value = flagAndValue.length == 1 ? "true" : flagAndValue[1];
            values.merge(flagAndValue[0], value, (earlier, next) -> earlier + " and " + next);
        }
        mandate.benchmark()
                .map(Path::of)
                .filter(file -> Source.isStandardInput(file) || Files.exists(file))
                .ifPresent(file -> values.put("--benchmark's file", Fingerprint.ofFiles(List.of(file))));
        return values;
    }

    private static List<Path> files(String flag, Object value) {
        if (flag.equals("--mv")) {
            return Stream.of(".txt", ".rho", ".bds", ".mat")
                    .map(ending -> Path.of(value + ending))
                    .filter(Files::exists)
                    .toList();
        }
        return (value instanceof List<?> list ? list.stream() : Stream.of(value))
                .map(Path.class::cast)
                .toList();
    }
}
