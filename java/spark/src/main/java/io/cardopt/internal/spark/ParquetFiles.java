package io.cardopt.internal.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reads accounts from Parquet. Spark merges no schemas whose types differ, as int and double do when pandas has met a
 * gap in one file. So the files of each schema are read apart, and meet as JSON.
 */
final class ParquetFiles {
    private static final byte[] MARK = "PAR1".getBytes(US_ASCII);

    private ParquetFiles() {}

    static boolean isParquet(AccountFile file, Configuration hadoop) throws IOException {
        try (InputStream bytes = file.path().getFileSystem(hadoop).open(file.path())) {
            return Arrays.equals(bytes.readNBytes(MARK.length), MARK);
        }
    }

    /** Returns rows of {@link Account#SCHEMA} for each schema. */
    static List<Dataset<Row>> read(SparkSession spark, List<AccountFile> files) {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        Map<String, List<AccountFile>> bySchema = files.stream()
                .collect(Collectors.groupingBy(file -> schema(file, hadoop), LinkedHashMap::new, Collectors.toList()));
        List<Dataset<Row>> parts = new ArrayList<>();
        bySchema.values().forEach(alike -> parts.add(readAlike(spark, alike)));
        return parts;
    }

    private static String schema(AccountFile file, Configuration hadoop) {
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), hadoop))) {
            return reader.getFileMetaData().getSchema().toString();
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException(
                    file.name() + ": it starts as Parquet, but cannot be read: " + e.getMessage(), e);
        }
    }

    /** Spark takes every path as a pattern, and is kept from looking at the folders' names. */
    private static Dataset<Row> readAlike(SparkSession spark, List<AccountFile> files) {
        String[] paths = files.stream()
                .map(file -> Listing.WILDCARD.matcher(file.path().toString()).replaceAll("\\\\$0"))
                .toArray(String[]::new);
        Dataset<Row> table = spark.read().option("recursiveFileLookup", true).parquet(paths);
        files.stream()
                .filter(file -> !file.keys().containsKey("id"))
                .findFirst()
                .ifPresent(file -> Accounts.requireId(table, file.name() + ": "));
        Map<String, AccountFile> byPath = files.stream()
                .collect(Collectors.toMap(file -> file.path().toUri().getPath(), file -> file));
        MapFunction<Row, Row> account = row -> Objects.requireNonNull(
                        byPath.get(URI.create(row.getString(0)).getPath()))
                .account("row", row.getLong(1) + 1, row.getString(2));
        return table.select(col("_metadata.file_path"), col("_metadata.row_index"), Accounts.json(table))
                .map(account, Encoders.row(Account.SCHEMA));
    }
}
