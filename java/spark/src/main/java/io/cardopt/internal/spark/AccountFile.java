package io.cardopt.internal.spark;

import io.cardopt.internal.io.batch.AccountText;
import java.io.Serializable;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;

/**
 * One file of the job's input.
 *
 * @param name what messages call it
 * @param rank its place among the files
 * @param isAlone whether the input has no other file
 * @param keys what its partition folders say of each account in it
 */
record AccountFile(Path path, String name, int rank, boolean isAlone, Map<String, String> keys)
        implements Serializable {
    /** Returns the account in a "line" or a "row" of this file, as a row of {@link Account#SCHEMA}. */
    Row account(String unit, long number, String json) {
        String whole = AccountText.withKeys(json, keys);
        String place = (isAlone ? "" : name + ", ") + unit + " " + number;
        return new Account(whole, AccountText.id(whole), place, rank, number).row();
    }
}
