package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.WholeFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the tables of holdings in an export, which may also have titles, a summary, transactions and remarks. */
record Sections(WholeFile file, Names.Index assets, Notes notes) {
    /** Returns the tables among these rows; none if no heading says shares or values. */
    List<Section> among(int[] rows) {
        List<Header> headers = headers(rows);
        List<Section> sections = new ArrayList<>();
        for (int h = 0; h < headers.size(); h++) {
            Header header = headers.get(h);
            int next = h + 1 < headers.size() ? headers.get(h + 1).row() : Integer.MAX_VALUE;
            if (header.isOfTrades()) {
                leaveOutTrades(header, sections.isEmpty() && h + 1 == headers.size());
            } else {
                sections.add(section(
                        header,
                        IntStream.of(rows)
                                .filter(r -> r > header.row() && r < next)
                                .toArray()));
            }
        }
        return sections;
    }

    /** A summary of the account may have a "Value" too, but no heading for names. */
    private List<Header> headers(int[] rows) {
        List<Header> all = IntStream.of(rows)
                .mapToObj(row -> Header.at(file.cells(), row))
                .flatMap(header -> header.stream())
                .toList();
        List<Header> named =
                all.stream().filter(header -> header.names().count() > 0).toList();
        return named.isEmpty() ? all : named;
    }

    private void leaveOutTrades(Header header, boolean isAll) {
        Cell sign = header.cells().get(header.column(Field.TRADE));
        if (isAll) {
            throw sign.error("a table with a column " + sign.quoted() + " lists transactions; export the positions");
        }
        notes.add(sign.file(), "left out the transactions from row " + sign.row());
    }

    private Section section(Header header, int[] below) {
        Table cells = file.cells();
        int names = nameColumn(header, below);
        int[] own = IntStream.of(below)
                .takeWhile(row -> !startsOtherTable(header, names, row))
                .toArray();
        if (own.length < below.length) {
            Cell start = cells.cell(below[own.length], 0);
            IntStream.of(below)
                    .skip(own.length)
                    .filter(row -> isAsset(row, names))
                    .findFirst()
                    .ifPresent(row -> {
                        throw cells.cell(row, names)
                                .error("it cannot be told whether this is a holding, as another table"
                                        + " seems to start in row " + start.row() + "; remove that row, or that table");
                    });
            notes.add(start.file(), "left out the rows from " + start.row() + ", which are no holdings");
        }
        return new Section(file, header, withoutTaxLots(header, own), names);
    }

    /** Of the columns that are headed as names, or else of all, it is the one with most assets. */
    private int nameColumn(Header header, int[] rows) {
        IntStream candidates = header.names().count() > 0
                ? header.names()
                : IntStream.range(0, header.cells().size())
                        .filter(c -> c != header.price() && header.amounts().noneMatch(amount -> amount == c));
        return candidates
                .reduce((best, next) -> assetsIn(next, rows) > assetsIn(best, rows) ? next : best)
                .orElseThrow(() -> header.cells().get(0).error("no column is headed \"name\""));
    }

    private long assetsIn(int column, int[] rows) {
        return IntStream.of(rows).filter(row -> isAsset(row, column)).count();
    }

    private boolean isAsset(int row, int column) {
        return assets.find(file.cells().text(row, column)) >= 0;
    }

    /** Such a row is set off by a blank line or a title, and has a word where an amount belongs. */
    private boolean startsOtherTable(Header header, int names, int row) {
        Table cells = file.cells();
        boolean isSetOff = cells.cell(row, 0).row() > cells.cell(row - 1, 0).row() + 1
                || cells.row(row - 1).cells().stream()
                        .skip(1)
                        .allMatch(cell -> cell.text().isEmpty());
        return isSetOff
                && row > header.row() + 1
                && header.amounts().anyMatch(c -> cells.cell(row, c).isWord())
                && cells.row(row).cells().stream().noneMatch(Cell::isNumber)
                && !isAsset(row, names);
    }

    /** Lots that stand below the summary of their position would count it twice. */
    private int[] withoutTaxLots(Header header, int[] rows) {
        int detail = header.column(Field.DETAIL);
        boolean hasSummaries = detail != Header.NONE
                && IntStream.of(rows)
                        .anyMatch(row -> file.cells().text(row, detail).equalsIgnoreCase("summary"));
        return IntStream.of(rows)
                .filter(row -> !hasSummaries || !file.cells().text(row, detail).equalsIgnoreCase("lot"))
                .toArray();
    }
}
