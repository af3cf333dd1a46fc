package io.cardopt.internal.convex;

import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.qp.ConvexSolver;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Iterate;
import io.cardopt.internal.qp.Minorant;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import io.cardopt.internal.qp.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The iterate of the proximal Newton method. The caller solves each {@link QuadraticModel}, with the pieces' envelopes
 * or on fixed pieces, and decides when to stop. One thread uses it at a time.
 */
public final class ModelSequence {
    /** The variables at rest that a model takes in at first. */
    private static final int ENTRANTS = 24;

    private static final double LEAST_DAMPING = 1e-10;

    /** A step must gain this share of what the model promises beyond its own curvature. */
    private static final double SUFFICIENT = 0.1;

    private static final int MAX_HALVINGS = 40;
    private static final int MAX_OVERSHOOTS = 6;

    /** A step that was cut to less than this shows a model that is far too flat. */
    private static final double SHORT_STEP = 0.1;

    /** The change of a term's value that is rounding, relative to it or to its unit. */
    private static final double NOISE = 1e-13;

    /** The slope of a variable outside the model that counts as none, in scaled units. */
    private static final double LEAST_DESCENT = 1e-10;

    private final Run run;
    private final Bundle bundle;
    private final double[] rowMultipliers;
    private Qp qp;
    private Qp linearised;
    private Iterate iterate;
    private double[] point;
    private double[] descents = new double[0];
    private int[] set = new int[0];
    private @Nullable Tangent tangent;
    private double value;
    private double damping;
    private int entrants;
    private double violation;
    private double decrement;
    private double surplus;
    private long work;

    public ModelSequence(Qp qp, Run run) {
        this.qp = qp;
        this.run = run;
        bundle = new Bundle(qp);
        rowMultipliers = new double[qp.firstLimit()];
        linearised = qp;
        iterate = new Iterate(qp);
        point = new double[qp.size()];
    }

    /** Starts over from a point, on the same program with other pieces allowed. The last multipliers stay. */
    public void start(Qp program, double[] start) {
        qp = program;
        damping = LEAST_DAMPING;
        entrants = ENTRANTS;
        decrement = Double.POSITIVE_INFINITY;
        Pieces pieces = qp.pieces();
        double[] z = new double[qp.size()];
        Arrays.setAll(
                z,
                i -> Math.max(pieces.lower(i, pieces.all()[i]), Math.min(pieces.upper(i, pieces.all()[i]), start[i])));
        moveTo(z, valueAt(z));
    }

    private double valueAt(double[] z) {
        ConvexTerm objective = qp.terms().objective();
        return objective == null ? 0 : objective.value(z);
    }

    private void moveTo(double[] z, double valueThere) {
        ConvexTerm objective = qp.terms().objective();
        point = z;
        Tangent there = objective != null && Double.isFinite(valueThere) ? objective.tangent(z) : null;
        value = there == null || Double.isFinite(there.at(z)) ? valueThere : Double.NaN;
        tangent = isDefined() ? there : null;
        violation = bundle.addAt(z);
        linearised = bundle.linearise(qp, tangent);
        iterate = priced(linearised);
        descents = WorkingSet.descents(linearised, z, iterate.reducedCosts, iterate.multipliers);
        work += (qp.terms().depth() / 2 + 200L) * (qp.size() + 40);
    }

    /** Returns whether the objective is defined at the point. If not, the next model only seeks a feasible one. */
    public boolean isDefined() {
        return Double.isFinite(value);
    }

    public QuadraticModel model() {
        run.team().checkpoint();
        set = WorkingSet.of(qp.pieces(), point, descents, entrants);
        work += (long) qp.terms().depth() * set.length * set.length / 16;
        Terms terms = isDefined() ? qp.terms() : new Terms(null, qp.terms().limits());
        return QuadraticModel.of(terms, linearised, point, set, bundle.weights(), damping, damping);
    }

    /** Lets more variables into the next model, and returns false if the last one had all that can move. */
    public boolean widen() {
        entrants = (int) Math.min(qp.size(), 4L * entrants);
        return set.length < Selection.where(qp.size(), i -> descents[i] < Double.POSITIVE_INFINITY).length;
    }

    /** Makes the next model stiffer, and returns false if that cannot help. */
    public boolean stiffen() {
        damping *= 1000;
        return qp.terms().objective() != null && damping < 1 / LEAST_DAMPING;
    }

