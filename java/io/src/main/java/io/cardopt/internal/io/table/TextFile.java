package io.cardopt.internal.io.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Optional;

/** The text of a source, in the encoding that its bytes show. With no mark, what is not UTF-8 is Windows-1252. */
public final class TextFile extends Reader {
    private static final int HEAD_LENGTH = 1 << 20;
    private static final int BUFFER = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Source source;
    private final boolean marked;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer text = CharBuffer.allocate(HEAD_LENGTH);
    private final String head;
    private long bytesRead;
    private boolean ended;
    private boolean guessed;

    /** Starts to read, or throws {@link InputException} if the source is in another {@link Format}. */
    public TextFile(Source source) throws IOException {
        this.source = source;
        Format.refuseByBytes(source);
        Optional<Charset> charset = markedCharset(source);
        marked = charset.isPresent();
        decoder = charset.orElse(UTF_8).newDecoder();
        decodeMore();
        if (text.hasRemaining() && text.get(0) == '\uFEFF') {
            text.get();
        }
        head = text.toString();
        Format.refuseByText(source.file(), head);
    }

    /** Returns the first million characters or so, whatever has been read since. */
    public String head() {
        return head;
    }

    /** Returns whether some bytes so far were taken as Windows-1252. */
    boolean isGuessed() {
        return guessed;
    }

    public Source source() {
        return source;
    }

    /** UTF-16 with no mark still shows itself, by the zero bytes of its first two characters. */
    private static Optional<Charset> markedCharset(Source source) throws IOException {
        if (source.startsWith(0xEF, 0xBB, 0xBF)) {
            return Optional.of(UTF_8);
        }
        if (source.startsWith(0xFF, 0xFE, 0, 0) || source.startsWith(0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (source.startsWith(0xFF, 0xFE) || source.startsWith(-1, 0, -1, 0)) {
            return Optional.of(UTF_16LE);
        }
        return source.startsWith(0xFE, 0xFF) || source.startsWith(0, -1, 0, -1)
                ? Optional.of(UTF_16BE)
                : Optional.empty();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (!text.hasRemaining()) {
            decodeMore();
        }
        if (!text.hasRemaining()) {
            return -1;
        }
        int count = Math.min(length, text.remaining());
        text.get(buffer, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        text.clear();
        while (text.remaining() > 1 && (bytes.hasRemaining() || !ended)) {
            CoderResult result = decoder.decode(bytes, text, ended);
            if (result.isError() && marked) {
                throw new InputException(
                        source.file(), "it starts as " + decoder.charset() + " text, but is damaged or binary");
            }
            if (result.isError() && text.hasRemaining()) {
                guessed = true;
                text.put(new String(new byte[] {bytes.get()}, WINDOWS));
            } else if (result.isUnderflow() && !ended) {
                readBytes();
            }
        }
        text.flip();
        refuseBinary();
    }

    private void readBytes() throws IOException {
        bytes.compact();
        int count = source.bytes().read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        bytesRead += Math.max(count, 0);
        source.requireWithinLimit(bytesRead);
    }

    private void refuseBinary() {
        char[] characters = text.array();
        for (int i = 0, end = text.limit(); i < end; i++) {
            if (characters[i] == '\0') {
                throw new InputException(source.file(), "this is a binary file, not text");
            }
        }
    }

    /** The source is closed by whoever opened it. */
    @Override
    public void close() {}
}
