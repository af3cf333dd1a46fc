package io.cardopt.internal.io.batch;

import io.cardopt.internal.io.report.AccountId;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of a run, one a line. They are copied to a scratch file first, so that they may come from a pipe, are
 * known to be readable before any is solved, and cannot change during the run.
 */
public final class AccountsFile implements Closeable {
    /**
     * One account.
     *
     * @param number its line, counted from 1 with the blank ones
     * @param text fetches it, so that an account that waits for its turn takes no room
     * @param earlier the first line with the same id, or 0 if this is it
     */
    public record Line(
            long number, Supplier<String> text, @Nullable AccountId id, long earlier) {}

    private final Scratch copy;
    private final Fingerprint content = new Fingerprint();
    private final RepeatedIds.Census census = new RepeatedIds.Census();
    private long count;
    private String first = "";
    private String last = "";

    private AccountsFile(Scratch copy) {
        this.copy = copy;
    }

    /** Reads the file, or throws {@link InputException}. The copy lies beside another file, and outlives no process. */
    public static AccountsFile read(Path file, Path neighbour) throws IOException {
        AccountsFile accounts = new AccountsFile(new Scratch(neighbour));
        try {
            accounts.fill(file);
            return accounts;
        } catch (IOException | RuntimeException e) {
            accounts.close();
            throw e;
        }
    }

    private void fill(Path file) throws IOException {
        try {
            Source.read(file, source -> {
                // A first piece shows that its line is too long, even once a byte-order mark is gone.
                LinePieces lines = new LinePieces(new TextFile(source), Account.LONGEST + 2);
                long number = 0;
                for (String start = lines.nextLine(); start != null; start = lines.nextLine()) {
                    add(++number, bare(start), lines);
                }
                return count;
            });
        } catch (UncheckedIOException e) {
            throw e.getCause(); // The copy's failure. The source would have taken the blame for a checked one.
        }
        copy.flush();
        requireLines(file);
    }

    /** Files that were joined have a byte-order mark within, and some tools end a file with Ctrl-Z. */
    private static String bare(String line) {
        String text = line.startsWith("\uFEFF") ? line.substring(1) : line;
        return text.stripTrailing().equals("\u001A") ? "" : text;
    }

    /** Keeps the start of a line alone. The fingerprint is of all of it. */
    private void add(long number, String start, LinePieces line) throws IOException {
        for (String piece = start; piece != null; piece = line.more()) {
            content.addPiece(piece);
            last = piece.isBlank() ? last : piece.strip();
        }
        if (content.endText()) {
            first = count++ == 0 ? start.strip() : first;
            copy.add(number, start.length() > Account.LONGEST ? start : start.stripTrailing());
            census.add(Account.parse(start).id());
        }
    }

    private void requireLines(Path file) {
        if (count == 0) {
            throw new InputException(file, "there is no account in it");
        }
        boolean isArray = first.startsWith("[") && last.endsWith("]");
        if (isArray || (first.equals("{") && last.equals("}"))) {
            throw new InputException(
                    file,
                    "this is " + (isArray ? "a JSON array" : "JSON on several lines")
                            + ", but each account must be an object on a line of its own, as from jq -c '"
                            + (isArray ? ".[]'" : ".'"));
        }
    }

    public long count() {
        return count;
    }

    /** Returns the fingerprint of the accounts, whatever their encoding, their line ends and their blank lines. */
    public String fingerprint() {
        return content.toString();
    }

    /** Returns the accounts from the start. A failure to read the copy is an {@link UncheckedIOException}. */
    public Iterator<Line> lines() {
        RepeatedIds repeated = new RepeatedIds(census);
        return Stream.iterate(copy.first(), copy::after)
                .limit(count)
                .map(entry -> line(entry, repeated))
                .iterator();
    }

    private Line line(Scratch.Entry entry, RepeatedIds repeated) {
        AccountId id = Account.parse(copy.text(entry)).id();
        long earlier = id == null ? 0 : repeated.earlierLine(id, entry.number());
        return new Line(entry.number(), () -> copy.text(entry), id, earlier);
    }

    @Override
    public void close() throws IOException {
        copy.close();
    }
}
