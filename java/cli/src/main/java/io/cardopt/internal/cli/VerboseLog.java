package io.cardopt.internal.cli;

import io.cardopt.Phase;
import io.cardopt.Progress;
import io.cardopt.Statistics;
import io.cardopt.internal.io.text.Text;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;

/** Logs each iteration and each better portfolio, the proof now and then, and at the end the time by phase. */
final class VerboseLog implements Consumer<Progress> {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final PrintWriter log;
    private Phase phase = Phase.SETUP;
    private double best = Double.POSITIVE_INFINITY;
    private Duration due = Duration.ZERO;

    VerboseLog(PrintWriter log) {
        this.log = log;
    }

    @Override
    public void accept(Progress progress) {
        double latest = progress.best().orElse(best);
        boolean news = progress.violation().isPresent() || latest < best || progress.phase() != phase;
        if (news || progress.elapsed().compareTo(due) >= 0) {
            phase = progress.phase();
            best = latest;
            due = progress.elapsed().plus(INTERVAL);
            StringBuilder line =
                    new StringBuilder(Text.format("%-11s %s", Text.name(phase), ProgressLine.describe(progress)));
            progress.violation().ifPresent(violation -> line.append(Text.format("  violation %.2e", violation)));
            progress.penalty().ifPresent(penalty -> line.append(Text.format("  penalty %.2e", penalty)));
            log.println(line);
        }
    }

    void summarize(Statistics work) {
        log.println(Text.format(
                "iterations %d, Newton steps %d, gradients %d, Hessian products %d, exchanges %d, nodes %d",
                work.iterations(),
                work.newtonSteps(),
                work.gradients(),
                work.hessianProducts(),
                work.exchanges(),
                work.nodes()));
        for (Phase part : Phase.values()) {
            log.println(Text.format(
                    "time in %-11s %8.3f s", Text.name(part), work.time(part).toNanos() / 1e9));
        }
    }
}
