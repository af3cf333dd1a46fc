package io.cardopt.internal.io.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SHA-256 of an input. Fingerprints are stored, so how one is formed must not change. */
public final class Fingerprint {
    static final String PREFIX = "sha256:";

    /** Stands for an input that can be read only once, and so cannot be compared with a later one. */
    static final String PIPE = "pipe";

    private MessageDigest digest;

    /** The digest with the blanks that follow the last piece, which count only if more text comes. */
    private @Nullable MessageDigest withBlanks;

    private @Nullable String finished;

    Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }

    /** Returns the fingerprint of some texts in their order. */
    public static String ofTexts(List<String> texts) {
        Fingerprint all = new Fingerprint();
        texts.forEach(all::add);
        return all.toString();
    }

    /** Returns that of the unpacked content of files, and of the files in folders, wherever they lie. */
    public static String ofFiles(List<Path> paths) {
        if (paths.stream().anyMatch(Fingerprint::isPipe)) {
            return PIPE;
        }
        return ofTexts(paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? filesIn(path).stream() : Stream.of(path))
                .map(file -> Source.read(file, Fingerprint::ofBytes))
                .toList());
    }

    private static boolean isPipe(Path path) {
        return Source.isStandardInput(path)
                || path.toString().matches("/dev/(stdin|fd/\\d+)")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Hidden files and a spreadsheet's lock files come and go, and are never read. */
    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
                    .filter(file -> !String.valueOf(file.getFileName()).matches("(\\.|~\\$).*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, "the folder cannot be listed");
        }
    }

    private static String ofBytes(Source source) throws IOException {
        Fingerprint content = new Fingerprint();
        source.bytes().transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), content.digest));
        return content.toString();
    }

    void add(String text) {
        digest.update((text + "\n").getBytes(UTF_8));
    }

    /** Adds a piece of a text. With {@link #endText} that is {@link #add} of the whole, stripped of blanks. */
    void addPiece(String piece) {
        String text = withBlanks == null ? piece.stripLeading() : piece;
        String body = text.stripTrailing();
        if (!body.isEmpty()) {
            digest = withBlanks == null ? digest : withBlanks;
            digest.update(body.getBytes(UTF_8));
            withBlanks = copy(digest);
        }
        if (withBlanks != null) {
            withBlanks.update(text.substring(body.length()).getBytes(UTF_8));
        }
    }

    /** Ends a text, and returns whether it counts, which one of blanks alone does not. */
    boolean endText() {
        boolean counts = withBlanks != null;
        if (counts) {
            add("");
        }
        withBlanks = null;
        return counts;
    }

    private static MessageDigest copy(MessageDigest digest) {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError("the JDK's SHA-256 can be cloned", e);
        }
    }

    /** Ends the input, and returns the fingerprint. */
    @Override
    public String toString() {
        if (finished == null) {
            finished = PREFIX + HexFormat.of().formatHex(digest.digest());
        }
        return finished;
    }
}
