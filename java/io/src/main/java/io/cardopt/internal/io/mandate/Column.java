package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import org.jspecify.annotations.Nullable;

/**
 * A column of {@code --assets} that takes effect with no limit.
 *
 * @param need that without which it has no effect, which is no error
 * @param replacesInput whether it overrides all that {@code --mv} states, so that a gap has no value to keep
 */
record Column(AssetMeaning meaning, Cells cells, @Nullable Need need, boolean replacesInput) {
    /** What the table must hold in it. */
    enum Cells {
        NUMBERS,
        NONNEGATIVE,

        /** Anything, until it is used: many a table has a column of this name for another purpose. */
        ANY
    }

    static Column numbers(AssetMeaning meaning) {
        return new Column(meaning, Cells.NUMBERS, null, false);
    }

    static Column nonnegative(AssetMeaning meaning) {
        return new Column(meaning, Cells.NONNEGATIVE, null, false);
    }

    static Column ofTrades(AssetMeaning meaning) {
        return nonnegative(meaning).needing(Need.HOLDINGS);
    }

    static Column onDemand(AssetMeaning meaning) {
        return new Column(meaning, Cells.ANY, null, false);
    }

    Column needing(Need other) {
        return new Column(meaning, cells, other, replacesInput);
    }

    Column replacingInput() {
        return new Column(meaning, cells, need, true);
    }
}
