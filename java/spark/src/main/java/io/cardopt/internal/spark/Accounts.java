package io.cardopt.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.rpad;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.when;

import io.cardopt.internal.io.batch.AccountText;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;

/** The accounts of a run, as rows of {@link Account#SCHEMA}. */
public final class Accounts {
    /** Accounts differ in cost, so a core takes several tasks in turn. */
    private static final int TASKS_PER_CORE = 4;

    /** With so many tasks, few accounts are dealt to one that has another. */
    private static final int TASKS_PER_ACCOUNT = 4;

    private final Dataset<Row> rows;

    Accounts(Dataset<Row> rows) {
        this.rows = rows;
    }

    /** Takes a column for each key. */
    public static Accounts of(Dataset<?> mandates) {
        requireId(mandates, "");
        Column id = col("id").cast("string");
        boolean isNumeric = mandates.schema().apply("id").dataType() instanceof NumericType;
        return new Accounts(mandates.select(
                json(mandates).as("json"),
                when(id.rlike("\\S"), id).as("id"),
                lit(isNumeric).and(id.rlike("^-?\\d")).as("id_is_number"),
                lit("").as("place"),
                lit(0).as("file"),
                monotonically_increasing_id().as("line")));
    }

    static void requireId(Dataset<?> mandates, String place) {
        if (!hasId(mandates)) {
            throw new IllegalArgumentException(
                    place + "the accounts have no column \"id\", only " + List.of(mandates.columns()));
        }
    }

    private static boolean hasId(Dataset<?> mandates) {
        return List.of(mandates.columns()).contains("id");
    }

    /** A row that is too long travels no further than this: its id stands for it, padded to a length that fails. */
    static Column json(Dataset<?> mandates) {
        Column whole = to_json(struct(col("*")), Map.of("ignoreNullFields", "true"));
        Column id = hasId(mandates) ? to_json(struct(col("id"))) : lit("{}");
        int longest = AccountText.LONGEST;
        return when(length(whole).gt(longest), rpad(id, longest + 1, ",")).otherwise(whole);
    }

    Dataset<Row> rows() {
        return rows;
    }

    public Results solve(Broadcast<Shipment> shipment) {
        return solve(shipment, Integer.MAX_VALUE);
    }

    /**
     * Deals the accounts out by id, so that one task sees all with the same id, and a retry gets the same ones.
     *
     * @param most no fewer than there are accounts, of which a handful should not pay for hundreds of empty tasks
     */
    Results solve(Broadcast<Shipment> shipment, long most) {
        int tasks = (int) Math.min(tasks(rows.sparkSession()), TASKS_PER_ACCOUNT * most);
        MapPartitionsFunction<Row, Row> task = accounts -> new SolveTask(shipment.value(), accounts);
        return new Results(rows.repartition(tasks, col("id"))
                .sortWithinPartitions("id", "file", "line")
                .mapPartitions(task, Encoders.row(Results.RAW)));
    }

    /**
     * Spark splits its input by bytes, and would give thousands of accounts to one task. Its count of cores alone will
     * not do, as executors may have yet to start.
     */
    private static int tasks(SparkSession spark) {
        return Math.max(
                TASKS_PER_CORE * spark.sparkContext().defaultParallelism(),
                Integer.parseInt(spark.conf().get("spark.sql.shuffle.partitions")));
    }
}
