package io.cardopt.internal.io;

import static io.cardopt.internal.io.NpyTest.npy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cardopt.Scenarios;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Missing;
import io.cardopt.internal.io.table.Source;
import io.cardopt.portfolio.Estimator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyScenariosTest extends FileTest {
    private static final double[][] ROWS = {{0.5, -0.25}, {0.125, 0}, {-0.5, 0.25}};
    private static final double[][] COLUMNS = {{0.5, 0.125, -0.5}, {-0.25, 0, 0.25}};

    private Path array(String shape, double[][] rows) {
        return write("r.npy", npy(1, "'<f8'", "False", shape, rows));
    }

    private static Input read(Path file, HistoryOptions options, Estimator estimator) {
        return new InputReader(options, estimator, false, OptionalDouble.empty()).returns(List.of(file), null);
    }

    private void assertRows(Path file) {
        for (int slabBytes : new int[] {1, 32, Integer.MAX_VALUE}) {
            Scenarios scenarios = Source.read(file, source -> NpyScenarios.read(source, slabBytes, notes));
            double[][] rows = new double[scenarios.count()][];
            Arrays.setAll(rows, scenarios::row);
            assertThat(rows).isEqualTo(ROWS);
        }
    }

    @Test
    void aPlainFileIsMappedWithNoNote() {
        Path file = array("(3, 2)", ROWS);
        assertRows(file);
        Input input = InputReader.DEFAULT.returns(List.of(file), null);
        assertThat(input.notes()).isEmpty();
        assertThat(input.risk().names()).containsExactly("1", "2");
        assertThat(input.risk().scenarioCount()).isEqualTo(3);
        assertMean(input.risk(), 0.125 / 3, 0);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {"'<f8',True,Fortran order", "'>f8',False,byte order", "'<f4',False,float32", "'>f4',True,float32"})
    void anyOtherIsConvertedWithANote(String type, String isFortran, String reason) {
        assertRows(write("r.bin", npy(2, type, isFortran, "(3, 2)", isFortran.equals("True") ? COLUMNS : ROWS)));
        assertNoted(reason, "copied into memory");
    }

    @Test
    void aCompressedFileIsReadToItsEnd() throws IOException {
        assertRows(write("r.npy.gz", gzip(npy(1, "'<f8'", "False", "(3, 2)", ROWS))));
        Path cut = write("cut.npy.gz", gzip(npy(1, "'<f8'", "True", "(4, 2)", ROWS)));
        assertRefused(() -> Inputs.returns(cut), cut, "takes 64 bytes, but there are 48");
    }

    @Test
    void meansNameTheColumnsOfAnArrayAlone() {
        Path means = write("m.csv", "X,0.1 / Y,0.2");
        Input input = InputReader.DEFAULT.returns(List.of(array("(3, 2)", ROWS)), means);
        assertThat(input.risk().names()).containsExactly("X", "Y");
        assertMean(input.risk(), 0.1, 0.2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InputReader.DEFAULT.returns(List.of(write("r.csv", "X,Y / 0,0.1 / 0.1,0")), means))
                .withMessageStartingWith("--mean needs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (6,)      ; shape is (6,)
            (3, 2, 1) ; shape is (3, 2, 1)
            (1, 6)    ; at least 2 scenarios
            (0, 2)    ; shape is (0, 2)
            (4, 2)    ; cut short: a matrix of 4 rows takes 64 bytes, but there are 48
            (2, 2)    ; more than one array
            """)
    void refusesOtherShapes(String shape, String message) {
        Path file = array(shape, ROWS);
        assertRefused(() -> Inputs.returns(file), file, message);
    }

    @ParameterizedTest
    @CsvSource({"NaN, --missing does not apply", "-Infinity, is -Infinity", "1e200, too large"})
    void namesThePlaceOfABadEntry(double entry, String message) {
        Path file = array("(3, 2)", new double[][] {{0.5, 1}, {0, 2}, {entry, 3}});
        assertRefused(() -> Inputs.returns(file), file, "row 3, column 1 (NumPy's [2, 0])");
        assertRefused(() -> Inputs.returns(file), file, message);
    }

    @Test
    void notesWhatLooksLikeASlip() {
        NpyScenarios.read(array("(2, 3)", COLUMNS), notes);
        NpyScenarios.read(array("(3, 2)", new double[][] {{100, 50}, {101, 50}, {99, 50}}), notes);
        NpyScenarios.read(array("(3, 2)", new double[][] {{2, -3}, {-4, 1}, {1, 1}}), notes);
        assertNoted("save its transpose", "as of prices", "draw all the weight: 2", "if they are in percent");
    }

    @Test
    void takesOnlyTheFlagsThatNeedNoCopy() {
        Path file = array("(3, 2)", ROWS);
        HistoryOptions plain = HistoryOptions.DEFAULT;
        HistoryOptions percent = new HistoryOptions(Missing.DROP_DATES, null, null, true, null);
        assertThat(read(file, plain.withBenchmark("2"), Estimator.sample()).hasBenchmark())
                .isTrue();
        assertRefused(() -> read(file, plain.withBenchmark("1"), Estimator.sample()), file, "only name the last");
        assertRefused(() -> read(file, percent, Estimator.sample()), file, "--percent does not go with");
        assertRefused(() -> read(file, plain, Estimator.oas()), file, "--estimator oas does not go with");
        assertRefused(() -> InputReader.DEFAULT.returns(List.of(file, file), null), file, "the one file of --returns");
    }
}
