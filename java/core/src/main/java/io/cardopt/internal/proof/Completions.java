package io.cardopt.internal.proof;

import io.cardopt.internal.backend.PairTable;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Count;
import io.cardopt.internal.pieces.KinkPrices;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on a node as a quadratic in the steps of its candidates, the variables that may yet take a place in a
 * count: {@code base + gradient't + t'St/2}. It is the augmented Lagrangian at the relaxation's multipliers, minimised over
 * the other moving variables with no bounds, so S is a Schur complement. A step of a one-sided candidate is positive.
 *
 * <p>An active inequality is held by a spring as if it were an equation. That gives a bound only where the spring pulls
 * the way that the row's multiplier does, which a <i>guard</i> tests.
 */
final class Completions {
    /** The stiffness of a row's spring, relative to the greatest curvature. */
    private static final double STIFFNESS = 1e4;

    private final int size;
    private final double[] curvatures;
    private final boolean[] isTwoSided;
    private double base;

    /** For each active inequality, how its pull grows with each step, and last its pull with none. */
    private final List<double[]> guards = new ArrayList<>();

    private final Node node;
    private final Qp qp;
    private final int[] candidates;

    /** The candidates and then the moving variables. Vectors are indexed like this. */
    private final int[] variables;

    private final double[] directions;
    private final double[] gradient;
    private final double[] diagonal;
    private boolean isMirrored;

    /** S is H on the candidates, plus the squares of the springs' rows, less those of the Cholesky factor's. */
    private final double[][] vectors;

    private final double[] weights;
    private int springCount;
    private int vectorCount;

    /** The size of the terms of the base. */
    private double terms;

    private Completions(Node node, int[] candidates, int[] moving) {
        this.node = node;
        this.candidates = candidates;
        qp = node.problem.qp();
        size = candidates.length;
        variables = Arrays.copyOf(candidates, size + moving.length);
        System.arraycopy(moving, 0, variables, size, moving.length);

        curvatures = new double[size];
        isTwoSided = new boolean[size];
        directions = new double[variables.length];
        gradient = new double[variables.length];
        diagonal = Selection.gather(qp.hessian().diagonal(), variables);
        vectors = new double[qp.rowCount() + moving.length][];
        weights = new double[vectors.length];
    }

    /** Returns the bound, or null if the moving variables have no unique minimum. */
    static @Nullable Completions of(Node node, Count count, int[] candidates, int[] moving, Minorant relaxed) {
        Completions completions = new Completions(node, candidates, moving);
        double[] point = completions.origin(count, relaxed.point());
        int[] nonzeros = Selection.where(point.length, i -> point[i] != 0);
        completions.expandObjective(point, nonzeros);
        completions.addKinks(point, nonzeros, relaxed);
        completions.addBounds(point, relaxed);
        completions.addRows(point, nonzeros, relaxed.multipliers());
        return completions.eliminate(relaxed.summands()) ? completions : null;
    }

    /** Returns the point with the candidates at home, notes which way they may go, and adds the pieces' least costs. */
    private double[] origin(Count count, double[] relaxed) {
        Pieces pieces = node.pieces();
        double[] point = Arrays.copyOf(relaxed, qp.size());
        Arrays.fill(directions, 1);
        for (int a = 0; a < size; a++) {
            int i = candidates[a];
            int taking = node.allowed[i] & count.takers()[i];
            point[i] = pieces.from()[Pieces.first(node.allowed[i] & ~taking)][i];
            boolean canRise = pieces.upper(i, taking) > point[i];
            isTwoSided[a] = canRise && pieces.lower(i, taking) < point[i];
            directions[a] = canRise ? 1 : -1;
            isMirrored |= !canRise;
        }
        for (int i = 0; i < point.length; i++) {
            point[i] = node.isOpen(i) ? point[i] : pieces.clamp(i, Pieces.first(node.allowed[i]), point[i]);
            add(pieces.leastCost(i, node.allowed[i]));
        }
        return point;
    }

    private void add(double term) {
        base += term;
        terms += Math.abs(term);
    }

