package io.cardopt.internal.io;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Limits;
import io.cardopt.internal.io.table.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Optional;

/**
 * The rows of a matrix in NumPy's .npy format, in slabs off the heap: mapped if the file holds them as this machine's
 * doubles, and otherwise converted.
 */
final class NpyMatrix {
    private final Source source;
    private final NpyHeader header;
    private final int rows;
    private final int columns;
    private final int slabRows;
    private final DoubleBuffer[] slabs;

    private NpyMatrix(Source source, NpyHeader header, int slabBytes) {
        this.source = source;
        this.header = header;
        rows = header.rows();
        columns = header.columns();
        slabRows = Math.max(1, slabBytes / Double.BYTES / columns);
        slabs = new DoubleBuffer[(rows - 1) / slabRows + 1];
    }

    /** Reads what follows the header, which must be that of a matrix. */
    static NpyMatrix read(Source source, NpyHeader header, int slabBytes) throws IOException {
        NpyMatrix matrix = new NpyMatrix(source, header, slabBytes);
        if (source.isPlainFile()) {
            matrix.requireData(Files.size(source.file()) - header.length());
        }
        if (matrix.reasonForCopy().isEmpty()) {
            matrix.map();
        } else {
            matrix.convert();
        }
        return matrix;
    }

    /** Returns what keeps the file from being mapped. */
    Optional<String> reasonForCopy() {
        if (!source.isPlainFile()) {
            return Optional.of("is compressed or piped");
        }
        if (header.entryBytes() != Double.BYTES) {
            return Optional.of("holds float32");
        }
        if (header.isByColumns()) {
            return Optional.of("is in Fortran order");
        }
        if (header.order() != ByteOrder.nativeOrder()) {
            return Optional.of("is not in this processor's byte order");
        }
        return header.length() % Double.BYTES == 0 ? Optional.empty() : Optional.of("has a header with no padding");
    }

    private void requireData(long found) {
        if (found != header.dataBytes()) {
            throw new InputException(
                    source.file(),
                    (found < header.dataBytes() ? "the file is cut short" : "the file holds more than one array")
                            + ": a matrix of " + rows + " rows takes " + header.dataBytes() + " bytes, but there are "
                            + found);
        }
    }

    private int bytesOf(int slab) {
        return Math.min(slabRows, rows - slab * slabRows) * columns * Double.BYTES;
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

    /** A line is a row, or a column if those come first. */
    private void convert() throws IOException {
        Limits.requireMemory(source.file(), (double) rows * columns * Double.BYTES);
        for (int s = 0; s < slabs.length; s++) {
            slabs[s] = doubles(ByteBuffer.allocateDirect(bytesOf(s)));
        }
        boolean isByColumns = header.isByColumns();
        ByteBuffer line = ByteBuffer.allocate((isByColumns ? rows : columns) * header.entryBytes())
                .order(header.order());
        for (int i = 0; i < (isByColumns ? columns : rows); i++) {
            int count = source.bytes().readNBytes(line.array(), 0, line.capacity());
            if (count < line.capacity()) {
                requireData((long) i * line.capacity() + count);
            }
            line.clear();
            for (int j = 0; line.hasRemaining(); j++) {
                double entry = header.entryBytes() == Double.BYTES ? line.getDouble() : line.getFloat();
                put(isByColumns ? j : i, isByColumns ? i : j, entry);
            }
        }
        // Reading to the end also makes gzip compare its checksum.
        requireData(header.dataBytes() + source.bytes().readNBytes(1 << 20).length);
    }

    DoubleBuffer[] slabs() {
        return slabs.clone();
    }

    double get(int row, int column) {
        return slabs[row / slabRows].get(row % slabRows * columns + column);
    }

    /** Only a matrix that was converted can be changed. */
    void put(int row, int column, double value) {
        slabs[row / slabRows].put(row % slabRows * columns + column, value);
    }
}
