package io.cardopt.internal.alm;

import io.cardopt.internal.model.Lanczos;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/** Tests condition (14) of Medeiros et al. on the variables that are off their bounds. */
final class NegativeCurvature {
    private static final int MAX_STEPS = 100;

    private final AugmentedLagrangian function;
    private final Run run;
    private final int n;

    NegativeCurvature(AugmentedLagrangian function, Run run) {
        this.function = function;
        this.run = run;
        n = function.lagrangian.size();
    }

    /** Returns the least curvature at the point last evaluated, by the smoothed second derivative. */
    Lanczos least(double[] point, double[] lower, double[] upper, double tolerance) {
        function.describeCurvature(point, tolerance);
        boolean[] inside = new boolean[2 * n];
        int count = 0;
        for (int i = 0; i < inside.length; i++) {
            inside[i] = lower[i] < point[i] && point[i] < upper[i];
            count += inside[i] ? 1 : 0;
        }
        return Lanczos.least(
                2 * n, Math.min(count, MAX_STEPS), this::multiply, v -> Arrays.setAll(v, i -> inside[i] ? v[i] : 0));
    }

    private void multiply(double[] v, double[] out) {
        run.tally().hessianProducts++;
        Curvature curvature = function.curvature;
        double[] inZ = new double[n];
        function.lagrangian.hessianProduct(Arrays.copyOf(v, n), curvature.zz, curvature.constraintWeights, inZ);
        double count = 0;
        for (int i = 0; i < n; i++) {
            count += curvature.counted[i] ? curvature.countWeight * v[n + i] : 0;
        }
        for (int i = 0; i < n; i++) {
            out[i] = inZ[i] + curvature.zy[i] * v[n + i];
            out[n + i] = curvature.zy[i] * v[i] + curvature.yy[i] * v[n + i] + (curvature.counted[i] ? count : 0);
        }
    }
}
