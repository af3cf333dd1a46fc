package io.cardopt.internal.cli;

import io.cardopt.Progress;
import io.cardopt.internal.io.text.Text;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;

/** One line on a terminal that is drawn over as the solve goes on, and erased when it ends. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(100);

    /** A line that wrapped could not be drawn over. */
    private static final int WIDTH = 79;

    private static final String ERASE = "\r\u001B[K";

    private final PrintWriter terminal;
    private Duration due = INTERVAL;
    private boolean drawn;

    ProgressLine(PrintWriter terminal) {
        this.terminal = terminal;
    }

    /** Returns the time and what is known of best, bound, gap and nodes. */
    static String describe(Progress progress) {
        StringBuilder line =
                new StringBuilder(Text.format("%.2f s", progress.elapsed().toNanos() / 1e9));
        progress.best().ifPresent(best -> line.append("  best ").append(Text.value(best)));
        progress.bound().ifPresent(bound -> line.append("  bound ").append(Text.value(bound)));
        progress.gap().ifPresent(gap -> line.append("  gap ").append(Text.gap(gap)));
        if (progress.violation().isPresent()) {
            line.append("  iteration ").append(progress.iterations());
        } else {
            line.append("  nodes ").append(progress.nodes());
        }
        return line.toString();
    }

    @Override
    public void accept(Progress progress) {
        if (progress.elapsed().plus(INTERVAL).compareTo(due) < 0) {
            due = INTERVAL; // A further solve has begun, with a clock of its own.
        }
        if (progress.elapsed().compareTo(due) >= 0) {
            due = progress.elapsed().plus(INTERVAL);
            String line = describe(progress);
            drawn = true;
            draw(line.substring(0, Math.min(WIDTH, line.length())));
        }
    }

    @Override
    public void close() {
        if (drawn) {
            draw("");
        }
    }

    private void draw(String line) {
        terminal.print(ERASE + line);
        terminal.flush();
    }
}
