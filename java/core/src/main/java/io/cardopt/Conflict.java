package io.cardopt;

import io.cardopt.internal.model.Culprits;
import java.util.List;

/** Constraints that are proven unable to hold together. Each one that could be left out of the proof has been. */
public final class Conflict {
    private final Culprits culprits;

    Conflict(Culprits culprits) {
        this.culprits = culprits;
    }

    /** Returns the names of the rows that take part. */
    public List<String> rows() {
        return culprits.rows();
    }

    /** Returns the names of the further counts that take part. */
    public List<String> counts() {
        return culprits.quotas();
    }

    /** Returns whether the limit on the number of nonzeros takes part. */
    public boolean includesCount() {
        return culprits.count();
    }

    /** Returns whether buy-ins take part. */
    public boolean includesBuyIns() {
        return culprits.buyIns();
    }

    /** Returns whether the least sizes of changes take part. */
    public boolean includesMinChanges() {
        return culprits.minChanges();
    }

    /** Returns whether lots take part. */
    public boolean includesLots() {
        return culprits.lots();
    }

    /** Returns whether lower bounds take part. */
    public boolean includesLowerBounds() {
        return culprits.lowerBounds();
    }

    /** Returns whether upper bounds take part. */
    public boolean includesUpperBounds() {
        return culprits.upperBounds();
    }

    @Override
    public String toString() {
        return culprits.describe();
    }
}
