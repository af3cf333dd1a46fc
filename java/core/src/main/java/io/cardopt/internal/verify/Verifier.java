package io.cardopt.internal.verify;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Candidate;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.LossLimit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.ScenarioPrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recomputes the objective, feasibility and M-stationarity of a point on the unscaled problem. It uses plain loops and
 * no solver or kernel, so that a fault there cannot vouch for itself.
 */
public final class Verifier {
    /** A constraint with less slack than this, relative to its terms, may have a multiplier. */
    static final double ACTIVITY_TOLERANCE = 1e-6;

    /** Where the objective's terms exceed it by more than this factor, a plain sum has too few digits left. */
    private static final double MAX_CANCELLATION = 1e4;

    private final Model model;
    private final double[] x;
    private final double[] units;
    private final List<ScenarioPrices> prices;
    private final Values values;
    private final int n;
    private final boolean inFull;
    private final int[] nonzeros;

    /** The entries of the gradient that are wanted. The objective needs only those of the nonzeros. */
    private final int[] entries;

    /** The gradient of the Lagrangian without the variables' own multipliers, and the sizes of its terms. */
    private final double[] gradient;

    private final double[] gradientTerms;
    /** How far each entry of the gradient may be moved by the absolute values that are at their kinks. */
    private final double[] leeway;

    private double objective;
    private double magnitude;
    private double feasibility;

    private Verifier(Model model, Candidate candidate, boolean inFull) {
        this.inFull = inFull;
        this.model = model;
        x = candidate.x();
        units = candidate.units();
        prices = candidate.prices();
        values = new Values(model.domains(), x);
        n = x.length;
        nonzeros = IntStream.range(0, n).filter(i -> x[i] != 0).toArray();
        entries = inFull ? IntStream.range(0, n).toArray() : nonzeros;
        gradient = new double[n];
        gradientTerms = new double[n];
        leeway = new double[n];
    }

    /** Recomputes the objective and the feasibility alone. The verdict is not stationary, and has no multipliers. */
    public static Verdict verifyFeasibility(Model model, Candidate candidate) {
        return new Verifier(model, candidate, false).verify(new double[candidate.multipliers().length]);
    }

    public static Verdict verify(Model model, Candidate candidate) {
        Verdict verdict = new Verifier(model, candidate, true).verify(candidate.multipliers());
        if (verdict.isStationary() || !verdict.isFeasible()) {
            return verdict;
        }
        // Where the objective is flat, a solver's multipliers are rounding noise and zeros are the right ones.
        Verdict plain = new Verifier(model, candidate, true).verify(new double[candidate.multipliers().length]);
        return plain.isStationary() ? plain : verdict;
    }

    private Verdict verify(double[] multipliers) {
        int rowCount = model.rows().size();
        double[] ofRows = Arrays.copyOf(multipliers, rowCount);
        double[] ofConstraints = Arrays.copyOfRange(multipliers, rowCount, multipliers.length);
        int counted = countNonzeros();
        addObjective(counted);
        feasibility = values.violation();
        Arrays.setAll(ofRows, r -> checkRow(model.rows().get(r), ofRows[r]));
        Arrays.setAll(ofConstraints, c -> checkConstraint(c, ofConstraints[c], units[rowCount + c]));
        Stationarity residuals = new Stationarity(model, x, gradient, gradientTerms, leeway);
        double[] ofVariables = inFull ? residuals.variableMultipliers() : new double[0];
        return new Verdict(
                x,
                objective,
                magnitude,
                counted,
                counted <= model.domains().maxNonzeros()
                        && model.domains().quotas().stream().allMatch(values::keeps),
                feasibility,
                inFull ? residuals.worst(ofVariables) : Double.NaN,
                ofRows,
                ofConstraints,
                ofVariables,
                prices);
    }

    private int countNonzeros() {
        return (int) Arrays.stream(nonzeros)
                .filter(i -> model.domains().counted()[i])
                .count();
    }

