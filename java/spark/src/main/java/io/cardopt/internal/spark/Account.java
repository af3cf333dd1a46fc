package io.cardopt.internal.spark;

import io.cardopt.internal.io.report.AccountId;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * One account as the single machine takes it.
 *
 * @param place what an error names, such as "line 7"; empty for a row of a Dataset
 * @param file with {@code line}, its rank in the input
 */
record Account(String json, @Nullable AccountId id, String place, int file, long line) {
    static final StructType SCHEMA =
            StructType.fromDDL("json STRING, id STRING, id_is_number BOOLEAN, place STRING, file INT, line BIGINT");

    static Account of(Row row) {
        AccountId id = row.isNullAt(1) ? null : new AccountId(row.getString(1), row.getBoolean(2));
        return new Account(row.getString(0), id, row.getString(3), row.getInt(4), row.getLong(5));
    }

    Row row() {
        return RowFactory.create(json, id == null ? null : id.text(), id != null && id.isNumber(), place, file, line);
    }
}
