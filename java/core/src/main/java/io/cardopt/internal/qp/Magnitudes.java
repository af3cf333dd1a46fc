package io.cardopt.internal.qp;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.StatedQuadratic;
import io.cardopt.internal.precise.Collinearity;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The sizes of the terms that went into a program's data. Fixing variables can leave an entry that is little but
 * rounding, and only these tell how much of it is.
 *
 * @param rows for each row, the size of the terms that were moved into its limits
 * @param summands the most terms that were summed for one entry
 * @param leastCurvature relative to the diagonal, the least that a direction has if rounding hides its pivot and it is
 *     not redundant
 */
public record Magnitudes(double[] linear, double constant, double[] rows, int summands, DoubleSupplier leastCurvature) {
    /** Returns those of data that are exact. */
    public static Magnitudes of(double[] linear, double constant, int rowCount) {
        double[] sizes = new double[linear.length];
        Arrays.setAll(sizes, i -> Math.abs(linear[i]));
        return new Magnitudes(sizes, Math.abs(constant), new double[rowCount], 0, () -> Collinearity.OF_ENTRIES);
    }

    /** Returns those of a program that was derived from this one, by sums of so many more terms. */
    public Magnitudes derived(double[] newLinear, double newConstant, double[] newRows, int moreSummands) {
        return new Magnitudes(newLinear, newConstant, newRows, summands + moreSummands, leastCurvature);
    }

    /** Returns those of a model's program, with the products of its columns, whose errors mostly cancel. */
    static Magnitudes of(Model model, Scaling scaling, Hessian hessian, DoubleSupplier leastCurvature) {
        StatedQuadratic stated = model.objective().stated();
        double squares = stated.targetSquares() / scaling.objective();
        Changes changes = model.domains().changes();
        double[] sizes = new double[model.size()];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(stated.linear()[i] * scaling.variables()[i] / scaling.objective())
                    + (squares > 0 ? Math.sqrt(2 * squares * hessian.diagonal()[i]) : 0);
        }
        return new Magnitudes(
                sizes,
                (Math.abs(stated.constant()) + changes.feesAtZero(changes.fees())) / scaling.objective() + squares,
                new double[model.rows().size()],
                (int) Math.sqrt(stated.rank()),
                leastCurvature);
    }
}