    private void addObjective(int counted) {
        Objective parts = model.objective();
        if (parts.quadratic() instanceof Matrix.Factor factor) {
            addFactorGradient(factor);
        } else {
            addDenseGradient(parts.quadratic());
        }
        for (int i : nonzeros) {
            objective += x[i] * (gradient[i] / 2 + parts.linear()[i]);
            magnitude += Math.abs(x[i]) * (gradientTerms[i] / 2 + Math.abs(parts.linear()[i]));
        }
        addToGradient(1, parts.linear());
        addTerm(parts.constant());
        if (magnitude > MAX_CANCELLATION * Math.abs(objective)) {
            objective = CompensatedValue.of(parts.stated(), x, nonzeros);
        }
        for (int i : entries) {
            double cost = model.domains().changes().costs()[i];
            addTerm(cost * excursion(i));
            addTerm(model.domains().changes().fee(i) * values.extraChanges(i));
            addKink(i, cost, model.domains().reference(i));
        }
        addTerm(model.domains().nonzeroCost() * counted);
        SmoothFunction smooth = parts.smooth();
        if (smooth != null) {
            addTerm(smooth.value(x.clone()));
        }
        if (smooth != null && inFull) {
            addFunctionGradient(smooth);
        }
    }

    /** A function hides its terms, and its gradient vanishes at a minimiser: a typical one stands in for them. */
    private void addFunctionGradient(SmoothFunction smooth) {
        ScenarioLoss kinked = ScenarioLoss.piecewiseLinear(smooth);
        addToGradient(1, kinked == null ? gradientOf(smooth, x) : kinked.subgradient(x, ScenarioPrices.of(prices, 0)));
        double[] hidden =
                smooth instanceof ScenarioLoss loss ? loss.typicalSlopes(x) : gradientOf(smooth, model.clampedStart());
        for (int i = 0; i < n; i++) {
            gradientTerms[i] += finiteSize(hidden[i]);
        }
    }

    private void addDenseGradient(Matrix matrix) {
        for (int j : nonzeros) {
            for (int i : entries) {
                double term = 2 * matrix.get(j, i) * x[j];
                gradient[i] += term;
                gradientTerms[i] += Math.abs(term);
            }
        }
    }

    private void addFactorGradient(Matrix.Factor factor) {
        double[] exposure = new double[factor.rank()];
        double[] exposureTerms = new double[factor.rank()];
        for (int i : nonzeros) {
            for (int f = 0; f < exposure.length; f++) {
                exposure[f] += factor.loadings()[i][f] * x[i];
                exposureTerms[f] += Math.abs(factor.loadings()[i][f] * x[i]);
            }
        }
        for (int i : entries) {
            double[] loadings = factor.loadings()[i];
            double sum = factor.diagonal()[i] * x[i];
            double terms = Math.abs(sum);
            int f = exposure.length;
            // Four terms at a time, so that the sums wait less for themselves.
            for (; f >= 4; f -= 4) {
                double a = loadings[f - 1];
                double b = loadings[f - 2];
                double c = loadings[f - 3];
                double d = loadings[f - 4];
                sum += (a * exposure[f - 1] + b * exposure[f - 2]) + (c * exposure[f - 3] + d * exposure[f - 4]);
                terms += (Math.abs(a) * exposureTerms[f - 1] + Math.abs(b) * exposureTerms[f - 2])
                        + (Math.abs(c) * exposureTerms[f - 3] + Math.abs(d) * exposureTerms[f - 4]);
            }
            while (f-- > 0) {
                sum += loadings[f] * exposure[f];
                terms += Math.abs(loadings[f]) * exposureTerms[f];
            }
            gradient[i] = 2 * sum;
            gradientTerms[i] = 2 * terms;
        }
    }

    private double excursion(int i) {
        double reference = model.domains().reference(i);
        return Math.abs(x[i] - reference) - Math.abs(reference);
    }

    /** Adds the slope of {@code weight |x_i - kink|} to the gradient. */
    private void addKink(int i, double weight, double kink) {
        gradient[i] += weight * Math.signum(x[i] - kink);
        gradientTerms[i] += Math.abs(weight);
        leeway[i] += x[i] == kink ? weight : 0;
    }

