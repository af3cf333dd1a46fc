package io.cardopt.internal.io.batch;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.report.AccountId;
import io.cardopt.internal.io.report.Assumption;
import io.cardopt.internal.io.report.JsonReport;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Portfolio;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Turns one account's JSON into its result. It keeps nothing between accounts, and any number of threads may share it.
 */
public final class AccountSolver {
    private final Universe universe;
    private final Mandate defaults;
    private final Options options;
    private final List<String> notes;

    /** Takes the options of each solve, with its threads. Every result carries the notes on the universe's input. */
    public AccountSolver(Universe universe, Mandate defaults, Options options) {
        this(universe, defaults, options, universe.input().notes());
    }

    /**
     * Takes the notes too.
     *
     * @throws IllegalArgumentException if the defaults are wrong whatever an account adds
     */
    public AccountSolver(Universe universe, Mandate defaults, Options options, List<String> notes) {
        universe.problem(defaults.asDefaults());
        this.universe = universe;
        this.defaults = defaults;
        this.options = options;
        this.notes = List.copyOf(notes);
    }

    /**
     * Solves an account. Whatever is wrong with it, or fails in its solve, gives a result with the status "error". A
     * lack of memory passes through, as it is not this account's fault.
     *
     * @param place what starts the message of an error, such as "line 7"; it may be empty
     * @throws CancellationException if the options' switch or an interrupt may have cut the solve short
     */
    public ResultLine solve(String account, String place) {
        JsonObject line = Account.parse(account);
        ResultLine result;
        try {
            result = solve(line);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            String cause = e instanceof IllegalArgumentException ? e.getMessage() : "the solve failed: " + e;
            result = ResultLine.error(line.id(), (place.isEmpty() ? "" : place + ": ") + cause);
        }
        if (options.cancellation().filter(Cancellation::isCancelled).isPresent()
                || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve was cancelled");
        }
        return result;
    }

    private ResultLine solve(JsonObject line) {
        Account account = new Account(line, defaults, options);
        Portfolio portfolio = universe.problem(account.mandate()).solve(account.options());
        AccountId id = line.id();
        List<String> all = Stream.concat(notes.stream(), universe.notesOnRules(account.mandate()).stream())
                .distinct()
                .toList();
        return new ResultLine(
                id,
                Text.name(portfolio.status()),
                portfolio.message(),
                portfolio.exists(),
                JsonReport.ofAccount(
                        id, portfolio, Assumption.after(all, account.mandate().aim())));
    }
}
