package io.cardopt.internal.cli;

/** The exit codes, on which scripts rely. */
public final class ExitCode {
    public static final int SUCCESS = 0;
    public static final int NO_PORTFOLIO = 1;
    public static final int ERROR = 2;

    /** What a shell reports for a process that SIGINT ended. */
    public static final int INTERRUPTED = 130;

    private ExitCode() {}
}
