package io.cardopt.internal.io.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a text into cells. */
record CsvFile(Grid grid, char separator) {
    /** The first line by which a file tells a spreadsheet its separator. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?(?=[\\r\\n])");

    private static final Pattern QUOTED = Pattern.compile("(\"[^\"]*+\")++");
    private static final Pattern FAULTY_LINE = Pattern.compile("starting at line (\\d+)");

    static CsvFile read(TextFile text) throws IOException {
        Matcher declaration = DECLARATION.matcher(text.head());
        boolean declared = declaration.lookingAt();
        char separator = declared ? declaration.group(1).charAt(0) : Separator.of(text.head());
        if (declared && text.skip(declaration.end()) < declaration.end()) {
            throw new IOException("the first line cannot be skipped");
        }
        Grid grid = new Grid(text.source().file(), text.source()::shareRead);
        if (lacksCorner(text.head(), separator)) {
            grid.add("");
        }
        try (CsvReader<Grid> records = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(hasPaddedQuotes(text.head(), separator)) // It selects a slower parser.
                .build(new Filler(grid, separator == ' '), text)) {
            records.forEach(unused -> {});
        } catch (CsvParseException | UncheckedIOException e) {
            throw refusal(grid.file(), e.getCause() == null ? e : e.getCause());
        }
        grid.endPage();
        return new CsvFile(grid, separator);
    }

    /** R's write.table quotes the headings and the rows' names, but no number, and has no heading for the names. */
    private static boolean lacksCorner(String head, char separator) {
        List<String[]> rows = head.lines()
                .limit(3)
                .map(line -> QUOTED.matcher(line).replaceAll("\"").split(Pattern.quote(String.valueOf(separator)), -1))
                .toList();
        return rows.size() > 1
                && Stream.of(rows.get(0)).allMatch("\""::equals)
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> row.length == rows.get(0).length + 1
                                && row[0].equals("\"")
                                && !row[row.length - 1].isEmpty()
                                && !Stream.of(row).allMatch("\""::equals));
    }

    private static boolean hasPaddedQuotes(String head, char separator) {
        return " \t"
                .chars()
                .filter(blank -> blank != separator)
                .anyMatch(blank -> head.contains((char) blank + "\"") || head.contains("\"" + (char) blank));
    }

    private static InputException refusal(Path file, Throwable fault) {
        if (fault instanceof Error error) {
            throw error; // The parser wraps even a lack of memory.
        }
        if (fault instanceof InputException refusal) {
            return refusal;
        }
        if (fault instanceof IOException failure) {
            return Source.failure(file, failure);
        }
        String message = String.valueOf(fault.getMessage());
        Matcher line = FAULTY_LINE.matcher(message);
        if (message.contains("buffer size")) {
            return new InputException(file, "a cell has millions of characters; a quote may not be closed");
        }
        return message.contains("quote") && line.find()
                ? new InputException(file, Long.parseLong(line.group(1)), "a quoted cell does not end with its quote")
                : new InputException(file, "it cannot be read as a table: " + message);
    }

    /** Hands the parser's characters to the grid, with no string for a cell. */
    private static final class Filler extends CsvCallbackHandler<Grid> {
        private final Grid grid;
        private final boolean joinsSeparators;
        private long line;

        Filler(Grid grid, boolean joinsSeparators) {
            this.grid = grid;
            this.joinsSeparators = joinsSeparators;
        }

        @Override
        protected void beginRecord(long startingLine) {
            line = startingLine;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (length > 0 || quoted || !joinsSeparators) {
                grid.add(buffer, offset, offset + length);
            }
        }

        @Override
        protected Grid buildRecord() {
            grid.endRow(line);
            return grid;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        /** The widths of rows are compared later, once titles are known. */
        @Override
        protected int getFieldCount() {
            return 1;
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}
    }
}
