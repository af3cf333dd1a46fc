package io.cardopt.internal.qp;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The convex functions of a program that are more than its quadratic: one in its objective, and one in each of its last
 * rows. Such a row has no other entry, and no lower limit. Whatever does not know of them takes the program {@linkplain
 * Linearization linearised}.
 */
public record Terms(@Nullable ConvexTerm objective, List<ConvexTerm> limits) {
    public static final Terms NONE = new Terms(null, List.of());

    public boolean exist() {
        return objective != null || !limits.isEmpty();
    }

    public boolean areSerial() {
        return objective != null && objective.isSerial();
    }

    public Stream<ConvexTerm> all() {
        return Stream.concat(Stream.ofNullable(objective), limits.stream());
    }

    /** Returns the greatest {@linkplain ConvexTerm#depth depth}. */
    public int depth() {
        int depth = objective == null ? 0 : objective.depth();
        for (ConvexTerm limit : limits) {
            depth = Math.max(depth, limit.depth());
        }
        return depth;
    }

    public Terms map(UnaryOperator<ConvexTerm> change) {
        return exist()
                ? new Terms(
                        objective == null ? null : change.apply(objective),
                        limits.stream().map(change).toList())
                : this;
    }
}
