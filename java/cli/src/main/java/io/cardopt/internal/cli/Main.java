package io.cardopt.internal.cli;

import io.cardopt.internal.io.text.Text;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command, and turns every failure into one line and an exit code. */
public final class Main {
    private Main() {}

    /** Runs the command line and exits. */
    public static void main(String[] args) {
        // picocli would load these types at each start, and no flag takes one.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        int code = run(Console.standard(), args);
        StderrFilter.drain();
        System.exit(code);
    }

    /** Runs the command line, and returns its exit code. */
    public static int run(Console console, String... args) {
        try {
            CommandLine parser = parser(console);
            int code = new CommandLine.RunLast().execute(parser.parseArgs(args));
            return console.out().checkError() ? fail(console, "standard output cannot be written") : code;
        } catch (CommandLine.ExecutionException e) {
            return fail(console, describe(e.getCause() == null ? e : e.getCause()));
        } catch (RuntimeException | Error e) {
            return fail(console, describe(e));
        }
    }

    private static CommandLine parser(Console console) {
        return new CommandLine(new RootCommand())
                .addSubcommand(new PortfolioCommand(console))
                .addSubcommand(new FrontierCommand(console))
                .addSubcommand(new BatchCommand(console))
                .addSubcommand(new CheckCommand(console))
                .addSubcommand(new RegressCommand(console))
                .addSubcommand(new PcaCommand(console))
                .addSubcommand(new BackendsCommand(console))
                .addSubcommand(new CompletionCommand(console))
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(console.out())
                .setErr(console.err());
    }

    /** Returns what a user is told of a failure. */
    public static String describe(Throwable failure) {
        if (failure instanceof UnmatchedArgumentException unmatched) {
            String command = unmatched.getCommandLine().getCommandSpec().qualifiedName();
            return failure.getMessage() + "; see " + command + " --help";
        }
        if (failure instanceof ParameterException || failure instanceof IllegalArgumentException) {
            return String.valueOf(failure.getMessage());
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return "out of memory (" + cause.getMessage() + "); allow more, as with JAVA_OPTS=-Xmx8g";
            }
        }
        return isFromBackend(failure) ? "the back end failed: " + failure.getMessage() : "internal error: " + failure;
    }

    /** A back end reports a failure of its device or its library with this exception, and has no type of its own. */
    private static boolean isFromBackend(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        return failure instanceof IllegalStateException
                && trace.length > 0
                && trace[0].getClassName().matches("io\\.cardopt\\.(internal\\.)?(backend|nd4j)\\..*");
    }

    private static int fail(Console console, String message) {
        console.err().println("cardopt: " + Text.printable(message));
        return ExitCode.ERROR;
    }
}
