package io.cardopt.internal.io;

import static io.cardopt.internal.io.history.HistoryOptions.DEFAULT;
import static io.cardopt.internal.io.history.Kind.PRICES;
import static io.cardopt.internal.io.history.Kind.RETURNS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.table.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written as XML, with what libraries and spreadsheets put in them. */
class WorkbookTest extends FileTest {
    private static final String UNCALCULATED = "<calcPr fullCalcOnLoad='1'/>";
    private static final String STYLES = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0\"%\"'/></numFmts>"
            + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>"
            + "<xf numFmtId='10'/><xf numFmtId='164'/></cellXfs></styleSheet>";

    private final Map<String, String> parts = new HashMap<>();

    /** A cell is given as its XML, or as a number, or as a text. None states its place. */
    private Path workbook(String settings, String... rows) throws IOException {
        StringBuilder sheet = new StringBuilder("<worksheet><sheetData>");
        for (String row : rows) {
            sheet.append("<row>");
            List.of(row.split(",", 0)).forEach(cell -> sheet.append(cell(cell)));
            sheet.append("</row>");
        }
        parts.put("xl/sheet.xml", sheet + "</sheetData></worksheet>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='P' r:id='a'/></sheets>" + settings + "</workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='/xl/sheet.xml'/></Relationships>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return write("book.xlsx", bytes.toByteArray());
    }

    private static String cell(String text) {
        if (text.startsWith("<")) {
            return text;
        }
        return text.matches("-?[\\d.]+")
                ? "<c><v>" + text + "</v></c>"
                : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c t='str'><f>IFERROR(1/0;\"\")</f><v></v></c>",
                "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c t='e'><v>#N/A</v></c>",
                "<c t='str'><f>BDH()</f><v>#N/A N/A</v></c>",
                "<c s='1'/>"
            })
    void takesEmptyResultsAndErrorsForGaps(String gap) throws IOException {
        Path file = workbook(UNCALCULATED, "date,A", "2024-01,10", "2024-02," + gap, "2024-03,11", "2024-04,22");
        assertReturns(history(PRICES, DEFAULT, file), 0, 0.1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>B2</f><v>0</v></c>                  | the formula was never calculated
            <c><f t='shared' si='0'/><v>0.0</v></c>   | the formula was never calculated
            <c><f>B2</f><v/></c>                      | the formula has no saved value
            <c t='str'><f>B2</f></c>                  | the formula has no saved value
            """)
    void refusesFormulasThatWereNotCalculated(String formula, String message) throws IOException {
        Path file = workbook(UNCALCULATED, "date,A", "2024-01,0.1", "2024-02," + formula);
        assertRefused(() -> history(RETURNS, DEFAULT, file), file, "row 3, column 2: " + message);
    }

    @Test
    void takesAZeroThatMayBeAResult() throws IOException {
        String zero = "2024-02,<c><f>B2-B2</f><v>0</v></c>";
        assertReturns(history(RETURNS, DEFAULT, workbook("", "date,A", "2024-01,0.1", zero)), 0, 0.1, 0);
        assertThat(notes.lines()).isEmpty();
        Path mixed = workbook(UNCALCULATED, "date,A", "2024-01,<c><f>1/10</f><v>0.1</v></c>", zero);
        assertReturns(history(RETURNS, DEFAULT, mixed), 0, 0.1, 0);
        assertNoted("formulas saved as 0, as in row 3, column 2");
    }

    @Test
    void passesOverAFormulaInATitle() throws IOException {
        Path file = workbook(
                UNCALCULATED, "Made,<c><f>TODAY()</f><v>0</v></c>", "date,A,B", "2024-01,0.1,0", "2024-02,0.2,0.1");
        assertReturns(history(RETURNS, DEFAULT, file), 0, 0.1, 0.2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                           | <c t='d'><v>2024-01-05T00:00:00.000Z</v></c> | 2024-01-05
            ``                           | <c s='1'><v>45296.5</v></c>                  | 2024-01-05T12:00:00
            <workbookPr date1904='true'/> | <c s='1'><v>43834</v></c>                   | 2024-01-05
            ``                           | <c s='2'><v>1.5E-2</v></c>                   | 1.5%
            ``                           | <c s='3'><v>1.5</v></c>                      | 1.5
            ``                           | <c t='b'><v>1</v></c>                        | true
            ``                           | <c t='s'><v>1</v></c>                        | A&B C
            """)
    void spellsEachKindOfCell(String settings, String cell, String text) throws IOException {
        parts.put("xl/styles.xml", STYLES);
        parts.put(
                "xl/sharedStrings.xml",
                "<sst><si><t/></si><si><r><t>A&amp;</t></r><r><t>B_x0020_C</t></r><rPh><t>ei</t></rPh></si></sst>");
        assertThat(Tables.read(workbook(settings, cell), notes).text(0, 0)).isEqualTo(text);
    }

    @Test
    void scalesNoPercentageTwice() throws IOException {
        parts.put("xl/styles.xml", STYLES);
        Path file = workbook(
                "",
                "date,A (%),B (%)",
                "2024-01,<c s='2'><v>0.1</v></c>,<c s='3'><v>25</v></c>",
                "2024-02,<c s='2'><v>-0.2</v></c>,<c s='3'><v>-50</v></c>");
        assertThat(history(RETURNS, DEFAULT, file).returns()).isDeepEqualTo(new double[][] {{0.1, 0.25}, {-0.2, -0.5}});
    }

    @Test
    void joinsBlocksWhoseRowsEndEarly() throws IOException {
        Path file = workbook("", "A,,,B", "45296,7,,45303,8", "45303,10,,45310,10", "45310,11,,45317,5", "45317,22");
        assertRefused(() -> history(PRICES, DEFAULT, file), file, "head it \"date\"");
        workbook(
                "",
                "A,,,B",
                "Date,PX_LAST,,Date,PX_LAST",
                "45296,7,,45303,8",
                "45303,10,,45310,10",
                "45310,11,,45317,5",
                "45317,22");
        History history = history(PRICES, DEFAULT, file);
        assertThat(history.names()).containsExactly("A", "B");
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0.25, -0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<c t='s'><v>7</v></c>", "<c r='B1'/><c r='A1'/>", "<c r='ZZZZZZZZ1'/>", "<c><v>1</c>"})
    void refusesWhatIsDamaged(String cell) throws IOException {
        Path file = workbook("", cell);
        assertRefused(() -> Tables.read(file, notes), file, "the workbook is damaged");
    }
}
