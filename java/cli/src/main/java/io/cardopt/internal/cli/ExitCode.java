package io.cardopt.internal.cli;

/** The exit codes, on which scripts rely. */
final class ExitCode {
    static final int SUCCESS = 0;
    static final int NO_PORTFOLIO = 1;
    static final int ERROR = 2;

    /** What a shell reports for a process that SIGINT ended. */
    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
