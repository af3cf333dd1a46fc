package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.InputException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The labels of periods.
 *
 * @param labelled false if the file had none, and its rows were numbered
 * @param times the seconds since 1970 of each, if they are dates beyond doubt
 */
record Timeline(List<String> labels, boolean labelled, double @Nullable [] times) {
    static final int DAY = 86_400;

    static Timeline numbered(int periods) {
        return new Timeline(
                IntStream.rangeClosed(1, periods).mapToObj(String::valueOf).toList(), false, null);
    }

    /** Spells each date only when it is asked for. */
    static Timeline of(double[] times) {
        List<String> labels = new AbstractList<>() {
            @Override
            public String get(int index) {
                LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(times[index]), 0, ZoneOffset.UTC);
                return times[index] % DAY == 0 ? time.toLocalDate().toString() : time.toString();
            }

            @Override
            public int size() {
                return times.length;
            }
        };
        return new Timeline(labels, true, times);
    }

    /** Returns every date that any of the parts has. The function gives the file of a part. */
    static Timeline union(List<Timeline> parts, IntFunction<Path> blamed) {
        if (parts.stream().allMatch(parts.get(0)::matches)) {
            return parts.get(0);
        }
        Set<Double> times = new HashSet<>();
        for (int k = 0; k < parts.size(); k++) {
            Arrays.stream(parts.get(k).requireTimes(blamed.apply(k))).forEach(times::add);
        }
        return of(times.stream().mapToDouble(time -> time).sorted().toArray());
    }

    /** Returns where each period stands in another timeline, or a negative number. */
    int[] placesIn(Timeline other, Path blamed) {
        if (matches(other)) {
            return IntStream.range(0, labels.size()).toArray();
        }
        double[] own = requireTimes(blamed);
        double[] all = other.requireTimes(blamed);
        return Arrays.stream(own)
                .mapToInt(time -> Arrays.binarySearch(all, time))
                .toArray();
    }

    Timeline select(int[] rows) {
        double[] known = times;
        return known != null
                ? of(Arrays.stream(rows).mapToDouble(t -> known[t]).toArray())
                : new Timeline(Arrays.stream(rows).mapToObj(labels::get).toList(), labelled, null);
    }

    /** Returns whether both have the same labels, whether or not those are dates. */
    boolean matches(Timeline other) {
        return (times != null && other.times != null)
                ? Arrays.equals(times, other.times)
                : labelled && other.labelled && labels.equals(other.labels);
    }

    /** Returns the times, which a file needs if it is to be joined with one that has other rows. */
    double[] requireTimes(Path file) {
        if (times == null) {
            throw new InputException(
                    file,
                    "series are joined on their dates, but "
                            + (labelled ? "its labels are not dates beyond doubt" : "it has none")
                            + "; give each row a date like 2024-01-31");
        }
        return times;
    }

    /** Returns the first and the last label. */
    String span() {
        return labels.get(0) + (labels.size() > 1 ? " to " + labels.get(labels.size() - 1) : "");
    }
}
