package io.cardopt.internal.io;

import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Limits;
import io.cardopt.internal.io.table.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** A matrix in NumPy's .npy format: mapped if the file holds this machine's doubles, and otherwise converted. */
final class NpyFile {
    /** The asymmetry that single precision explains, relative to the two standard deviations. */
    private static final double FLOAT_ROUNDING = 1e-5;

    private static final int TILE = 64;

    private final Source source;
    private final NpyHeader header;
    private final int size;
    private final int slabRows;
    private final DoubleBuffer[] slabs;

    private NpyFile(Source source, NpyHeader header, int slabBytes) {
        this.source = source;
        this.header = header;
        size = header.size();
        slabRows = Math.max(1, slabBytes / Double.BYTES / size);
        slabs = new DoubleBuffer[(size - 1) / slabRows + 1];
    }

    static SymmetricMatrix read(Source source) throws IOException {
        return read(source, Integer.MAX_VALUE);
    }

    static SymmetricMatrix read(Source source, int slabBytes) throws IOException {
        NpyFile file = new NpyFile(source, NpyHeader.read(source), slabBytes);
        file.load();
        try {
            return SymmetricMatrix.wrap(file.size, file.slabs);
        } catch (IllegalArgumentException e) {
            throw new InputException(source.file(), String.valueOf(e.getMessage()));
        }
    }

    private void load() throws IOException {
        if (source.isPlainFile()) {
            requireData(Files.size(source.file()) - header.length());
        }
        boolean doubles = header.entryBytes() == Double.BYTES;
        boolean aligned = header.length() % Double.BYTES == 0;
        if (source.isPlainFile() && doubles && aligned && header.order() == ByteOrder.nativeOrder()) {
            map();
        } else {
            convert();
        }
        if (!doubles) {
            evenOutRounding();
        }
    }

    private void requireData(long found) {
        if (found != header.dataBytes()) {
            throw new InputException(
                    source.file(),
                    (found < header.dataBytes() ? "the file is cut short" : "the file holds more than one array")
                            + ": a matrix of " + size + " rows takes " + header.dataBytes() + " bytes, but there are "
                            + found);
        }
    }

    private int bytesOf(int slab) {
        return Math.min(slabRows, size - slab * slabRows) * size * Double.BYTES;
    }

    private void map() throws IOException {
        try (FileChannel channel = FileChannel.open(source.file())) {
            long position = header.length();
            for (int s = 0; s < slabs.length; position += bytesOf(s++)) {
                slabs[s] = doubles(channel.map(FileChannel.MapMode.READ_ONLY, position, bytesOf(s)));
            }
        }
    }

    private static DoubleBuffer doubles(ByteBuffer bytes) {
        return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    private void convert() throws IOException {
        Limits.requireMemory(source.file(), (double) size * size * Double.BYTES);
        ByteBuffer row = ByteBuffer.allocate(size * header.entryBytes()).order(header.order());
        for (int i = 0; i < size; i++) {
            if (i % slabRows == 0) {
                slabs[i / slabRows] = doubles(ByteBuffer.allocateDirect(bytesOf(i / slabRows)));
            }
            int count = source.bytes().readNBytes(row.array(), 0, row.capacity());
            if (count < row.capacity()) {
                requireData((long) i * row.capacity() + count);
            }
            row.clear();
            for (int j = 0; j < size; j++) {
                put(i, j, header.entryBytes() == Double.BYTES ? row.getDouble() : row.getFloat());
            }
        }
        // Reading to the end also makes gzip compare its checksum.
        requireData(header.dataBytes() + source.bytes().readNBytes(1 << 20).length);
    }

    /** A product in single precision is symmetric to about seven digits, which a matrix of doubles may not be. */
    private void evenOutRounding() {
        double[] deviation = new double[size];
        for (int i = 0; i < size; i++) {
            deviation[i] = Math.sqrt(get(i, i));
        }
        for (int left = 0; left < size; left += TILE) {
            for (int i = left; i < size; i++) {
                for (int j = left; j < Math.min(i, left + TILE); j++) {
                    if (Math.abs(get(i, j) - get(j, i)) <= FLOAT_ROUNDING * deviation[i] * deviation[j]) {
                        put(i, j, (get(i, j) + get(j, i)) / 2);
                        put(j, i, get(i, j));
                    }
                }
            }
        }
    }

    private double get(int row, int column) {
        return slabs[row / slabRows].get(row % slabRows * size + column);
    }

    private void put(int row, int column, double value) {
        slabs[row / slabRows].put(row % slabRows * size + column, value);
    }
}
