package io.cardopt.internal.model;

import java.util.Arrays;

/**
 * A further count that must lie in a range. It is counted from the point zero, so that it stays the same when variables
 * are fixed there and left out.
 */
public record Quota(String name, boolean[] members, Kind kind, int fewest, int most) {
    /** Which of the members count. */
    public enum Kind {
        NONZEROS,
        POSITIVES,
        NEGATIVES,
        /** Those that differ from their reference. */
        CHANGES
    }

    public boolean ofChanges() {
        return kind == Kind.CHANGES;
    }

    Quota extend(int size) {
        return new Quota(name, Arrays.copyOf(members, size), kind, fewest, most);
    }

    Quota restrict(int[] variables) {
        return new Quota(name, Selection.gather(members, variables), kind, fewest, most);
    }
}
