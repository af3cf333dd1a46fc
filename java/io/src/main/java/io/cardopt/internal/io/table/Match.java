package io.cardopt.internal.io.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The names in a file, matched with those that are wanted. The caller says what becomes of the rest on either side. */
public final class Match {
    private final List<String> wanted;
    private final List<Cell> names;
    private final int[] positions;
    private final int[] others;

    /** Refuses two cells that name the same thing, if that is wanted. */
    public Match(List<String> wanted, List<Cell> names) {
        this.wanted = wanted;
        this.names = names;
        positions = new int[wanted.size()];
        Arrays.fill(positions, -1);
        Names.Index index = new Names.Index(wanted);
        IntStream.Builder unknown = IntStream.builder();
        for (int c = 0; c < names.size(); c++) {
            int found = index.find(names.get(c).text());
            if (found < 0) {
                unknown.add(c);
            } else if (positions[found] >= 0) {
                throw Names.duplicate(names.get(c), names.get(positions[found]), "name");
            } else {
                positions[found] = c;
            }
        }
        others = unknown.build().toArray();
    }

    /** Returns how many of the wanted names the cells have. */
    public static long count(List<String> wanted, List<Cell> names) {
        Names.Index index = new Names.Index(wanted);
        return names.stream()
                .mapToInt(name -> index.find(name.text()))
                .filter(found -> found >= 0)
                .distinct()
                .count();
    }

    /** Returns for each wanted name the index of its cell, or -1. */
    public int[] positions() {
        return positions.clone();
    }

    /** Returns the indices of the cells that name nothing that is wanted. */
    public IntStream others() {
        return IntStream.of(others);
    }

    /** Blames one of the {@link #others}, in words that start like "the input has no asset". */
    public InputException unknown(int index, String lack) {
        Cell name = names.get(index);
        return name.error(name.text().isEmpty() ? "the name is missing" : lack + " named " + name.quoted());
    }

    /** Refuses the first of the {@link #others}. */
    public Match requireKnown(String lack) {
        if (others.length > 0) {
            throw unknown(others[0], lack);
        }
        return this;
    }

    /**
     * Returns the {@link #positions} in a table of reference, which must have every wanted name and may have more.
     *
     * @param lack such as "the covariance has no asset"
     * @param kind such as "mean for"
     */
    public int[] requireAll(Path file, String lack, String kind, Notes notes) {
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] < 0) {
                String gap = "there is no " + kind + " \"" + wanted.get(i) + '"';
                // In a table that is no longer than it must be, an unknown name is likely to be the missing one.
                throw others.length > 0 && names.size() <= wanted.size()
                        ? unknown(others[0], lack)
                        : new InputException(file, gap);
            }
        }
        leaveOut(others, lack, notes);
        return positions();
    }

    /**
     * Notes some of the {@link #others}. Beside names that only count, another number shows that the two counts differ.
     */
    public void leaveOut(int[] indices, String lack, Notes notes) {
        for (int other : indices.length > 0 && Names.arePositions(wanted) ? indices : new int[0]) {
            if (names.get(other).isDigits()) {
                throw unknown(other, lack);
            }
        }
        noteLeftOut(IntStream.of(indices), "as " + lack + " of that name", notes);
    }

    /** Names some of the {@link #others} in a note. */
    public void noteLeftOut(IntStream indices, String reason, Notes notes) {
        List<String> shown = indices.mapToObj(names::get)
                .map(name -> name.isGap() ? "row " + name.row() : name.quoted())
                .toList();
        if (!shown.isEmpty()) {
            notes.add(names.get(0).file(), "left out " + Notes.some(shown) + ", " + reason);
        }
    }
}
