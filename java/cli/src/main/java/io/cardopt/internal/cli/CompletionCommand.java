package io.cardopt.internal.cli;

import io.cardopt.Method;
import io.cardopt.internal.io.history.Missing;
import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** {@code cardopt completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"%nExample, for ~/.bashrc or ~/.zshrc:", "  source <(cardopt completion)"})
final class CompletionCommand implements Runnable {
    private static final Map<String, Enum<?>[]> CHOICES = Map.of(
            "--method", Method.values(),
            "--objective", Aim.values(),
            "--budget", Budget.values(),
            "--missing", Missing.values(),
            "--by", FrontierCommand.Axis.values());

    private final Console console;

    @Spec
    @Nullable
    CommandSpec spec;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        CommandSpec root = Objects.requireNonNull(spec).root();
        root.subcommands().values().forEach(command -> offerChoices(command.getCommandSpec()));
        console.out().print(AutoComplete.bash(root.name(), root.commandLine()));
    }

    /** picocli would offer nothing, or the names of the Java constants, which the flags refuse. */
    private static void offerChoices(CommandSpec command) {
        CHOICES.forEach((flag, constants) -> {
            OptionSpec option = command.findOption(flag);
            if (option != null) {
                List<String> values =
                        Arrays.stream(constants).map(Text::flagValue).toList();
                // The script names a list after its label, and several flags have the same one.
                OptionSpec offered = option.toBuilder()
                        .paramLabel(flag.substring(2))
                        .completionCandidates(values)
                        .build();
                command.remove(option).addOption(offered);
            }
        });
    }
}
