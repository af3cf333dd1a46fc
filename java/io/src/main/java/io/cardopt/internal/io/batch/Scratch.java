package io.cardopt.internal.io.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbered texts in a file that outlives no process. They are written once, and then any thread may read any of them.
 * A failure to do either is an {@link UncheckedIOException}.
 */
final class Scratch implements Closeable {
    private static final int HEADER = Long.BYTES + Integer.BYTES;

    /** Where a text lies. */
    record Entry(long number, long position, int bytes) {}

    private final FileChannel file;
    private final DataOutputStream out;

    /** Makes the file beside another one. */
    Scratch(Path neighbour) throws IOException {
        Path path = neighbour.resolveSibling(
                ".cardopt-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".accounts");
        file = FileChannel.open(path, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    void add(long number, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            out.writeLong(number);
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the writing. */
    void flush() throws IOException {
        out.flush();
    }

    Entry first() {
        return entryAt(0);
    }

    Entry after(Entry entry) {
        return entryAt(entry.position + entry.bytes);
    }

    String text(Entry entry) {
        return new String(read(entry.position, entry.bytes).array(), UTF_8);
    }

    private Entry entryAt(long position) {
        ByteBuffer header = read(position, HEADER);
        return new Entry(header.getLong(), position + HEADER, header.getInt());
    }

    private ByteBuffer read(long position, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("the copy of the accounts was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
