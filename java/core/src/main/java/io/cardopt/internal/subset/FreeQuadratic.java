package io.cardopt.internal.subset;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.precise.Collinearity;
import io.cardopt.internal.precise.PreciseFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program that only asks which variables to use, scaled to a unit diagonal and with its uncounted variables minimised
 * out.
 *
 * <p>A {@link Remainder} comes from a Cholesky factorisation of a block of this matrix, and so is exact for a nearby
 * matrix. Its diagonal is lowered by a margin for that difference, which makes each value a lower bound. Where that
 * leaves too few digits, the block is factored again from the caller's data, in twice the precision.
 */
public final class FreeQuadratic {
    /** A node costs the cube of the size, and each level of a dive keeps a triangle. */
    private static final int MAX_SIZE = 1000;

    /** The margin for each row of the matrix. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** A candidate that the data's rounding may change by more than this share gets no row of its own. */
    private static final double MAX_UNCERTAINTY = 1e-6;

    /** Its variables are numbered by their places in it. */
    final Remainder root = new Remainder();

    final int places;
    final double cost;

    private final Collinearity collinearity;
    private final double unit;
    private final double margin;

    /** The counted variables come first. */
    private final int[] variables;

    private final int choices;

    /** Takes the unit of the objective. */
    public FreeQuadratic(Model model, Collinearity collinearity, double unit) {
        this.collinearity = collinearity;
        this.unit = unit;
        Domains domains = model.domains();
        int[] counted = usable(domains).filter(i -> domains.counted()[i]).toArray();
        variables = IntStream.concat(Arrays.stream(counted), usable(domains).filter(i -> !domains.counted()[i]))
                .toArray();
        choices = counted.length;
        places = Math.min(domains.maxNonzeros(), choices);
        cost = domains.nonzeroCost() / unit;
        margin = ROUNDING
                * (variables.length + 2 + Math.sqrt(model.objective().stated().rank()) / 4);
        fill(model.objective());
        eliminateUncounted();
    }

    /** Returns whether a model is of this kind, and small enough. */
    public static boolean describes(Model model) {
        Domains domains = model.domains();
        return model.isConvexQuadratic()
                && model.isPlain()
                && model.rows().isEmpty()
                && model.size() <= MAX_SIZE
                && IntStream.range(0, model.size())
                        .allMatch(i -> isFree(domains, i) || domains.parts(i) == Domains.ZERO);
    }

    private static boolean isFree(Domains domains, int i) {
        return domains.lower()[i] == Double.NEGATIVE_INFINITY
                && domains.upper()[i] == Double.POSITIVE_INFINITY
                && domains.buyIn()[i] == 0;
    }

    private static IntStream usable(Domains domains) {
        return IntStream.range(0, domains.size()).filter(i -> isFree(domains, i));
    }

    private void fill(Objective objective) {
        Matrix matrix = objective.quadratic();
        double constant = objective.constant() / unit;
        double[] scale = new double[variables.length];
        root.resize(variables.length);
        root.margin = margin;
        root.value =
                constant - margin * (Math.abs(constant) + objective.stated().targetSquares() / unit);
        for (int a = 0; a < variables.length; a++) {
            Team.poll();
            int i = variables[a];
            double diagonal = matrix.get(i, i);
            scale[a] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
            root.variables[a] = a;
            root.slopes[a] = 0.5 * objective.linear()[i] * scale[a] / Math.sqrt(unit);
            for (int b = 0; b <= a; b++) {
                root.rows[a][b] = matrix.get(i, variables[b]) * scale[a] * scale[b];
            }
            root.rows[a][a] -= margin;
        }
    }

    private void eliminateUncounted() {
        while (root.size > choices && root.isSound(root.size - 1)) {
            root.eliminate(root, root.size - 1);
        }
        if (root.size > choices) {
            PreciseFit fit = fit(new int[0], 0);
            refill(root, fit, IntStream.range(0, choices).toArray(), choices);
        }
    }

    /**
     * Returns the minimum over the first so many of some choices and the uncounted variables, without those that are
     * redundant. Returns null if it may have none.
     */
    @Nullable
    PreciseFit fit(int[] chosen, int held) {
        PreciseFit fit = new PreciseFit(collinearity.quadratic());
        boolean hasMinimum = IntStream.concat(
                        IntStream.range(choices, variables.length), Arrays.stream(chosen, 0, held))
                .allMatch(a -> fit.add(variables[a]).kind() != PreciseFit.Kind.FLAT);
        return hasMinimum ? fit : null;
    }

    /**
     * Makes a remainder of what a fit leaves of the first so many candidates, with all its digits. With no fit it
     * bounds nothing.
     */
    void refill(Remainder node, @Nullable PreciseFit fit, int[] candidates, int count) {
        node.clear(candidates, count);
        if (fit == null) {
            return;
        }
        List<PreciseFit.Residual> residuals = new ArrayList<>();
        int[] known = new int[count];
        double uncertainty = 0;
        for (int a = 0; a < count; a++) {
            PreciseFit.Residual residual = fit.residual(variables[candidates[a]]);
            if (residual.kind() == PreciseFit.Kind.INDEPENDENT && residual.uncertainty() <= MAX_UNCERTAINTY) {
                known[residuals.size()] = a;
                residuals.add(residual);
                uncertainty = Math.max(uncertainty, residual.uncertainty());
                node.slopes[a] = residual.slope() / residual.norm() / Math.sqrt(unit);
                for (int b = 0; b < residuals.size(); b++) {
                    PreciseFit.Residual other = residuals.get(b);
                    node.rows[a][known[b]] = residual.coupling(other) / residual.norm() / other.norm();
                }
            }
        }
        node.margin = margin + uncertainty;
        node.value = (fit.bound() - (margin + places * uncertainty) * Math.abs(fit.value())) / unit;
        for (int a = 0; a < count; a++) {
            node.rows[a][a] -= node.margin;
        }
    }

    /** Returns whether a choice is known to add nothing to the given ones. */
    boolean isRedundant(int choice, IntStream given) {
        BitSet present = new BitSet();
        IntStream.concat(given, IntStream.range(choices, variables.length)).forEach(a -> present.set(variables[a]));
        return collinearity.isRedundant(variables[choice], present::get);
    }

    /** Returns a bound on every subset, which costs a factorisation of all variables in twice the precision. */
    double bound() {
        return collinearity.bound() / unit;
    }

    /** Returns the scaled objective of a fit, with the cost of its nonzeros. */
    public double objective(PreciseFit fit, double value) {
        BitSet held = new BitSet();
        Arrays.stream(fit.variables()).forEach(held::set);
        return value / unit
                + cost * Arrays.stream(variables, 0, choices).filter(held::get).count();
    }
}
