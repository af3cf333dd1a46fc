package io.cardopt.internal.spark;

import io.cardopt.internal.io.batch.AccountsFile;
import io.cardopt.internal.io.table.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads a file of JSON Lines on an executor with the single machine's reader. Spark's own would lose the numbers of the
 * lines, and knows no encoding but UTF-8.
 */
record ReadLines(SerializableConfiguration hadoop) implements FlatMapFunction<AccountFile, Row> {
    static final String NO_ACCOUNT = "there is no account in it";

    @Override
    public Iterator<Row> call(AccountFile file) throws IOException {
        Path copy = Files.createTempFile("cardopt", ".accounts");
        try {
            download(file.path(), copy);
            AccountsFile accounts = AccountsFile.read(copy, copy);
            closeWithTask(accounts);
            return StreamSupport.stream(
                            Spliterators.spliteratorUnknownSize(accounts.lines(), Spliterator.ORDERED), false)
                    .map(line -> file.account("line", line.number(), line.text().get()))
                    .iterator();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (message.endsWith(NO_ACCOUNT)) {
                return Collections.emptyIterator(); // One part of a folder may be empty.
            }
            throw new IllegalArgumentException(message.replace(copy.toString(), file.name()), e);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void download(org.apache.hadoop.fs.Path file, Path copy) throws IOException {
        CompressionCodec codec = new CompressionCodecFactory(hadoop.value()).getCodec(file);
        try (InputStream stored = file.getFileSystem(hadoop.value()).open(file);
                InputStream bytes = codec == null ? stored : codec.createInputStream(stored)) {
            Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static void closeWithTask(AccountsFile accounts) {
        TaskCompletionListener close = task -> {
            try {
                accounts.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        TaskContext.get().addTaskCompletionListener(close);
    }
}
