package io.cardopt.internal.cli;

import io.cardopt.internal.io.batch.Summary;
import io.cardopt.internal.io.text.Text;
import java.util.function.Consumer;

/** The progress of a batch, on a terminal alone. It is drawn over as results come, and erased at the end. */
final class BatchBar implements Consumer<Summary>, AutoCloseable {
    private static final long INTERVAL_NANOS = 100_000_000;
    private static final int CELLS = 20;

    /** A line that wrapped could not be drawn over. */
    private static final int WIDTH = 79;

    private final Console console;
    private long due = System.nanoTime();

    BatchBar(Console console) {
        this.console = console;
    }

    @Override
    public void accept(Summary progress) {
        if (console.errIsTerminal() && System.nanoTime() - due >= 0) {
            due = System.nanoTime() + INTERVAL_NANOS;
            draw(describe(progress.done(), progress.accounts(), progress.failed(), progress.rate()));
        }
    }

    static String describe(long done, long accounts, long failed, double rate) {
        int filled = (int) (CELLS * done / accounts);
        String line = "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + done + "/" + accounts;
        if (rate > 0) {
            long left = Math.round((double) (accounts - done) / rate);
            line += Text.format("  %.1f/s  %d:%02d:%02d left", rate, left / 3600, left / 60 % 60, left % 60);
        }
        return failed > 0 ? line + "  " + failed + " failed" : line;
    }

    @Override
    public void close() {
        if (console.errIsTerminal()) {
            draw("");
        }
    }

    private void draw(String line) {
        console.err()
                .append("\r\u001B[K")
                .append(line, 0, Math.min(WIDTH, line.length()))
                .flush();
    }
}
