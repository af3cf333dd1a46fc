package io.cardopt.internal.io.table;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The bytes of a file, a pipe or standard input, unpacked if they are gzip. They can be read once. */
public final class Source {
    private static final int BUFFER = 1 << 16;

    /** Enough unpacked bytes to tell the ratio of compression. */
    private static final long SAMPLE = 1 << 26;

    /** What to do with an open source. */
    public interface Reading<T> {
        T from(Source source) throws IOException;
    }

    private final Path file;
    private final long size;
    private final Counted stored;
    private InputStream bytes;
    private boolean packed;

    private Source(Path file, InputStream stream, long size) {
        this.file = file;
        this.size = size;
        stored = new Counted(stream);
        bytes = new BufferedInputStream(stored, BUFFER);
    }

    /** Returns whether the name is "-", which stands for standard input. */
    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** Returns whether the file can be read more than once. */
    public static boolean isRegularFile(Path file) {
        return !isStandardInput(file) && Files.isRegularFile(file);
    }

    /** Opens the file, reads it and closes it. Every failure is an {@link InputException}. */
    public static <T> T read(Path file, Reading<T> reading) {
        try {
            if (isStandardInput(file)) {
                return new Source(file, System.in, 0).unpackFor(reading);
            }
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new InputException(file, "this is a directory, not a file");
            }
            // The stream of a channel seeks, which a pipe cannot do.
            boolean regular = attributes.isRegularFile();
            try (InputStream stream = regular ? Files.newInputStream(file) : new FileInputStream(file.toFile())) {
                return new Source(file, stream, regular ? attributes.size() : 0).unpackFor(reading);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static InputException failure(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(file, "there is no such file");
        }
        if (cause instanceof AccessDeniedException) {
            return new InputException(file, "there is no permission to read it");
        }
        if (cause instanceof ZipException || cause instanceof EOFException) {
            return new InputException(file, "the compressed data is damaged or cut short");
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return new InputException(file, "it cannot be read: " + reason);
    }

    private <T> T unpackFor(Reading<T> reading) throws IOException {
        packed = startsWith(0x1F, 0x8B);
        if (!packed) {
            return reading.from(this);
        }
        try (InputStream unpacked = new GZIPInputStream(bytes, BUFFER)) {
            bytes = new BufferedInputStream(unpacked, BUFFER);
            return reading.from(this);
        }
    }

    public Path file() {
        return file;
    }

    public InputStream bytes() {
        return bytes;
    }

    /** Returns whether the bytes lie in a file as they are read, so that it can be mapped. */
    public boolean isPlainFile() {
        return size > 0 && !packed;
    }

    /** Returns whether the unread bytes start so. A negative value matches any byte. */
    public boolean startsWith(int... prefix) throws IOException {
        byte[] start = peek(prefix.length);
        for (int i = 0; i < prefix.length; i++) {
            if (i == start.length || (prefix[i] >= 0 && start[i] != (byte) prefix[i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns up to this many of the next bytes, and leaves them unread. */
    byte[] peek(int count) throws IOException {
        bytes.mark(count);
        byte[] start = bytes.readNBytes(count);
        bytes.reset();
        return start;
    }

    /** Returns the share of the file that has been read, or 1 if its size is not known. */
    double shareRead() {
        return size == 0 ? 1 : Math.min(1, (double) stored.count / size);
    }

    /** Refuses a text that is too long, as soon as the bytes that have come so far show it. */
    void requireWithinLimit(long bytesSoFar) {
        Limits.requireBytes(file, (double) size, "holds");
        if (bytesSoFar > SAMPLE) {
            Limits.requireBytes(file, bytesSoFar / shareRead(), packed ? "unpacks to about" : "holds at least");
        }
    }

    private static final class Counted extends FilterInputStream {
        private long count;

        Counted(InputStream stream) {
            super(stream);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            count += Math.max(read, 0);
            return read;
        }

        /** Gzip looks for a further member only if bytes are promised, and a pipe's may just be late. */
        @Override
        public int available() {
            return 1;
        }
    }
}