    private void expandObjective(double[] point, int[] nonzeros) {
        double[] product = new double[point.length];
        qp.hessian()
                .addProduct(
                        nonzeros,
                        Selection.gather(point, nonzeros),
                        nonzeros.length,
                        product,
                        new double[nonzeros.length][]);
        double rootSum = 0;
        for (int i : nonzeros) {
            base += point[i] * (product[i] / 2 + qp.linear()[i]);
            terms += Math.abs(point[i]) * qp.magnitudes().linear()[i];
            rootSum += Math.abs(point[i]) * Math.sqrt(qp.hessian().diagonal()[i]);
        }
        base += qp.constant();
        terms += rootSum * rootSum + qp.magnitudes().constant();
        for (int a = 0; a < variables.length; a++) {
            gradient[a] = product[variables[a]] + qp.linear()[variables[a]];
        }
    }

    /** Each variable's kinks give way to a tangent: at a kink, the one that comes nearest to holding it there. */
    private void addKinks(double[] point, int[] nonzeros, Minorant relaxed) {
        if (!qp.kinks().exist()) {
            return;
        }
        KinkPrices prices = new KinkPrices(qp.kinks()).convex(relaxed.multipliers(), true);
        for (int i : nonzeros) {
            add(prices.term(i, point[i]));
            terms += prices.steepest(i) * Math.abs(point[i]);
        }
        for (int a = 0; a < variables.length; a++) {
            int i = variables[a];
            double down = prices.slope(i, point[i], false);
            double up = prices.slope(i, point[i], true);
            double wanted = a < size && !isTwoSided[a] ? directions[a] * Double.MAX_VALUE : -slopeAt(relaxed, i);
            gradient[a] += Math.max(down, Math.min(up, wanted));
        }
    }

    private static double slopeAt(Minorant relaxed, int i) {
        return relaxed.costs()[i] + relaxed.separable()[i] * relaxed.point()[i];
    }

    /** A moving variable that a bound holds in the relaxation keeps that bound's multiplier. */
    private void addBounds(double[] point, Minorant relaxed) {
        for (int a = size; a < variables.length; a++) {
            int i = variables[a];
            double slope = slopeAt(relaxed, i);
            double bound = slope > 0
                    ? node.pieces().lower(i, node.allowed[i])
                    : node.pieces().upper(i, node.allowed[i]);
            gradient[a] -= point[i] == bound && qp.kinks().count(i) == 0 ? slope : 0;
        }
    }

    private void addRows(double[] point, int[] nonzeros, double[] multipliers) {
        double greatest = 0;
        for (double curvature : diagonal) {
            greatest = curvature > greatest ? curvature : greatest;
        }
        double stiffness = Math.sqrt(STIFFNESS * greatest);

        for (int r = 0; r < multipliers.length; r++) {
            boolean isEquation = qp.rowLower()[r] == qp.rowUpper()[r];
            double limit = multipliers[r] > 0 ? qp.rowUpper()[r] : qp.rowLower()[r];
            if (!isEquation && (multipliers[r] == 0 || Double.isInfinite(limit))) {
                continue;
            }
            double[] row = Selection.gather(qp.rows()[r], variables);
            double residual = -limit;
            double rowTerms = Math.abs(limit) + qp.magnitudes().rows()[r];
            for (int i : nonzeros) {
                residual += qp.rows()[r][i] * point[i];
                rowTerms += Math.abs(qp.rows()[r][i] * point[i]);
            }
            double spring = qp.kinks().isKinked(r) ? 0 : stiffness;
            double pull = multipliers[r] + spring * spring * residual;
            base += residual * (multipliers[r] + pull) / 2;
            terms += rowTerms * (Math.abs(multipliers[r]) + spring * spring * rowTerms);
            Vectors.axpy(pull, row, gradient, row.length);
            if (spring > 0) {
                addSpring(Hessian.scaled(row, spring), isEquation ? 0 : Math.signum(multipliers[r]), pull / spring);
            }
        }
        for (int a = 0; a < size && isMirrored; a++) {
            gradient[a] *= directions[a];
        }
    }

