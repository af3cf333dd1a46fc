package io.cardopt.internal.certify;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.verify.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A model with no kinks that agrees with a given one near a point. A variable at a kink or on a lot is fixed there. */
final class LocalModel {
    private LocalModel() {}

    /** Returns a model whose piecewise linear losses give way to the tangents that a verdict rests on. */
    static Model withTangents(Model model, Verdict verdict) {
        if (!model.hasPiecewiseLinearLoss()) {
            return model;
        }
        Objective own = model.objective();
        SmoothFunction smooth = own.smooth();
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            constraints.add(new Constraint(
                    tangent(constraint.function(), verdict, constraints.size() + 1), constraint.equality()));
        }
        return new Model(
                new Objective(
                        own.quadratic(),
                        own.linear(),
                        own.constant(),
                        smooth == null ? null : tangent(smooth, verdict, 0),
                        own.convexQuadratic()),
                model.domains(),
                model.rows(),
                constraints,
                model.start());
    }

    private static SmoothFunction tangent(SmoothFunction function, Verdict verdict, int number) {
        ScenarioLoss loss = ScenarioLoss.piecewiseLinear(function);
        if (loss == null) {
            return function;
        }
        double[] slopes = loss.subgradient(verdict.x(), ScenarioPrices.of(verdict.prices(), number));
        double intercept = function.value(verdict.x()) - Vectors.dot(slopes, verdict.x(), slopes.length);
        return SmoothFunction.of(
                x -> intercept + Vectors.dot(slopes, x, slopes.length),
                (x, gradient) -> Vectors.axpy(1, slopes, gradient, slopes.length));
    }

    static Model at(Model model, double[] x) {
        if (model.isPlain()) {
            return model;
        }
        Domains domains = model.domains();
        Changes changes = domains.changes();
        double[] lower = domains.lower().clone();
        double[] upper = domains.upper().clone();
        double[] linear = model.objective().linear().clone();
        double constant = model.objective().constant();
        for (int i = 0; i < x.length; i++) {
            if (isAtKink(model, i, x[i])) {
                lower[i] = x[i];
                upper[i] = x[i];
            } else {
                keepSide(model, i, x[i], lower, upper);
            }
            double slope = changes.costs()[i] * Math.signum(x[i] - changes.reference()[i]);
            linear[i] += slope;
            constant += changes.costs()[i] * changes.excursion(i, x[i])
                    - slope * x[i]
                    + changes.fee(i) * changes.extraFees(i, x[i]);
        }
        Objective whole = model.objective();
        return new Model(
                new Objective(whole.quadratic(), linear, constant, whole.smooth(), whole.convexQuadratic()),
                domains.withBounds(lower, upper).withChanges(changes.times(0).withGaps(Changes.ABSENT, Changes.ABSENT)),
                model.rows().stream().map(row -> tangent(row, changes, x)).toList(),
                model.constraints(),
                model.start());
    }

    private static boolean isAtKink(Model model, int i, double value) {
        Changes changes = model.domains().changes();
        boolean priced = model.domains().limitsChanges() || changes.costs()[i] != 0 || changes.fee(i) != 0;
        boolean atReference = value == changes.reference()[i];
        boolean inGap = (atReference || value == 0) && Math.abs(value - changes.reference()[i]) < changes.least(i);
        return (atReference && priced)
                || inGap
                || changes.lots().has(i)
                || model.rows().stream()
                        .anyMatch(row -> (atReference && (row.changeWeight(i) != 0 || row.fee(i) != 0))
                                || (value == 0 && row.sizeWeight(i) != 0));
    }

    /** Keeps a variable on its side of the gap that its least change leaves, and below a threshold that it is under. */
    private static void keepSide(Model model, int i, double value, double[] lower, double[] upper) {
        double least = model.domains().changes().least(i);
        double reference = model.domains().reference(i);
        lower[i] = least > 0 && value > reference ? Math.max(lower[i], Math.min(value, reference + least)) : lower[i];
        upper[i] = least > 0 && value < reference ? Math.min(upper[i], Math.max(value, reference - least)) : upper[i];
        for (Row row : model.rows()) {
            upper[i] = value <= row.threshold(i) ? Math.min(upper[i], row.threshold(i)) : upper[i];
        }
    }

    private static Row tangent(Row row, Changes changes, double[] x) {
        double[] coefficients = Arrays.copyOf(row.coefficients(), x.length);
        double offset = 0;
        for (int i = 0; i < x.length; i++) {
            double slope = row.changeWeight(i) * Math.signum(x[i] - changes.reference()[i]);
            coefficients[i] += slope + row.sizeWeight(i) * Math.signum(x[i]) + row.largeWeight(i, x[i]);
            offset += row.changeWeight(i) * changes.excursion(i, x[i])
                    - slope * x[i]
                    + row.fee(i) * changes.extraFees(i, x[i])
                    + (x[i] == 0 ? 0 : row.holdingCost(i));
        }
        return new Row(row.name(), coefficients, row.lower() - offset, row.upper() - offset);
    }
}
