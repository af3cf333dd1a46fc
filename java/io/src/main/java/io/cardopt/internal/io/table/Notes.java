package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a user should know of how the input was read. A note that holds for many files is given once. */
public final class Notes {
    private static final int LISTED = 5;

    private final Map<String, Set<String>> filesOfNote = new LinkedHashMap<>();

    public void add(String note) {
        filesOfNote.putIfAbsent(note, new LinkedHashSet<>());
    }

    public void add(Path file, String note) {
        filesOfNote.computeIfAbsent(note, key -> new LinkedHashSet<>()).add(InputException.name(file));
    }

    /** Returns the notes in the order in which they arose. */
    public List<String> lines() {
        return filesOfNote.entrySet().stream()
                .map(note -> note.getValue().isEmpty()
                        ? note.getKey()
                        : some(List.copyOf(note.getValue())) + ": " + note.getKey())
                .toList();
    }

    /** Returns the first few items, and the number of the others. */
    public static String some(List<String> items) {
        return items.size() <= LISTED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, LISTED)) + " and " + (items.size() - LISTED) + " more";
    }

    /** Returns the number with its noun, in the plural if need be. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
