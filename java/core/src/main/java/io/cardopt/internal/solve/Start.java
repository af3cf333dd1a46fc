package io.cardopt.internal.solve;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.ScenarioLoss;

/** Checks the caller's functions at the start, where there is no shorter step to fall back on. */
final class Start {
    private Start() {}

    static void requireDefined(Model model) {
        SmoothFunction objective = model.objective().smooth();
        if (objective != null && !(objective instanceof ScenarioLoss)) {
            requireDefined("the objective", objective, model);
        }
        for (int c = 0; c < model.constraints().size(); c++) {
            requireDefined("constraint " + c, model.constraints().get(c).function(), model);
        }
    }

    private static void requireDefined(String name, SmoothFunction function, Model model) {
        requireFinite(name, function.value(model.clampedStart()));
        double[] gradient = new double[model.size()];
        function.gradient(model.clampedStart(), gradient);
        for (int i = 0; i < gradient.length; i++) {
            if (!Double.isFinite(gradient[i])) {
                requireFinite("gradient[" + i + "] of " + name, gradient[i]);
            }
        }
    }

    private static void requireFinite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    name + " is " + value + " at the start: give a start at which it is finite");
        }
    }
}
