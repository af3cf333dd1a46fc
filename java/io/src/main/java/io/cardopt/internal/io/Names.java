package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recognises, checks and matches the names of assets. */
final class Names {
    private Names() {}

    /** Returns whether the cells can only be names. One bad cell among quantities does not make them so. */
    static boolean areEvident(List<Cell> cells) {
        return cells.stream().noneMatch(Cell::isQuantity) && cells.stream().anyMatch(Cell::isWord);
    }

    /** Returns whether the cells would do as names, as the numbers that some exchanges use for tickers do. */
    static boolean arePossible(List<Cell> cells) {
        return cells.stream().allMatch(cell -> cell.isWord() || cell.isDigits())
                && cells.stream().map(Cell::text).distinct().count() == cells.size();
    }

    /** Returns the texts, which must be there and differ. */
    static List<String> of(List<Cell> cells, String kind) {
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
        return cells.stream().map(Cell::text).toList();
    }

    /**
     * Returns for each asset the index of the cell that names it, or -1. Every cell must name another asset. Where no
     * name is spelled the same, one that differs only in case or in how its accents are encoded will do.
     */
    static int[] locate(List<String> assets, List<Cell> cells, String owner) {
        Map<String, List<Integer>> alike =
                IntStream.range(0, assets.size()).boxed().collect(Collectors.groupingBy(i -> folded(assets.get(i))));
        List<String> names = of(cells, "name");
        int[] positions = new int[assets.size()];
        Arrays.fill(positions, -1);
        for (int c = 0; c < names.size(); c++) {
            Cell cell = cells.get(c);
            List<Integer> candidates = alike.getOrDefault(folded(names.get(c)), List.of());
            int asset = candidates.size() == 1 ? candidates.get(0) : assets.indexOf(names.get(c));
            if (asset < 0) {
                throw cell.error(owner + " has no asset named " + cell.quoted());
            }
            if (positions[asset] >= 0) {
                throw duplicate(cell, cells.get(positions[asset]), "name");
            }
            positions[asset] = c;
        }
        return positions;
    }

    static InputException duplicate(Cell cell, Cell earlier, String kind) {
        return cell.error("the " + kind + " " + cell.quoted() + " is a duplicate of " + earlier.place());
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