    private void addTerm(double term) {
        objective += term;
        magnitude += Math.abs(term);
    }

    private void addToGradient(double factor, double[] vector) {
        for (int i = 0; i < n && factor != 0; i++) {
            gradient[i] += factor * vector[i];
            gradientTerms[i] += Math.abs(factor * vector[i]);
        }
    }

    private double checkRow(Row row, double multiplier) {
        double value = 0;
        double terms = 0;
        for (int i : nonzeros) {
            value += row.coefficients()[i] * x[i];
            terms += Math.abs(row.coefficients()[i] * x[i]);
        }
        for (int i : row.isKinked() ? nonzeros : new int[0]) {
            value += row.sizeWeight(i) * Math.abs(x[i]) + row.changeWeight(i) * excursion(i);
            value += row.fee(i) * values.extraChanges(i) + row.holdingCost(i) + row.largeWeight(i, x[i]) * x[i];
            terms += (row.sizeWeight(i) + Math.abs(row.changeWeight(i)) + row.largeWeight(i, x[i])) * Math.abs(x[i])
                    + Math.abs(row.fee(i))
                    + row.holdingCost(i);
        }
        double kept = checkRange(value, row.lower(), row.upper(), terms, multiplier, row.coefficients());
        for (int i = 0; i < n && row.isKinked() && kept != 0; i++) {
            addKink(i, kept * row.sizeWeight(i), 0);
            addKink(i, kept * row.changeWeight(i), model.domains().reference(i));
            addKink(i, kept * row.largeWeight(i, x[i]), 0);
        }
        return kept;
    }

    private double checkConstraint(int number, double multiplier, double unit) {
        Constraint constraint = model.constraints().get(number);
        SmoothFunction function = constraint.function();
        if (function instanceof LossLimit limit) {
            ScenarioLoss loss = limit.loss();
            double[] normal = inFull ? loss.subgradient(x, ScenarioPrices.of(prices, number + 1)) : new double[n];
            return checkRange(
                    loss.value(x), Double.NEGATIVE_INFINITY, limit.upper(), loss.terms(x), multiplier, normal);
        }
        if (function instanceof QuadraticCap cap) {
            CappedValue capped = CappedValue.of(cap.matrix(), cap.centre(), x);
            return checkRange(
                    capped.value(),
                    Double.NEGATIVE_INFINITY,
                    cap.upper(),
                    capped.terms(),
                    multiplier,
                    capped.gradient());
        }
        double[] normal = gradientOf(function, x);
        double[] origin = new double[n];
        Arrays.setAll(origin, i -> model.domains().clamp(i, 0));
        // A row's terms are its side and its products. A function that vanishes at the origin may hide a side.
        double side = finiteSize(function.value(origin));
        double terms = side > 0 ? side : unit;
        for (int i = 0; i < n; i++) {
            terms += finiteSize(normal[i] * x[i]);
        }
        double lower = constraint.equality() ? 0 : Double.NEGATIVE_INFINITY;
        return checkRange(function.value(x.clone()), lower, 0, terms, multiplier, normal);
    }

    /** Notes the violation, and returns the multiplier if its side is active and otherwise zero. */
    private double checkRange(
            double value, double lower, double upper, double terms, double multiplier, double[] normal) {
        noteViolation(value - upper, terms + finiteSize(upper));
        noteViolation(lower - value, terms + finiteSize(lower));
        double side = multiplier > 0 ? upper : lower;
        boolean active = Math.abs(value - side) <= ACTIVITY_TOLERANCE * (terms + finiteSize(side));
        addToGradient(active ? multiplier : 0, normal);
        return active ? multiplier : 0;
    }

    private void noteViolation(double excess, double size) {
        feasibility = Math.max(feasibility, Values.relative(excess, size));
    }

    private static double[] gradientOf(SmoothFunction function, double[] at) {
        double[] result = new double[at.length];
        function.gradient(at.clone(), result);
        return result;
    }

    static double finiteSize(double value) {
        return Double.isFinite(value) ? Math.abs(value) : 0;
    }
}
