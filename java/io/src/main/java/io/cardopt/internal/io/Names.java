package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
                throw cell.error("the " + kind + " " + cell.quoted() + " is a duplicate of " + earlier.place());
            }
        }
        return cells.stream().map(Cell::text).toList();
    }

    /** Returns for each asset the index of the cell that names it, or -1. Every cell must name another asset. */
    static int[] locate(List<String> assets, List<Cell> cells, String owner) {
        List<String> names = of(cells, "name");
        Map<String, Integer> index = new HashMap<>();
        IntStream.range(0, assets.size()).forEach(i -> index.put(assets.get(i), i));
        int[] positions = new int[assets.size()];
        Arrays.fill(positions, -1);
        for (int c = 0; c < names.size(); c++) {
            Integer asset = index.get(names.get(c));
            if (asset == null) {
                throw cells.get(c)
                        .error(owner + " has no asset named " + cells.get(c).quoted());
            }
            positions[asset] = c;
        }
        return positions;
    }
}
