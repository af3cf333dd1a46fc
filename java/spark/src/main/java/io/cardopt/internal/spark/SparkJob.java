package io.cardopt.internal.spark;

import io.cardopt.Options;
import io.cardopt.internal.cli.BatchFlags;
import io.cardopt.internal.cli.Console;
import io.cardopt.internal.cli.ExitCode;
import io.cardopt.internal.cli.Main;
import io.cardopt.internal.io.batch.Summary;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cardopt batch} for spark-submit. */
@Command(
        name = "spark-submit JOB.jar",
        description = "Find the best portfolio for each of many accounts, on Spark.",
        customSynopsis = "spark-submit JOB.jar INPUT --accounts PATH --out PATH [FLAG]...",
        sortOptions = false,
        footer = {
            "%nINPUT, the flags and the accounts are as for cardopt batch. The files of INPUT,",
            "--assets, --current and --benchmark-weights lie on the driver. A solve has at",
            "most spark.task.cpus threads.",
            "%nExit code: 0 if every account has a portfolio, 1 if not, 2 on bad input.",
            "%nExample:",
            "  spark-submit JOB.jar --prices examples/prices.csv --max-assets 10 \\",
            "      --accounts examples/accounts.jsonl --out results.parquet"
        })
public final class SparkJob implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Option(
            names = "--accounts",
            paramLabel = "PATH",
            required = true,
            description = "The accounts as JSON Lines or Parquet: a file, a folder or a pattern.")
    String accounts = "";

    @Option(
            names = "--out",
            paramLabel = "PATH",
            required = true,
            description = "A new folder for the results: Parquet if it ends in .parquet, otherwise JSON Lines.")
    String out = "";

    @Mixin
    BatchFlags shared = new BatchFlags();

    @Option(names = "--help", usageHelp = true, description = "Print this help.")
    boolean help;

    private SparkJob(Console console) {
        this.console = console;
    }

    /** Runs the job. It calls for an exit only on failure, as a cluster manager may take any exit for one. */
    public static void main(String[] args) {
        int code = run(Console.standard(), args);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        if (code != ExitCode.SUCCESS) {
            System.exit(code);
        }
    }

    static int run(Console console, String... args) {
        CommandLine parser = new CommandLine(new SparkJob(console))
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(console.out());
        try {
            return new CommandLine.RunLast().execute(parser.parseArgs(args));
        } catch (CommandLine.ExecutionException e) {
            return fail(console, e.getCause() == null ? e : e.getCause());
        } catch (RuntimeException | Error e) {
            return fail(console, e);
        }
    }

    private static int fail(Console console, Throwable failure) {
        console.err().println("cardopt: " + Text.printable(describe(failure)));
        return ExitCode.ERROR;
    }

    /** Spark wraps what an executor refuses, and has logged the whole of a task's failure. */
    private static String describe(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IllegalArgumentException || cause instanceof CommandLine.ParameterException) {
                return Main.describe(cause);
            }
            if (cause instanceof OutOfMemoryError) {
                return "out of memory (" + cause.getMessage() + "); raise --driver-memory or --executor-memory";
            }
        }
        return "the job failed: " + failure.toString().lines().findFirst().orElse("");
    }

    @Override
    public Integer call() throws IOException {
        Mandate defaults = shared.defaults(null);
        if (accounts.isEmpty() || out.isEmpty()) {
            throw new IllegalArgumentException(
                    (out.isEmpty() ? "--out" : "--accounts") + " needs a path, but is empty");
        }
        Options.Builder options = shared.options(defaults);
        if (command.findOption("--threads").originalStringValues().isEmpty()) {
            options.threads(Integer.MAX_VALUE); // The default is the driver's number of cores.
        }
        SparkSession spark = SparkSession.builder().getOrCreate();
        Notes onAccounts = new Notes();
        JobRun run = new JobRun(spark, accounts, out, onAccounts);
        console.note(onAccounts.lines());
        Summary summary = run.solve(Shipment.broadcast(spark, read(defaults), options.build()));
        console.out().print(summary.report());
        console.out().flush();
        return summary.failed() == 0 ? ExitCode.SUCCESS : ExitCode.NO_PORTFOLIO;
    }

    private Shipment.Contents read(Mandate defaults) {
        ShippedFiles table = shared.assets().map(ShippedFiles::of).orElse(null);
        Universe universe = shared.read(defaults, console);
        ShippedFiles mv = shared.mv()
                .map(prefix -> ShippedFiles.of(prefix, List.of(".txt", ".rho", ".bds", ".mat")))
                .orElse(null);
        return new Shipment.Contents(
                universe.input().risk(),
                shared.texts(),
                universe.benchmarkWeights(),
                universe.input().lastPrices(),
                universe.holdings().orElse(null),
                table,
                mv,
                shared.notes());
    }
}
