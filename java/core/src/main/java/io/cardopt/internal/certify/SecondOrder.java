package io.cardopt.internal.certify;

import io.cardopt.Finding;
import io.cardopt.internal.model.Lanczos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second-order necessary conditions of Medeiros et al. at an M-stationary point. The strong one is over a cone. The
 * least curvature on a cone is that of an eigenvector of one of its faces, so the faces are enumerated.
 */
final class SecondOrder {
    /** The scaled curvature that counts as negative: differences of gradients are not much more exact. */
    private static final double NEGATIVE = -1e-6;

    /** A multiplier below this, relative to the gradient, is zero; a unit direction may leave its cone by this much. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int MAX_DEGENERATE = 10;
    private static final int MAX_DIMENSION = 300;

    private final TightenedPoint point;
    private final List<Normal> binding = new ArrayList<>();
    private final List<Normal> degenerate = new ArrayList<>();

    /** What negative curvature shows: nothing, if other multipliers would give another Hessian. */
    private final Finding failure;

    private boolean exact = true;

    SecondOrder(TightenedPoint point, MultiplierFit fit, boolean licq) {
        this.point = point;
        for (int a = 0; a < fit.weights.length; a++) {
            Normal normal = fit.normals.get(a);
            (normal.equality() || fit.weights[a] > NEGLIGIBLE ? binding : degenerate).add(normal);
        }
        failure = licq || !point.isCurved() ? Finding.FAILS : Finding.UNDECIDED;
        point.lagrangian.moveTo(point.z);
        point.lagrangian.gradient(fit.multipliers, new double[point.z.length]);
    }

    Conditions.Curvatures test() {
        if (point.model.isConvexQuadratic()) {
            return new Conditions.Curvatures(Finding.HOLDS, Finding.HOLDS, null);
        }
        double[] direction = negativeDirection(degenerate);
        if (direction != null) {
            return new Conditions.Curvatures(failure, failure, toUser(direction));
        }
        Finding weak = success();
        if (degenerate.isEmpty() || negativeDirection(List.of()) == null) {
            return new Conditions.Curvatures(weak, success(), null);
        }
        if (degenerate.size() > MAX_DEGENERATE) {
            return new Conditions.Curvatures(weak, Finding.UNDECIDED, null);
        }
        direction = searchFaces();
        return new Conditions.Curvatures(
                weak, direction == null ? success() : failure, direction == null ? null : toUser(direction));
    }

    private Finding success() {
        return exact ? Finding.HOLDS : Finding.UNDECIDED;
    }

    private double @Nullable [] searchFaces() {
        for (int face = 0; face < 1 << degenerate.size(); face++) {
            List<Normal> kept = new ArrayList<>();
            for (int d = 0; d < degenerate.size(); d++) {
                if ((face >> d & 1) != 0) {
                    kept.add(degenerate.get(d));
                }
            }
            double[] direction = negativeDirection(kept);
            for (int sign = 1; sign >= -1 && direction != null; sign -= 2) {
                double[] signed = scaled(direction, sign);
                if (degenerate.stream().allMatch(normal -> normal.dot(signed) <= NEGLIGIBLE)) {
                    return signed;
                }
            }
        }
        return null;
    }

    private static double[] scaled(double[] vector, double factor) {
        return Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }

    /** Returns the direction of least curvature that also keeps the given constraints, if that is negative. */
    private double @Nullable [] negativeDirection(List<Normal> kept) {
        List<Normal> normals = new ArrayList<>(binding);
        normals.addAll(kept);
        Subspace subspace = new Subspace(point.pinned, normals);
        exact &= subspace.dimension() <= MAX_DIMENSION;
        int n = point.z.length;
        double[] noDiagonal = new double[n];
        double[] noWeights = new double[point.lagrangian.values.length];
        Lanczos least = Lanczos.least(
                n,
                Math.min(subspace.dimension(), MAX_DIMENSION),
                (v, out) -> point.lagrangian.hessianProduct(v, noDiagonal, noWeights, out),
                subspace::project);
        return least.value() < NEGATIVE ? least.vector() : null;
    }

    private double[] toUser(double[] direction) {
        double[] user = new double[direction.length];
        Arrays.setAll(user, i -> direction[i] * point.scaling.variables()[i]);
        return scaled(user, 1 / MultiplierFit.largest(user));
    }
}
