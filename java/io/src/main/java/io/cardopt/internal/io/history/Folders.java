package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tables in folders, and the tickers in the names of files. */
final class Folders {
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(csv|tsv|txt|xlsx))?\\.gz$|\\.(csv|tsv|txt|xlsx)$");

    private Folders() {}

    /** Returns the files, with the tables of each folder in its place, sorted by name. */
    static List<Path> files(List<Path> paths, Notes notes) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            files.addAll(Files.isDirectory(path) ? tables(path, notes) : List.of(path));
        }
        return files;
    }

    private static List<Path> tables(Path folder, Notes notes) {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            // A spreadsheet keeps a lock file beside each workbook that is open.
            entries = listing.filter(entry ->
                            !name(entry).startsWith(".") && !name(entry).startsWith("~$"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, "the folder cannot be listed");
        }
        List<Path> tables = entries.stream().filter(Folders::isTable).toList();
        if (tables.isEmpty()) {
            throw new InputException(
                    folder,
                    "the folder has no .csv, .tsv, .txt, .xlsx or .gz file"
                            + (entries.isEmpty()
                                    ? ""
                                    : ", but "
                                            + Notes.some(entries.stream()
                                                    .map(Folders::name)
                                                    .toList())));
        }
        List<String> others = entries.stream()
                .filter(entry -> !isTable(entry))
                .map(Folders::name)
                .toList();
        if (!others.isEmpty()) {
            notes.add(folder, "left out what is not named like a table: " + Notes.some(others));
        }
        return tables;
    }

    private static boolean isTable(Path entry) {
        return ENDING.matcher(name(entry)).find() && !Files.isDirectory(entry);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** Returns the name of the one asset in a file that does not name it. */
    static String ticker(Path file) {
        return ENDING.matcher(name(Path.of(InputException.name(file)))).replaceFirst("");
    }
}
