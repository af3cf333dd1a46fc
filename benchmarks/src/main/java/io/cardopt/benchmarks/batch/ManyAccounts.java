package io.cardopt.benchmarks.batch;

import io.cardopt.benchmarks.batch.WatchedRun.Mark;
import io.cardopt.benchmarks.batch.WatchedRun.Memory;
import io.cardopt.benchmarks.contest.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs {@code ./cardopt batch --no-proof} on a {@link Book}, on two threads and on one: {@code ManyAccounts [accounts
 * [accounts on one thread]]}, 10,000 by default. The whole run includes the start, the reading and the compiler's
 * warm-up. The steady rate leaves out the first fifth of the accounts, so that runs of different lengths compare. The
 * checkout in CARDOPT_EARLIER, if there is one, runs on the same files on two threads.
 */
public final class ManyAccounts {
    private final Path folder;
    private final Book book;
    private final List<String> model;

    private record Rates(double whole, double steady) {}

    private ManyAccounts(Path folder) throws IOException {
        this.folder = folder;
        book = new Book(folder);
        model = book.model();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        int accounts = args.length > 0 ? Integer.parseInt(args[0]) : 10_000;
        Path folder = Files.createTempDirectory("cardopt-batch");
        try {
            new ManyAccounts(folder).compare(accounts, args.length > 1 ? Integer.parseInt(args[1]) : accounts);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> file.toFile().delete());
            }
            Files.delete(folder);
        }
    }

    private void compare(int onTwo, int onOne) throws IOException, InterruptedException {
        Checkout own = Checkout.own();
        Optional<Checkout> earlier = Checkout.earlier();
        for (Checkout checkout : Stream.concat(Stream.of(own), earlier.stream()).toList()) {
            // A launcher's first call builds the program.
            System.out.print(WatchedRun.text(List.of(checkout.launcher(), "--version")));
        }
        System.out.printf(Locale.ROOT, "%n%,d assets, %d factors, k = 30 to 60%n%n", Book.ASSETS, Book.FACTORS);
        System.out.println(
                "| threads | back end | accounts | with a portfolio | at a limit | seconds | a second, whole run"
                        + " | a second, steady | live heap at 10% and 95%, MB | resident at 10% and 95%, MB |");
        System.out.println("|" + "---|".repeat(10));
        Rates two = measure(own, "2", 2, onTwo);
        Rates one = measure(own, "1", 1, onOne);
        Optional<Rates> before =
                earlier.isPresent() ? Optional.of(measure(earlier.get(), "2, earlier", 2, onTwo)) : Optional.empty();
        System.out.printf(
                Locale.ROOT, "%nTwo threads against one: %.2f times at the steady rate", two.steady / one.steady);
        System.out.println(
                onTwo == onOne ? String.format(Locale.ROOT, ", %.2f over the whole run.", two.whole / one.whole) : ".");
        before.ifPresent(rates -> System.out.printf(
                Locale.ROOT,
                "%nAgainst the earlier checkout: %.2f times at the steady rate, %.2f over the whole run.%n",
                two.steady / rates.steady,
                two.whole / rates.whole));
    }

    /** A checkout whose C code did not build falls back to Java in silence, which would flatter the other one. */
    private static String backend(Path results) throws IOException {
        try (Stream<String> lines = Files.lines(results)) {
            return lines.findFirst().orElseThrow().replaceFirst(".*?\"backend\":\"?(\\w+).*", "$1");
        }
    }

    private Rates measure(Checkout checkout, String label, int threads, int accounts)
            throws IOException, InterruptedException {
        Path output = folder.resolve("results-" + label + ".jsonl");
        List<String> words = new ArrayList<>(List.of(checkout.launcher(), "batch", "--no-proof"));
        words.addAll(model);
        words.addAll(List.of("--threads=" + threads, "--accounts=" + book.accounts(accounts), "--out=" + output));
        try (WatchedRun run = new WatchedRun(words, output)) {
            run.await(Math.max(1, accounts / 10));
            Memory early = run.memory();
            Mark warm = run.await(accounts / 5);
            Mark late = run.await(accounts - accounts / 20);
            Memory last = run.memory();
            double seconds = run.await(accounts).seconds();
            String summary = run.summary();
            Rates rates = new Rates(
                    accounts / seconds, (double) (late.results() - warm.results()) / (late.seconds() - warm.seconds()));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %,d | %,.0f | %,.0f | %.1f | %.1f | %.1f | %.0f, %.0f | %.0f, %.0f |%n",
                    label,
                    backend(output),
                    accounts,
                    WatchedRun.number("(\\d+) with a portfolio", summary),
                    summary.contains("\n  limit ") ? WatchedRun.number("\n  limit +(\\d+)", summary) : 0.0,
                    seconds,
                    rates.whole,
                    rates.steady,
                    early.liveHeap(),
                    last.liveHeap(),
                    early.resident(),
                    last.resident());
            return rates;
        }
    }
}
