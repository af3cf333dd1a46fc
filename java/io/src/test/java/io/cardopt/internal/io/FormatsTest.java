package io.cardopt.internal.io;

import static io.cardopt.internal.io.history.HistoryOptions.DEFAULT;
import static io.cardopt.internal.io.history.Kind.PRICES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A format that is not read is named by its content, whatever the file is called. */
class FormatsTest extends FileTest {
    private void assertNamed(Path file, String name) {
        assertRefused(() -> Inputs.prices(file), file, name);
        assertRefused(() -> Inputs.covariance(file), file, name);
        assertRefused(() -> Inputs.weights(file, List.of("A"), notes), file, name);
        assertRefused(() -> Inputs.orlib(file), file, name);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            504152311504,                     Parquet
            4152524f57310000,                 Feather or Arrow
            ffffffff78000000,                 Feather or Arrow
            894844460d0a1a0a,                 HDF5
            80049516,                         pickle
            580a000000030004,                 RDS
            524458330a580a00,                 RData
            4d41544c414220352e30204d41542d66696c65, MATLAB
            d0cf11e0a1b11ae1,                 .xls
            000000000000000000000000c2ea8160, SAS
            3c73746174615f6474613e,           Stata
            72020100,                         Stata
            24464c3240282329,                 SPSS
            255044462d312e37,                 PDF
            28b52ffd,                         Zstandard
            """)
    void namesBinaryFormatsAlsoInGzip(String start, String name) throws IOException {
        assertNamed(write("data.csv", HexFormat.of().parseHex(start)), name);
        assertNamed(write("data.gz", gzip(HexFormat.of().parseHex(start))), name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            \\ A comment / Minimize /  obj: x + [ x ^ 2 ] / Subject To /  c: x >= 1 / End | LP format
            MAX / 2 x + y / st / x + y <= 1 / end                                         | LP format
            /* Objective */ / max: 3x + 2y; / c1: x + y <= 4;                             | LP format
            * A comment / NAME test / ROWS /  N obj /  E budget / COLUMNS                 | MPS format
            <!DOCTYPE html> / <html>                                                      | HTML
            <?xml version="1.0"?> / <Workbook>                                            | XML
            """)
    void namesTextFormats(String text, String name) {
        assertNamed(write("data.csv", text), name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"A\":{\"1\":1.5}}", "[ / {\"A\": 1.5}]", "[[1.5,2],[2,3]]", "[0.1, 0.2]"})
    void namesJsonWhereATableIsNeeded(String text) {
        Path file = write("data.csv", text);
        assertRefused(() -> Inputs.prices(file), file, "this is JSON");
    }

    @ParameterizedTest
    @CsvSource({"content.xml, .ods", "xl/workbook.bin, .xlsb", "word/document.xml, Word"})
    void namesArchivesByTheirParts(String part, String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(part));
        }
        Path file = write("data.xlsx", bytes.toByteArray());
        assertRefused(() -> Inputs.prices(file), file, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAR1", "ORCL", "ARROW1", "MAX", "min", "ROWS", "<CLOSE>", "[A]", "X", "Minimize"})
    void takesNoHeadingForASignature(String name) {
        assertReturns(history(PRICES, DEFAULT, write("p.csv", name + " / 10.0 / 11 / 22")), 0, 0.1, 1);
    }
}
