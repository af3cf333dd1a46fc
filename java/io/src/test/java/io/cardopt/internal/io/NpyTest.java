package io.cardopt.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.table.Source;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest extends FileTest {
    private static final double[][] MATRIX = {{4, 0.5, -1}, {0.5, 9, 0.25}, {-1, 0.25, 2}};

    static byte[] npy(int version, String type, String order, String shape, double[][] rows) {
        int start = version == 1 ? 10 : 12;
        String fields = "{'descr': " + type + ", 'fortran_order': " + order + ", 'shape': " + shape + ", }";
        String header = fields + " ".repeat(127 - start - fields.length()) + "\n";
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) version).putInt(header.length());
        bytes.position(start).put(header.getBytes(ISO_8859_1));
        bytes.order(type.contains(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(value -> {
            if (type.contains("4")) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        });
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {"1,'<f8',False", "2,'<f8',True", "3,'>f8',False", "1,'<f4',True", "1,'>f4',False"})
    void readsEveryVersionAndTypeWholeAndInSlabs(int version, String type, String order) {
        Path file = write("q.bin", npy(version, type, order, "(3, 3)", MATRIX));
        assertCovariance(Inputs.covariance(file), MATRIX);
        assertCovariance(RiskModel.of(Source.read(file, source -> NpyCovariance.read(source, 50))), MATRIX);
    }

    @Test
    void takesItsNamesFromTheMeans() {
        Path file = write("q.npy", npy(1, "'<f8'", "False", "(3, 3)", MATRIX));
        assertThat(Inputs.covariance(file).names()).containsExactly("1", "2", "3");
        assertThat(Inputs.covariance(file, write("m.csv", "X,0.1 / Y,0.2 / Z,0.3"))
                        .names())
                .containsExactly("X", "Y", "Z");
    }

    @Test
    void refusesAtOnceWhatCannotFit() throws IOException {
        Path file = write("q.gz", gzip(npy(1, "'<f4'", "False", "(900000, 900000)", MATRIX)));
        assertRefused(() -> Inputs.covariance(file), file, "needs about 6480.0 GB of memory");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.6, not symmetric", "NaN, NaN, NaN", "2, 2, smallest eigenvalue is -1.000"})
    void refusesBadEntries(double above, double below, String message) {
        Path file = write("q.npy", npy(1, "'<f8'", "False", "(2, 2)", new double[][] {{1, above}, {below, 1}}));
        assertRefused(() -> Inputs.covariance(file), file, message);
    }

    @Test
    void evensOutTheRoundingOfSinglePrecision() {
        double above = Math.nextUp(0.5f);
        Path file = write("q.npy", npy(1, "'<f4'", "False", "(2, 2)", new double[][] {{1, above}, {0.5, 1}}));
        double mean = (above + 0.5) / 2;
        assertCovariance(Inputs.covariance(file), new double[][] {{1, mean}, {mean, 1}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            4 ; '<f8'          ; (3, 3)    ; version 4
            1 ; '|O'           ; (3, 3)    ; Python objects
            1 ; '<c16'         ; (3, 3)    ; the type <c16
            1 ; [('a', '<f8')] ; (3, 3)    ; records
            1 ; '<f8'          ; (9,)      ; shape is (9,)
            1 ; '<f8'          ; (1, 9)    ; shape is (1, 9)
            1 ; '<f8'          ; (3, 3, 1) ; must be square
            1 ; '<f8'          ; (4, 4)    ; cut short: a matrix of 4 rows takes 128 bytes, but there are 72
            1 ; '<f8'          ; (2, 2)    ; more than one array
            1 ; '<f8'          ; 3         ; header of this .npy file is damaged
            """)
    void refusesOtherArrays(int version, String type, String shape, String message) {
        Path file = write("q.npy", npy(version, type, "False", shape, MATRIX));
        assertRefused(() -> Inputs.covariance(file), file, message);
    }
}
