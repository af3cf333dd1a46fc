package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some rows and columns of the caller's dense matrix, scaled as they are read. */
final class MatrixHessian extends LazyHessian {
    private final Matrix matrix;

    /** Each variable's row in the matrix. */
    private final int[] origin;

    private final double[] scales;

    MatrixHessian(Matrix matrix, int[] origin, double[] scales) {
        super(IntStream.range(0, origin.length)
                .mapToDouble(i -> matrix.get(origin[i], origin[i]) * (scales[i] * scales[i]))
                .toArray());
        this.matrix = matrix;
        this.origin = origin;
        this.scales = scales;
    }

    @Override
    double entry(int i, int j) {
        return matrix.get(origin[i], origin[j]) * (scales[i] * scales[j]);
    }

    @Override
    boolean gathersByColumn() {
        return scales.length <= MAX_COPIED;
    }

    @Override
    public @Nullable Factors factors() {
        return null;
    }

    @Override
    public Hessian restrict(int[] variables) {
        return variables.length <= MAX_EAGER
                ? BlockHessian.of(this, variables)
                : new MatrixHessian(matrix, Selection.gather(origin, variables), Selection.gather(scales, variables));
    }

    @Override
    public Hessian times(double weight) {
        return new MatrixHessian(matrix, origin, Hessian.scaled(scales, Math.sqrt(weight)));
    }

    @Override
    public Hessian multipliedOut(Run run) {
        if (scales.length > MAX_COPIED) {
            return this;
        }
        double[][] columns = new double[scales.length][];
        Arrays.setAll(columns, this::column);
        return new BlockHessian(columns, diagonal(), null);
    }
}
