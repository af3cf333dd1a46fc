package io.cardopt.internal.io.data;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the columns and the rows of a table that make observations, and says what it leaves out. */
final class DataTable {
    private static final int NONE = -1;

    private final Header header;
    private final Table body;
    private final DataRequest request;
    private final Notes notes;
    private final int response;
    private final Map<Integer, Categories> texts = new HashMap<>();

    DataTable(Header header, DataRequest request, Notes notes) {
        this.header = header;
        this.request = request;
        this.notes = notes;
        body = header.body;
        String name = request.response();
        response = name == null ? NONE : header.require(name, "--response");
    }

    Observations read() {
        if (body.height() < 2) {
            throw new InputException(body.file(), "at least 2 rows of data are needed, and there are " + body.height());
        }
        int[] columns = chooseColumns();
        Values values = new Values(body, columns, texts);
        int[] rows = completeRows(columns, values);
        Features features = new Features(header, rows, notes);
        IntStream.of(columns).filter(c -> c != response).forEach(c -> features.add(c, values));
        List<String> included = features.choose(request);
        Response target = response == NONE
                ? new Response(new double[0], List.of())
                : Response.of(header, response, values, rows, request.twoValued());
        return new Observations(
                features.dataset(request), target.values(), target.classes(), included, body.height() - rows.length);
    }

    private int[] chooseColumns() {
        Set<Integer> excluded = columnsOf(request.excluded(), "--exclude");
        Set<Integer> included = columnsOf(request.included(), "--include");
        boolean hasOneFeature = body.width() == (response == NONE ? 1 : 2);
        IntStream.Builder chosen = IntStream.builder();
        for (int c = 0; c < body.width(); c++) {
            if (excluded.contains(c)) {
                continue;
            }
            List<Cell> cells = body.column(c).cells();
            Categories text = Categories.describe(cells) ? new Categories(cells) : null;
            boolean labels = header.isLabel(c, hasOneFeature) || (text != null && text.areDistinct());
            boolean wanted = c == response || included.contains(c);
            if (!wanted && labels) {
                noteLeftOut(c, "labels the rows");
            } else if (!wanted && text == null && cells.stream().allMatch(Cell::isGap)) {
                noteLeftOut(c, "is empty");
            } else {
                chosen.add(c);
                if (!wanted && header.mayNumberRows(c)) {
                    notes.add(
                            body.file(),
                            "column \"" + header.names.get(c)
                                    + "\" may only number the rows, but is a feature; --exclude leaves it out");
                }
                if (text != null) {
                    texts.put(c, text);
                }
            }
        }
        return chosen.build().toArray();
    }

    private Set<Integer> columnsOf(List<String> names, String flag) {
        Set<Integer> columns =
                names.stream().map(header::find).filter(c -> c >= 0).collect(Collectors.toSet());
        if (columns.contains(response)) {
            throw new IllegalArgumentException(flag + " names the response, \"" + header.names.get(response) + '"');
        }
        return columns;
    }

    private void noteLeftOut(int column, String reason) {
        String name = header.names.get(column);
        notes.add(
                body.file(),
                (name.isEmpty() ? "the first column " : "column \"" + name + "\" ") + reason
                        + ", and is not a feature");
    }

    private int[] completeRows(int[] columns, Values values) {
        BitSet incomplete = new BitSet();
        List<String> culprits = new ArrayList<>();
        for (int c : columns) {
            int[] gaps = values.gaps(c).toArray();
            IntStream.of(gaps).forEach(incomplete::set);
            if (gaps.length > 0) {
                culprits.add(header.names.get(c) + " (" + gaps.length + ")");
            }
        }
        int[] rows = IntStream.range(0, body.height())
                .filter(r -> !incomplete.get(r))
                .toArray();
        String causes = "gaps in " + Notes.some(culprits);
        if (rows.length < 2) {
            throw new InputException(
                    body.file(), "fewer than 2 rows are complete, for " + causes + "; --exclude leaves out a column");
        }
        if (!culprits.isEmpty()) {
            notes.add(
                    body.file(),
                    "dropped " + Notes.count(incomplete.cardinality(), "incomplete row") + " of " + body.height()
                            + ", for " + causes);
        }
        return rows;
    }
}
