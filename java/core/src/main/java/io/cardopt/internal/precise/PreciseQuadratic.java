package io.cardopt.internal.precise;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.StatedQuadratic;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A stated quadratic as {@code constant + 2 slopes'x + x'Gx} in twice the precision. An entry is computed when it is
 * first needed. Threads may share it.
 */
public final class PreciseQuadratic {
    /**
     * The length that may be left of a combination of columns, relative to the sum of their lengths, while it counts as
     * zero. It covers numbers that were written with 15 digits.
     */
    static final double COLLINEAR = 1e-14;

    /** The same for its squared length, where only the rounded products of the columns are known. */
    private static final double COLLINEAR_PRODUCTS = 1e-15;

    final StatedQuadratic stated;

    private final Map<Long, DoubleDouble> products = new ConcurrentHashMap<>();

    PreciseQuadratic(StatedQuadratic stated) {
        this.stated = stated;
    }

    private int size() {
        return stated.linear().length;
    }

    boolean hasColumns() {
        return stated.matrix() instanceof Matrix.Factor;
    }

    /** Returns the curvature that the data cannot tell from none, relative to the square of its terms. */
    double resolution() {
        return hasColumns() ? COLLINEAR * COLLINEAR : COLLINEAR_PRODUCTS;
    }

    DoubleDouble entry(int i, int j) {
        if (!(stated.matrix() instanceof Matrix.Factor factor)) {
            return DoubleDouble.of(stated.matrix().get(i, j));
        }
        DoubleDouble product = product(Math.max(i, j), Math.min(i, j), factor);
        return i == j ? product.plus(DoubleDouble.of(factor.diagonal()[i])) : product;
    }

    DoubleDouble slope(int i) {
        return DoubleDouble.of(stated.linear()[i] / 2).minus(withTarget(i));
    }

    DoubleDouble constant() {
        return DoubleDouble.of(stated.constant()).plus(withTarget(size()));
    }

    private DoubleDouble withTarget(int i) {
        return stated.target() != null && stated.matrix() instanceof Matrix.Factor factor
                ? product(size(), i, factor)
                : DoubleDouble.ZERO;
    }

    /** Takes i at least j. The target is the column after the last. */
    private DoubleDouble product(int i, int j, Matrix.Factor factor) {
        return products.computeIfAbsent(
                (long) i * (i + 1) / 2 + j, key -> DoubleDouble.dot(column(i, factor), column(j, factor)));
    }

    private double[] column(int i, Matrix.Factor factor) {
        double[] target = stated.target();
        return i == size() && target != null ? target : factor.loadings()[i];
    }
}
