package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Limits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts the assets of several files side by side, on every date that any of them has. */
final class Join {
    /** A value, then the deviation and the loading that a model makes of it. */
    private static final int CELL_BYTES = 3 * Double.BYTES;

    private Join() {}

    static Panel of(Path blamed, List<Panel> parts) {
        Panel first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        List<String> names = names(parts);
        Timeline timeline = Timeline.union(
                parts.stream().map(Panel::timeline).toList(), k -> parts.get(k).file());
        double[][] values = gaps(blamed, timeline.labels().size(), names.size());
        int left = 0;
        for (Panel part : parts) {
            int[] rows = part.timeline().placesIn(timeline, part.file());
            for (int t = 0; t < rows.length; t++) {
                System.arraycopy(part.values()[t], 0, values[rows[t]], left, part.width());
            }
            left += part.width();
        }
        return new Panel(blamed, first.kind(), names, timeline, values);
    }

    private static List<String> names(List<Panel> parts) {
        Map<String, Path> fileOfName = new LinkedHashMap<>();
        for (Panel part : parts) {
            for (String name : part.names()) {
                Path earlier = fileOfName.putIfAbsent(name, part.file());
                if (earlier != null) {
                    throw new InputException(
                            part.file(),
                            "the name \"" + name + "\" is a duplicate of one in " + InputException.name(earlier)
                                    + "; if each file is one asset, name the column to read with --column");
                }
            }
        }
        return List.copyOf(fileOfName.keySet());
    }

    /** Returns a table of gaps. Assets with few dates in common can make it far larger than their files. */
    static double[][] gaps(Path blamed, int height, int width) {
        Limits.requireCells(blamed, (double) height * width);
        Limits.requireMemory(blamed, (double) height * width * CELL_BYTES);
        double[][] values = new double[height][width];
        for (double[] row : values) {
            Arrays.fill(row, Double.NaN);
        }
        return values;
    }
}
