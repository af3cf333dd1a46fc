package io.cardopt.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the start of a NumPy .npy file says of its array.
 *
 * @param shape as the file writes it
 * @param rows 0 unless the array is a matrix with entries
 * @param isByColumns whether it is in Fortran order, and that differs from the order of C
 * @param length the bytes before the first entry
 */
record NpyHeader(
        String shape, int rows, int columns, boolean isByColumns, int entryBytes, ByteOrder order, int length) {
    private static final int[] MAGIC = {0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*(\\([^)]*\\))");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

    /** Python 2 wrote an L after each length. */
    private static final Pattern MATRIX =
            Pattern.compile("\\(\\s*([1-9]\\d{0,7})L?\\s*,\\s*([1-9]\\d{0,7})L?\\s*,?\\s*\\)");

    static boolean starts(Source source) throws IOException {
        return source.startsWith(MAGIC);
    }

    static NpyHeader read(Source source) throws IOException {
        int version = next(source, MAGIC.length + 2).get(MAGIC.length);
        if (version < 1 || version > 3) {
            throw new InputException(source.file(), "this is version " + version + " of .npy; only 1 to 3 are read");
        }
        int lengthBytes = version == 1 ? Short.BYTES : Integer.BYTES;
        ByteBuffer field = next(source, lengthBytes);
        int length = version == 1 ? Short.toUnsignedInt(field.getShort()) : field.getInt();
        if (length < 0 || length > LONGEST) {
            throw damaged(source.file());
        }
        String text = new String(next(source, length).array(), ISO_8859_1);
        return parse(source.file(), text, MAGIC.length + 2 + lengthBytes + length);
    }

    private static ByteBuffer next(Source source, int count) throws IOException {
        byte[] bytes = source.bytes().readNBytes(count);
        if (bytes.length < count) {
            throw damaged(source.file());
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static NpyHeader parse(Path file, String text, int length) {
        Matcher descr = TYPE.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!descr.find() || !shape.find()) {
            throw damaged(file);
        }
        String type = descr.group(1);
        if (type == null || !type.matches("[<>]f[48]")) {
            String found = type == null ? "records" : type.endsWith("O") ? "Python objects" : "the type " + type;
            throw new InputException(
                    file, "the array holds " + found + ", not float64 or float32; save array.astype(float)");
        }
        Matcher matrix = MATRIX.matcher(shape.group(1));
        int rows = matrix.matches() ? Integer.parseInt(matrix.group(1)) : 0;
        int columns = rows > 0 ? Integer.parseInt(matrix.group(2)) : 0;
        return new NpyHeader(
                shape.group(1),
                rows,
                columns,
                columns > 1 && FORTRAN.matcher(text).find(),
                type.endsWith("8") ? Double.BYTES : Float.BYTES,
                type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
                length);
    }

    private static InputException damaged(Path file) {
        return new InputException(file, "the header of this .npy file is damaged or cut short");
    }

    boolean isMatrix() {
        return rows > 0;
    }

    /** Returns the header that takes the entries as rows, in whichever order they are. */
    NpyHeader byRows() {
        return new NpyHeader(shape, rows, columns, false, entryBytes, order, length);
    }

    long dataBytes() {
        return (long) rows * columns * entryBytes;
    }
}
