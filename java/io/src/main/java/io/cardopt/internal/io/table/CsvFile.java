package io.cardopt.internal.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a file of separated cells as a rectangle, without the rows and columns that hold nothing. */
public final class CsvFile {
    /** The first line by which a file tells a spreadsheet its separator. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)sep=([^\"\\r\\n])(?=[\\r\\n])");

    private static final Pattern FAULTY_LINE = Pattern.compile("starting at line (\\d+)");

    private CsvFile() {}

    /** Reads the file, or throws {@link InputException}. */
    public static Table read(Path file) {
        return of(file, TextFile.read(file));
    }

    /** Returns the table in the text of a file that has been read already. */
    public static Table of(Path file, String text) {
        Matcher declaration = DECLARATION.matcher(text);
        boolean declared = declaration.lookingAt();
        char separator = declared ? declaration.group(1).charAt(0) : Separator.of(text);
        String body = declared ? text.substring(declaration.end()) : text;
        List<Row> rows = parse(file, separator == ' ' ? withSingleSpaces(body) : body, separator);
        if (rows.isEmpty()) {
            throw new InputException(file, "the file is empty");
        }
        int width = rows.get(0).filledWidth();
        requireWidth(file, rows, width);
        return new Table(file, separator, rows, filledColumns(rows, width));
    }

    private static String withSingleSpaces(String text) {
        return text.lines().map(line -> line.strip().replaceAll(" +", " ")).collect(Collectors.joining("\n"));
    }

    private static List<Row> parse(Path file, String text, char separator) {
        CsvReader.CsvReaderBuilder reader = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(text.indexOf('"') >= 0); // It selects a slower parser.
        List<Row> rows = new ArrayList<>();
        try {
            for (CsvRecord record : reader.ofCsvRecord(text)) {
                Row row = row(record);
                if (row.filledWidth() > 0) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException e) {
            throw malformed(file, e.getCause() == null ? e : e.getCause());
        }
        return rows;
    }

    private static Row row(CsvRecord record) {
        String[] cells = new String[record.getFieldCount()];
        for (int c = 0; c < cells.length; c++) {
            cells[c] = record.getField(c).replace('\u00A0', ' ').strip();
        }
        return new Row(record.getStartingLineNumber(), cells);
    }

    private static InputException malformed(Path file, Throwable fault) {
        String message = String.valueOf(fault.getMessage());
        Matcher line = FAULTY_LINE.matcher(message);
        return message.contains("quote") && line.find()
                ? new InputException(file, Long.parseLong(line.group(1)), "a quoted cell does not end with its quote")
                : new InputException(file, "it cannot be read as a table: " + message);
    }

    private static void requireWidth(Path file, List<Row> rows, int width) {
        Row first = rows.get(0);
        for (int r = 1; r < rows.size(); r++) {
            Row row = rows.get(r);
            if (row.cells().length < width || row.filledWidth() > width) {
                int found = row.filledWidth();
                String advice = found > width && (r == 1 || width == 1)
                        ? "; the header must come first and name every column"
                        : "";
                throw new Cell(file, row.line(), Math.min(found, width) + 1, "")
                        .error("the row has " + Row.count(found) + ", but row " + first.line() + " has " + width
                                + advice);
            }
        }
    }

    private static int[] filledColumns(List<Row> rows, int width) {
        return IntStream.range(0, width).filter(c -> isFilled(rows, c)).toArray();
    }

    private static boolean isFilled(List<Row> rows, int column) {
        for (Row row : rows) {
            if (!row.cells()[column].isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