    /** Steps towards the minimum of a model, as far as the objective follows it. Returns false if it cannot. */
    public boolean accept(QuadraticModel model, double[] reached, double[] multipliers) {
        System.arraycopy(multipliers, 0, rowMultipliers, 0, rowMultipliers.length);
        bundle.price(multipliers);
        double[] target = model.lift(reached, point);
        double curvature = model.curvatureTo(reached);
        double slope = tangent == null ? 0 : tangent.at(target) - tangent.at(point);
        double length = 1;
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, length /= 2) {
            double[] trial = length == 1 ? target : between(target, length);
            double there = valueAt(trial);
            double error = there - value - length * slope;
            double allowed = length * (1 - SUFFICIENT) * curvature + NOISE * (1 + Math.abs(value) + Math.abs(slope));
            if (!isDefined() || (Double.isFinite(there) && error <= allowed)) {
                decrement = length == 1 && isDefined() ? curvature : Double.POSITIVE_INFINITY;
                surplus = error - curvature / 2;
                damping = length < SHORT_STEP
                        ? Math.min(1, damping * 10 / length)
                        : Math.max(LEAST_DAMPING, damping / 10);
                moveTo(trial, there);
                return isDefined();
            }
        }
        return stiffen();
    }

    private double[] between(double[] target, double length) {
        double[] trial = new double[point.length];
        Arrays.setAll(trial, i -> point[i] + length * (target[i] - point[i]));
        return trial;
    }

    /** Returns whether the point is the minimum of the last model, and so keeps the rows. */
    public boolean isAtModelsMinimum() {
        return Double.isFinite(decrement);
    }

    /** Returns whether the last step was as short as rounding, and the point keeps the limits. */
    public boolean isSettled() {
        return decrement <= NOISE / 100 * (1 + Math.abs(value)) && violation <= Bundle.TOLERANCE;
    }

    /** Returns whether a variable that the last model left out would lower the objective. */
    public boolean hasEntrant() {
        return IntStream.range(0, descents.length)
                .anyMatch(i -> descents[i] < -LEAST_DESCENT && Arrays.binarySearch(set, i) < 0);
    }

    /** Returns by how much the objective is above the last model, at that one's minimum. */
    public double surplus() {
        return surplus;
    }

    /** Returns the largest violation of a limit, relative to it or to its unit. */
    public double violation() {
        return violation;
    }

    /** The program with tangents in place of its terms, and its minorant at the point. */
    public record Bounding(Qp program, Minorant minorant) {}

    /**
     * Returns what bounds the program. Where the objective is undefined, that is a minorant of minus infinity.
     *
     * @param free a variable with neither bounds nor a ridge, whose least slope would sink the bound; or -1
     */
    public Bounding bounding(double[] separable, int free) {
        Tangent level = free >= 0 && tangent != null ? levelled(tangent, free) : null;
        Qp program = level == null ? linearised : bundle.linearise(qp, level);
        Minorant found = (level == null ? iterate : priced(program)).minorant(separable, new double[qp.size()]);
        return new Bounding(program, isDefined() ? found : found.plus(Double.NEGATIVE_INFINITY));
    }

    /** Mixes the tangent with one from beyond the minimum along a variable, so that no slope is left in that. */
    private @Nullable Tangent levelled(Tangent here, int i) {
        ConvexTerm objective = Objects.requireNonNull(qp.terms().objective());
        double slope = iterate.reducedCosts[i];
        double[][] curvature = {{LEAST_DAMPING}};
        objective.addCurvature(point, new int[] {i}, 1, curvature);
        double[] beyond = point.clone();
        double step = -2 * slope / curvature[0][0];
        for (int tries = 0; tries < MAX_OVERSHOOTS && Math.abs(slope) > NOISE; tries++, step *= 4) {
            beyond[i] = point[i] + step;
            Tangent other = objective.tangent(beyond);
            double there = slope + other.slopes()[i] - here.slopes()[i];
            if (there * slope < 0) {
                return Tangent.mean(List.of(here, other), new double[] {Math.abs(there), Math.abs(slope)});
            }
        }
        return null;
    }

    private Iterate priced(Qp program) {
        Iterate at = new Iterate(program);
        at.adopt(point, bundle.after(rowMultipliers));
        at.price();
        return at;
    }

    /** Returns the point as a solution of the program itself. */
    public ConvexSolver.Solution solution(Fit.End end, double squaredResiduals) {
        double[] multipliers = DoubleStream.concat(Arrays.stream(rowMultipliers), Arrays.stream(bundle.weights()))
                .toArray();
        List<ScenarioPrices> prices = IntStream.rangeClosed(
                        0, qp.terms().limits().size())
                .mapToObj(c -> c > 0 ? bundle.prices(c - 1) : tangent == null ? ScenarioPrices.NONE : tangent.prices())
                .toList();
        return new ConvexSolver.Solution(
                end, qp.withSlacks(point), multipliers, iterate.value(), squaredResiduals, prices);
    }

    /** Takes the point and the multipliers of a model that is infeasible, as they show what would mend it. */
    public void follow(QuadraticModel model, double[] reached, double[] multipliers) {
        System.arraycopy(multipliers, 0, rowMultipliers, 0, rowMultipliers.length);
        bundle.price(multipliers);
        point = model.lift(reached, point);
    }

    /** Returns an estimate of the work so far, without that of solving the models. */
    public long work() {
        return work;
    }
}
