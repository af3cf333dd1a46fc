package io.cardopt.internal.model;

/**
 * A further count that must lie in a range: of the nonzeros among some variables, or of those that differ from their
 * reference. It is counted from the point zero, so that it stays the same when variables are fixed there and left out.
 */
public record Quota(String name, boolean[] members, boolean ofChanges, int fewest, int most) {

    Quota restrict(int[] variables) {
        return new Quota(name, Selection.gather(members, variables), ofChanges, fewest, most);
    }
}