    private void addSpring(double[] row, double sign, double pull) {
        for (int a = 0; a < row.length; a++) {
            row[a] *= directions[a];
            diagonal[a] += row[a] * row[a];
        }
        vectors[springCount++] = row;
        vectorCount = springCount;
        if (sign != 0) {
            double[] grows = Arrays.copyOf(Hessian.scaled(row, sign), row.length + 1);
            grows[row.length] = sign * pull;
            guards.add(grows);
        }
    }

    /**
     * Eliminates the moving variables, the last first. The result is exact for a matrix within rounding of this one, so
     * the diagonal is first lowered by as much as all that rounding can add.
     */
    private boolean eliminate(int summands) {
        int moving = variables.length - size;
        double rounding =
                Math.ulp(1.0) * (moving + 4) * (summands + qp.magnitudes().summands() + vectors.length + 15);
        double[] remaining = Hessian.scaled(diagonal, 1 - rounding);
        for (int a = variables.length - 1; a >= size; a--) {
            if (!(remaining[a] > rounding * diagonal[a])) {
                return false;
            }
            double[] column = new double[variables.length];
            couplings(a, column);
            pivot(a, column, 1 / Math.sqrt(remaining[a]), remaining);
        }
        for (double[] guard : guards) {
            guard[size] = guard[variables.length];
        }

        System.arraycopy(remaining, 0, curvatures, 0, size);
        base -= rounding * (terms + greatestPull());
        return true;
    }

    /** The rounding of a linear term costs at most this, times the rounding, beside the lowered diagonal. */
    private double greatestPull() {
        double greatest = 0;
        for (int a = 0; a < variables.length; a++) {
            double linear = qp.magnitudes().linear()[variables[a]];
            greatest = linear * linear > greatest * diagonal[a] ? linear * linear / diagonal[a] : greatest;
        }
        return greatest;
    }

    private void pivot(int a, double[] column, double inverseRoot, double[] remaining) {
        for (int b = 0; b < a; b++) {
            column[b] *= inverseRoot;
            remaining[b] -= column[b] * column[b];
        }
        double reduced = gradient[a] * inverseRoot;
        add(-reduced * reduced / 2);
        Vectors.axpy(-reduced, column, gradient, a);
        for (double[] guard : guards) {
            Vectors.axpy(-guard[a] * inverseRoot, column, guard, a);
            guard[variables.length] -= guard[a] * inverseRoot * reduced;
        }
        vectors[vectorCount++] = column;
    }

    /** Writes the entries of S between a variable and those before it. */
    private void couplings(int a, double[] out) {
        double[] column = qp.hessian().column(variables[a]);
        for (int b = 0; b < a; b++) {
            out[b] = column[variables[b]];
        }
        for (int b = 0; b < a && isMirrored; b++) {
            out[b] *= directions[a] * directions[b];
        }
        for (int v = 0; v < vectorCount; v++) {
            weights[v] = v < springCount ? vectors[v][a] : -vectors[v][a];
        }
        Vectors.combine(vectors, weights, vectorCount, out, a);
    }

    /**
     * Returns which candidates may bring the node below a cutoff by themselves; null if it may be there without any.
     */
    boolean @Nullable [] promisingAlone(double cutoff) {
        if (!(base > cutoff) || !keepsGuards(0, 0)) {
            return null;
        }
        boolean[] promising = new boolean[size];
        for (int a = 0; a < size; a++) {
            double step = gradient[a] < 0 || isTwoSided[a] ? -gradient[a] / curvatures[a] : 0;
            promising[a] = !(curvatures[a] > 0 && base + gradient[a] * step / 2 > cutoff && keepsGuards(a, step));
        }
        return promising;
    }

    private boolean keepsGuards(int a, double step) {
        for (double[] guard : guards) {
            if (!(guard[size] + guard[a] * step > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the question of which pairs bring it below a cutoff, once it is known that no candidate does alone. */
    PairTable pairs(int weak, double cutoff) {
        double[] signs = new double[vectorCount];
        Arrays.setAll(signs, v -> v < springCount ? 1 : -1);
        return new PairTable(
                candidates,
                weak,
                qp.hessian()::column,
                directions,
                Arrays.copyOf(vectors, vectorCount),
                signs,
                gradient,
                curvatures,
                isTwoSided,
                guards.toArray(double[][]::new),
                base - cutoff);
    }
}
