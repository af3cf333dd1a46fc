package io.cardopt.internal.spark;

import io.cardopt.internal.io.batch.AccountText;
import io.cardopt.internal.io.table.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/** Finds the files that a file, a folder or a pattern stands for. */
final class Listing {
    /** The characters to which Hadoop's patterns give a meaning. */
    static final Pattern WILDCARD = Pattern.compile("[\\\\*?\\[\\]{}]");

    /** What Spark passes over: markers such as _SUCCESS, checksums, and work in progress. */
    private static final Pattern HIDDEN = Pattern.compile("\\..*|_[^=]*|.*\\._COPYING_");

    private final FileSystem system;
    private final Notes notes;
    private final SortedSet<Path> found = new TreeSet<>();

    private Listing(FileSystem system, Notes notes) {
        this.system = system;
        this.notes = notes;
    }

    /** Returns the files that hold anything, at any depth, in the order of their paths. */
    static List<AccountFile> of(FileSystem system, String name, Notes notes) throws IOException {
        Listing listing = new Listing(system, notes);
        Path path = system.makeQualified(new Path(name));
        if (system.exists(path)) {
            listing.collect(system.getFileStatus(path));
            return listing.files(name, path);
        }
        FileStatus[] matches = system.globStatus(path);
        if (matches == null || matches.length == 0) {
            throw new IllegalArgumentException(name + ": there is no such file");
        }
        for (FileStatus match : matches) {
            if (!isHiddenFrom(path, match.getPath())) {
                listing.collect(match);
            }
        }
        return listing.files(name, beforeWildcards(path));
    }

    /** As in a shell, only a part of a pattern that starts like a hidden name matches one. */
    private static boolean isHiddenFrom(Path pattern, Path match) {
        if (pattern.isRoot() || match.isRoot()) {
            return false;
        }
        return (isHidden(match) && !isHidden(pattern)) || isHiddenFrom(pattern.getParent(), match.getParent());
    }

    private static boolean isHidden(Path path) {
        return HIDDEN.matcher(path.getName()).matches();
    }

    private static Path beforeWildcards(Path pattern) {
        return WILDCARD.matcher(pattern.toUri().getPath()).find() ? beforeWildcards(pattern.getParent()) : pattern;
    }

    private void collect(FileStatus entry) throws IOException {
        if (entry.isDirectory()) {
            for (FileStatus within : system.listStatus(entry.getPath(), path -> !isHidden(path))) {
                collect(within);
            }
        } else if (entry.getLen() > 0) {
            found.add(entry.getPath());
        }
    }

    private List<AccountFile> files(String name, Path root) {
        boolean isAlone = found.size() == 1;
        List<AccountFile> files = new ArrayList<>();
        for (Path file : found) {
            files.add(new AccountFile(file, isAlone ? name : file.toString(), files.size(), isAlone, keys(file, root)));
        }
        return files;
    }

    /** A writer that partitions by a column takes it out of the files, and names their folders "column=value". */
    private Map<String, String> keys(Path file, Path root) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (Path folder = file.getParent(); folder.depth() > root.depth(); folder = folder.getParent()) {
            String[] parts = folder.getName().split("=", 2);
            if (parts.length < 2 || parts[1].equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME())) {
                continue;
            }
            String key = ExternalCatalogUtils.unescapePathName(parts[0]);
            if (AccountText.isKey(key)) {
                keys.putIfAbsent(key, ExternalCatalogUtils.unescapePathName(parts[1]));
            } else {
                notes.add("--accounts: an account has no key \"" + key + "\", so the folders " + key
                        + "=... set no rule");
            }
        }
        return keys;
    }
}
