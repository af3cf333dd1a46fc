package io.cardopt.internal.spark;

import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** The job's input: a file, a folder or a pattern, of JSON Lines and Parquet, wherever Hadoop can read it. */
final class AccountFiles {
    private AccountFiles() {}

    static Accounts open(SparkSession spark, String name, Notes notes) throws IOException {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        List<AccountFile> tables = new ArrayList<>();
        List<AccountFile> texts = new ArrayList<>();
        for (AccountFile file : Listing.of(new Path(name).getFileSystem(hadoop), name, notes)) {
            (ParquetFiles.isParquet(file, hadoop) ? tables : texts).add(file);
        }
        List<Dataset<Row>> parts = new ArrayList<>(ParquetFiles.read(spark, tables));
        if (!texts.isEmpty()) {
            JavaRDD<Row> rows = JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .parallelize(texts, texts.size())
                    .flatMap(new ReadLines(new SerializableConfiguration(hadoop)));
            parts.add(spark.createDataFrame(rows, Account.SCHEMA));
        }
        return new Accounts(parts.stream()
                .reduce((first, second) -> first.union(second))
                .orElseThrow(() -> new IllegalArgumentException(name + ": " + ReadLines.NO_ACCOUNT)));
    }
}
