package io.cardopt.internal.io.table;

import java.util.List;

/** What marks a column or a row of a table as no data. */
public enum DataMeaning implements Meaning {
    /** A column that only numbers the rows. */
    LABEL,

    TOTAL,
    AVERAGE;

    @Override
    public List<String> keys() {
        return switch (this) {
            case LABEL ->
                List.of(
                        "id",
                        "idnumber",
                        "idno",
                        "rowid",
                        "row",
                        "rownames",
                        "rowname",
                        "rownumber",
                        "index",
                        "obs",
                        "level0");
            case TOTAL -> List.of("total", "totals", "grandtotal", "sum");
            case AVERAGE -> List.of("mean", "average");
        };
    }
}
