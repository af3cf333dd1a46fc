package io.cardopt.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import io.cardopt.internal.io.batch.ResultLine;
import io.cardopt.internal.io.batch.Summary;
import io.cardopt.internal.io.report.AccountId;
import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One run of the job, from files of accounts to a new folder of results. What it caches ends with the session. */
public final class JobRun {
    /** At least as many failures as a summary names. */
    private static final int EXAMPLES = 20;

    private final Accounts accounts;
    private final String name;
    private final Path out;

    /** Refuses an output that exists, and an input that does not. */
    public JobRun(SparkSession spark, String accounts, String out, Notes notes) throws IOException {
        this.out = new Path(out);
        if (this.out.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(this.out)) {
            throw new IllegalArgumentException("--out: " + out + " exists, and is not overwritten");
        }
        this.accounts = AccountFiles.open(spark, accounts, notes);
        name = accounts;
    }

    /** Reads all accounts before the output is made, so that bad input leaves nothing behind. */
    public Summary solve(Broadcast<Shipment> shipment) {
        long count = accounts.rows().persist().count();
        if (count == 0) {
            throw new IllegalArgumentException(name + ": " + ReadLines.NO_ACCOUNT);
        }
        Results results = accounts.solve(shipment, count);
        Dataset<Row> raw = results.raw().persist(); // Or the summary would solve each account again.
        Summary summary = new Summary(count);
        summary.startSolving();
        write(results);
        report(raw, summary::add);
        return summary;
    }

    private void write(Results results) {
        if (out.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            results.typed().write().parquet(out.toString());
        } else {
            results.raw().select("json").write().text(out.toString());
        }
    }

    /** Only the counts and the first failures come to the driver, which tells the summary of a like result for each. */
    private static void report(Dataset<Row> raw, Consumer<ResultLine> summary) {
        List<ResultLine> first = raw
                .where(not(col("found")))
                .orderBy("file", "line")
                .select("id", "status", "message")
                .takeAsList(EXAMPLES)
                .stream()
                .map(JobRun::failure)
                .toList();
        first.forEach(summary);
        for (Row group : raw.groupBy("status", "found").count().collectAsList()) {
            ResultLine like = new ResultLine(null, group.getString(0), "", group.getBoolean(1), "");
            long told = first.stream()
                    .filter(failure -> !like.hasPortfolio() && failure.status().equals(like.status()))
                    .count();
            for (long i = told; i < group.getLong(2); i++) {
                summary.accept(like);
            }
        }
    }

    private static ResultLine failure(Row row) {
        AccountId id = row.isNullAt(0) ? null : new AccountId(row.getString(0), false);
        return new ResultLine(id, row.getString(1), row.getString(2), false, "");
    }
}
