package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.RootFunction;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic program that agrees with a root or a cap at a relaxed optimum: it has the objective's slope there, the
 * Lagrangian's curvature, and the cap's tangent as a last row. It proves nothing, but lots can be annealed on it.
 */
final class LocalQuadratic {
    private final Model model;
    private final Verdict at;
    private final @Nullable QuadraticCap cap;
    private final Matrix matrix;
    private final double[] slopes;

    /** The weight of the matrix in the Lagrangian. It is infinite at the kink of a root. */
    private final double weight;

    LocalQuadratic(Model model, Verdict at) {
        this.model = model;
        this.at = at;
        cap = model.soleCap();
        RootFunction root = model.soleRoot();
        matrix = root != null ? root.quadratic() : Objects.requireNonNull(cap).matrix();
        slopes = model.objective().linear().clone();
        Vectors.axpy(2, model.objective().quadratic().times(at.x()), slopes, slopes.length);
        double own = cap == null ? 0 : new CapPrograms(model, cap).ownWeight();
        if (root != null) {
            root.gradient(at.x(), slopes);
            own = root.coefficient() * root.coefficient() / (2 * root.value(at.x()));
        }
        weight = own + (cap == null ? 0 : at.constraintMultipliers()[0]);
    }

    boolean exists() {
        return Double.isFinite(weight);
    }

    /** Returns the program, with the tangent so far inside the cap. */
    Model within(double margin) {
        double unit = CapPrograms.unit(weight);
        double[] linear = Hessian.scaled(slopes, 1 / unit);
        Vectors.axpy(weight > 0 ? -2 : 0, matrix.times(at.x()), linear, linear.length);
        Matrix curvature = weight > 0 ? matrix : Objective.zero(model.size()).quadratic();
        List<Row> rows = new ArrayList<>(model.rows());
        if (cap != null) {
            double[] normal = new double[model.size()];
            cap.gradient(at.x(), normal);
            double side = Vectors.dot(normal, at.x(), normal.length) - cap.value(at.x());
            rows.add(new Row(cap.name(), normal, Double.NEGATIVE_INFINITY, side - margin));
        }
        return new Model(
                new Objective(curvature, linear, 0, null, true),
                model.domains().withCosts(1 / unit),
                rows,
                List.of(),
                at.x());
    }

    /** Returns the multipliers of that program's rows. */
    double[] multipliers() {
        return Hessian.scaled(at.multipliers(), 1 / CapPrograms.unit(weight));
    }

    /**
     * Returns by how much the capped quadratic is above its tangent at a point that breaks the cap, and otherwise 0.
     */
    double neglectedAt(double[] x) {
        double[] step = x.clone();
        Vectors.axpy(-1, at.x(), step, step.length);
        return cap != null && cap.value(x) > 0 ? Vectors.dot(step, matrix.times(step), step.length) : 0;
    }
}
