package io.cardopt.internal.io.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises, checks and matches the names of assets. */
public final class Names {
    /** The note on a file whose names {@link #standFor stand for} others. */
    public static final String BY_POSITION = "it has numbers in place of names, and is matched by position";

    private Names() {}

    /** Returns whether the cells can only be names. One bad cell among quantities does not make them so. */
    public static boolean areEvident(List<Cell> cells) {
        return cells.stream().noneMatch(Cell::isQuantity) && cells.stream().anyMatch(Cell::isWord);
    }

    /** Returns whether the cells would do as names, as the numbers that some exchanges use for tickers do. */
    public static boolean arePossible(List<Cell> cells) {
        return cells.stream().allMatch(cell -> cell.isWord() || cell.isDigits())
                && cells.stream().map(Cell::text).distinct().count() == cells.size();
    }

    /** Returns the texts, which must be there and differ. */
    public static List<String> of(List<Cell> cells, String kind) {
        Map<String, Cell> seen = new HashMap<>();
        for (Cell cell : cells) {
            if (cell.text().isEmpty()) {
                throw cell.error("the " + kind + " is missing");
            }
            Cell earlier = seen.putIfAbsent(cell.text(), cell);
            if (earlier != null) {
                throw duplicate(cell, earlier, kind);
            }
        }
        return texts(cells);
    }

    /** Returns what labels have in common that differ only in case, width, spacing or dots, as by a slip. */
    public static String lookalike(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .replaceAll("\\h|\\.(?!\\d)", "")
                .toLowerCase(Locale.ROOT);
    }

    public static List<String> texts(List<Cell> cells) {
        return cells.stream().map(Cell::text).toList();
    }

    /** Returns whether the names only count, as R and pandas do for want of names: 1, 2, or V1, V2, or 0, 1. */
    public static boolean arePositions(List<String> names) {
        return Stream.of("0", "1", "V1", "X0", "X1").anyMatch(start -> {
            String prefix = start.substring(0, start.length() - 1);
            int first = start.endsWith("0") ? 0 : 1;
            return !names.isEmpty()
                    && IntStream.range(0, names.size())
                            .allMatch(i -> names.get(i).equals(prefix + (first + i)));
        });
    }

    /** Returns whether the cells are {@link #arePositions positions} among these names, and cannot be meant as names. */
    public static boolean standFor(List<Cell> cells, List<String> names) {
        if (cells.size() != names.size() || !arePositions(texts(cells))) {
            return false;
        }
        long shared = Match.count(names, cells);
        return shared == 0 || (shared < names.size() && arePositions(names));
    }

    public static InputException duplicate(Cell cell, Cell earlier, String kind) {
        return cell.error("the " + kind + " " + cell.quoted() + " is a duplicate of " + earlier.place());
    }

    /** Finds names as they are spelled, or else whatever their case, accents' encoding and mark of a share class. */
    public static final class Index {
        /** The apostrophe that keeps a spreadsheet from taking a name for a formula. */
        private static final Pattern GUARDED = Pattern.compile("^'(?=[-=+@])");

        /** BRK.B, BRK-B, BRK/B and BRK B are one share, and R turns each into the first. */
        private static final Pattern CLASS_MARK = Pattern.compile("(?<=\\w)[-/ ](?=\\w)");

        private final Map<String, Integer> exact = new HashMap<>();
        private final Map<String, Integer> alike = new HashMap<>();

        public Index(List<String> names) {
            for (int i = 0; i < names.size(); i++) {
                exact.put(names.get(i), i);
            }
        }

        /** Returns the position of the one name that fits, or -1. */
        public int find(String name) {
            Integer position = exact.get(name);
            if (position == null && alike.isEmpty()) {
                exact.forEach((key, at) -> alike.merge(folded(key), at, (one, other) -> -1));
            }
            return position != null ? position : alike.getOrDefault(folded(name), -1);
        }

        private static String folded(String name) {
            String bare =
                    CLASS_MARK.matcher(GUARDED.matcher(name).replaceFirst("")).replaceAll(".");
            return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        }
    }
}
