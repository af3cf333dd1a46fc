package io.cardopt.internal.io.batch;

import io.cardopt.Options;
import io.cardopt.internal.io.batch.AccountsFile.Line;
import io.cardopt.portfolio.internal.InOrder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;

/** Completes an output, whose line i is the result of account i. */
public final class BatchRun {
    /**
     * Results are small, so the other threads can go on for about as long as one account takes to reach its time limit.
     */
    private static final int LEAD = 512;

    private final Iterator<Line> accounts;
    private final ResultsFile output;
    private final Summary summary;

    /** Reads the results that are there, and refuses them unless they are those of the first accounts. */
    public BatchRun(AccountsFile accounts, ResultsFile output) throws IOException {
        this.accounts = accounts.lines();
        this.output = output;
        summary = new Summary(accounts.count());
        output.replay(this::keep);
        summary.startSolving();
    }

    private void keep(ResultLine stored) {
        if (!accounts.hasNext()) {
            throw new IllegalArgumentException("is one more than there are accounts");
        }
        Line account = accounts.next();
        // A release with no limit on the length may have found an id beyond where this one looks.
        boolean isIdUnknown = account.id() == null && account.text().get().length() > Account.LONGEST;
        if (!isIdUnknown && !Objects.equals(stored.id(), account.id())) {
            throw new IllegalArgumentException("is not the result of line " + account.number() + " of the accounts");
        }
        summary.add(stored);
    }

    /**
     * Solves the other accounts, until the options' switch ends it.
     *
     * @param options its threads are the number of accounts that are solved at once
     * @param progress is told at the start and after each result
     */
    public Summary finish(AccountSolver solver, Options options, Consumer<Summary> progress) throws IOException {
        progress.accept(summary);
        try {
            new InOrder(options, LEAD).run(accounts, account -> solve(account, solver), result -> {
                store(result);
                progress.accept(summary);
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return summary;
    }

    private static ResultLine solve(Line account, AccountSolver solver) {
        String place = "line " + account.number();
        return account.earlier() == 0
                ? solver.solve(account.text().get(), place)
                : ResultLine.error(
                        account.id(),
                        place + ": the id " + account.id() + " is a duplicate of line " + account.earlier());
    }

    private void store(ResultLine result) {
        try {
            output.append(result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        summary.add(result);
    }
}
