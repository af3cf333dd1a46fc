package io.cardopt.internal.io.batch;

import io.cardopt.Status;
import io.cardopt.internal.io.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The counts of a whole output, with the results of earlier runs. */
public final class Summary {
    private static final int EXAMPLES = 5;

    private final long accounts;
    private final Map<String, Long> statuses = new LinkedHashMap<>();
    private final List<String> firstFailures = new ArrayList<>();
    private long done;
    private long failed;
    private long kept;
    private long began;

    public Summary(long accounts) {
        this.accounts = accounts;
        for (Status status : Status.values()) {
            statuses.put(Text.name(status), 0L);
        }
    }

    public void add(ResultLine result) {
        done++;
        statuses.merge(result.status(), 1L, Long::sum);
        if (!result.hasPortfolio() && failed++ < EXAMPLES) {
            String name = result.id() == null ? "no id" : result.id().text();
            firstFailures.add(Text.printable(name + ": " + result.status() + ": " + result.message()));
        }
    }

    /** Counts all results so far as those of earlier runs, and starts the clock. */
    public void startSolving() {
        kept = done;
        began = System.nanoTime();
    }

    public long accounts() {
        return accounts;
    }

    /** Returns the number of results. */
    public long done() {
        return done;
    }

    /** Returns the number of results with no portfolio. */
    public long failed() {
        return failed;
    }

    /** Returns the accounts a second of this run. */
    public double rate() {
        return (double) (done - kept) / seconds();
    }

    private double seconds() {
        return (double) Math.max(1, System.nanoTime() - began) / 1e9;
    }

    /** Returns the summary for people. */
    public String report() {
        StringBuilder text = new StringBuilder(Text.format(
                "%s%d account%s: %d with a portfolio, %d without\n",
                done < accounts ? done + " of " : "", accounts, accounts == 1 ? "" : "s", done - failed, failed));
        statuses.forEach((status, count) -> {
            if (count > 0) {
                text.append(Text.format("  %-10s %9d\n", Text.printable(status), count));
            }
        });
        if (kept > 0) {
            text.append(kept).append(" kept from before\n");
        }
        if (done > kept) {
            text.append(Text.format("%d done in %.2f s, %.1f a second\n", done - kept, seconds(), rate()));
        }
        if (failed > 0) {
            text.append(failed > EXAMPLES ? "The first " + EXAMPLES + " without" : "Without")
                    .append(" a portfolio:\n");
            firstFailures.forEach(line -> text.append("  ").append(line).append('\n'));
        }
        return text.toString();
    }
}
