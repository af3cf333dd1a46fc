package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Table;
import java.util.stream.IntStream;

/**
 * A statement of Interactive Brokers. Each row starts with the name of its table and with "Header", "Data" or "Total",
 * and the cash is in a table of its own.
 */
record ActivityStatement(Table file) {
    private static final int KIND = 1;
    private static final int FIRST_FIELD = 2;

    boolean isOne() {
        return file.width() > FIRST_FIELD + 1
                && rows(".+", "header").count() > 0
                && rows(".+", "data").count() > 0;
    }

    /** Returns the rows of the open positions, with their headers. */
    int[] positions() {
        int[] rows = rows("(long|short)?openpositions", "header|data").toArray();
        if (rows.length == 0) { // A statement may have been made without them.
            throw new InputException(
                    file.file(),
                    "the statement has no Open Positions; export it with them, or for an"
                            + " account of cash alone give a list with a line of cash");
        }
        return rows;
    }

    /** Adds the cash at the end of the period, in the account's own currency. */
    void addCashTo(Ledger ledger) {
        fields("accountinformation", "basecurrency")
                .forEach(
                        row -> ledger.requireOneCurrency(file.cell(row, FIRST_FIELD), file.text(row, FIRST_FIELD + 1)));
        // The first is the sum over all currencies.
        int report = fields("cashreport", "endingcash").findFirst().orElse(-1);
        int summary = fields("netassetvalue", "cash").findFirst().orElse(-1);
        if (report >= 0) {
            add(ledger, report, "total");
        } else if (summary >= 0) {
            add(ledger, summary, "currenttotal");
        }
    }

    private void add(Ledger ledger, int row, String heading) {
        int header = rows(key(row, 0), "header").filter(r -> r < row).max().orElse(row);
        int column = Heading.named(file.row(header).cells(), heading);
        if (column < 0) {
            throw file.cell(row, FIRST_FIELD).error("no heading says which column holds the amount of cash");
        }
        ledger.addCash(file.cell(row, FIRST_FIELD), file.row(row).column(column).vector()[0]);
    }

    private IntStream fields(String table, String field) {
        return rows(table, "data").filter(row -> key(row, FIRST_FIELD).equals(field));
    }

    private IntStream rows(String table, String kind) {
        return IntStream.range(0, file.height())
                .filter(row -> key(row, KIND).matches(kind) && key(row, 0).matches(table));
    }

    private String key(int row, int column) {
        return Heading.key(file.text(row, column));
    }
}
