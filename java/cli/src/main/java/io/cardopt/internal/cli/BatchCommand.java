package io.cardopt.internal.cli;

import io.cardopt.Options;
import io.cardopt.internal.io.batch.AccountSolver;
import io.cardopt.internal.io.batch.AccountsFile;
import io.cardopt.internal.io.batch.BatchRun;
import io.cardopt.internal.io.batch.Fingerprint;
import io.cardopt.internal.io.batch.ResultsFile;
import io.cardopt.internal.io.batch.RunInputs;
import io.cardopt.internal.io.batch.Summary;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cardopt batch}. */
@Command(
        name = "batch",
        description = "Find the best portfolio for each of many accounts.",
        customSynopsis = "cardopt batch INPUT --accounts F --out F [--resume] [FLAG]...",
        sortOptions = false,
        footer = {
            "%nINPUT is as for cardopt portfolio. The flags are the defaults of each account.",
            "An account is a line of JSON with an id, keys named like flags, and holdings:",
            "  {\"id\": \"a1\", \"max-assets\": 20, \"exclude\": [\"A\"], \"current\": {\"B\": 1}}",
            "  {\"id\": \"a2\", \"shares\": {\"A\": 120}, \"cash\": 950, \"whole-shares\": true}",
            "%nExit code: 0 if every account has a portfolio, 1 if not, 2 on bad input,",
            "130 after Ctrl-C. However a run was stopped, --resume finishes it.",
            "%nExample:",
            "  cardopt batch --prices examples/prices.csv --max-assets 10 \\",
            "      --accounts examples/accounts.jsonl --out results.jsonl"
        })
final class BatchCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Option(
            names = "--accounts",
            paramLabel = "F",
            required = true,
            description = "The accounts as JSON Lines: a file, a .gz file, or - for standard input.")
    Path accounts = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "F",
            required = true,
            description = "A new file for the results, a line for each account in their order.")
    Path out = Path.of("");

    @Option(names = "--resume", description = "Finish the run in --out if there is one. Its inputs must be the same.")
    boolean resume;

    @Mixin
    BatchFlags shared = new BatchFlags();

    BatchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        Mandate defaults = shared.defaults(ProblemFlags.named("--accounts", accounts));
        Options options = shared.options(defaults).build();
        shared.stated.claim("--out", out, accounts);
        try {
            ResultsFile.check(out, resume);
            shared.stated.claim("--out", ResultsFile.recordOf(out), accounts);
            return run(defaults, options);
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
            throw new IllegalArgumentException("--out: " + out + " cannot be written: " + cause, e);
        }
    }

    /** All input is read before the output is made, so that bad input leaves nothing behind. */
    private int run(Mandate defaults, Options options) throws IOException, ReflectiveOperationException {
        Map<String, String> inputs = BatchInputs.of(command, defaults);
        try (AccountsFile lines = AccountsFile.read(accounts, out)) {
            Universe universe = shared.read(defaults, console);
            inputs.put("--accounts", lines.fingerprint());
            // The names of files may be the names of assets.
            inputs.put("the list of assets", Fingerprint.ofTexts(universe.assets()));
            int code = report(solve(lines, new RunInputs(inputs), universe, defaults, options));
            // An account's rules may make these untrue, so each result has its own.
            console.note(universe.notesOnRules(defaults).stream()
                    .filter(note -> !shared.notes().contains(note))
                    .map(note -> "by default, " + note)
                    .toList());
            return code;
        }
    }

    /** Until the solves begin there is nothing to wind up, and Ctrl-C ends the process at once. */
    private Summary solve(AccountsFile lines, RunInputs inputs, Universe universe, Mandate defaults, Options given)
            throws IOException, ReflectiveOperationException {
        try (ResultsFile results = ResultsFile.open(out, inputs, resume)) {
            console.note(inputs.piped().stream()
                    .map(flag -> flag + " is read from a pipe, so this run cannot be resumed")
                    .toList());
            BatchRun run = new BatchRun(lines, results);
            try (Interrupts interrupts = new Interrupts();
                    BatchBar bar = new BatchBar(console)) {
                Options options = given.toBuilder()
                        .cancellation(interrupts.cancellation())
                        .build();
                AccountSolver each = new AccountSolver(
                        universe, defaults, options.toBuilder().threads(1).build(), shared.notes());
                return run.finish(each, options, bar);
            }
        }
    }

    private int report(Summary summary) {
        console.out().print(summary.report());
        console.out().flush();
        if (summary.done() < summary.accounts()) {
            console.err().println("cardopt: interrupted; the same command with --resume finishes the run");
            return ExitCode.INTERRUPTED;
        }
        return summary.failed() == 0 ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
    }
}
