package io.cardopt.internal.scale;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.LossLimit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;

/** Derives a {@link Scaling} from the data: first the variables' units relative to each other, then a common length. */
final class ScaleEstimator {
    /** No variable's coefficient in a row grows beyond this many times the median, however flat its curvature. */
    private static final double MAX_ROW_DOMINANCE = 10;

    private static final double MAX_ROW_SPREAD = 1e3;

    /** How far the shape of the feasible set may move a unit from what a function's curvature suggests. */
    private static final double MAX_DISAGREEMENT = 30;

    /** A start with less than this share of its own size left to go is taken to have the size of a solution. */
    private static final double SETTLED = 0.1;

    private static final double DUST = 1e-11;

    /** A function's value, gradient and curvatures at the start, and the range that the value must lie in. */
    private record Local(double value, double[] gradient, double[] curvature, double lower, double upper) {}

    private final Model model;
    private final BooleanSupplier isLate;
    private final Domains domains;
    private final int n;
    private final double[] start;
    private final Local objective;
    private final List<Local> constraints = new ArrayList<>();

    /** The reciprocal of each variable's unit, up to the common length. Zero while nothing is known of it. */
    private final double[] weights;

    private boolean isWeighed;

    /** How many nonzeros a solution is expected to have. */
    private int held;

    ScaleEstimator(Model model, BooleanSupplier isLate) {
        this.isLate = isLate;
        this.model = model;
        domains = model.domains();
        n = model.size();
        held = (int) Math.max(1, Math.min(n, (long) domains.maxNonzeros() + n - domains.countedSize()));
        start = model.clampedStart();
        weights = new double[n];
        objective = probeObjective();
        for (Row row : model.rows()) {
            constraints.add(describe(row));
        }
        for (Constraint constraint : model.constraints()) {
            constraints.add(
                    constraint.function() instanceof QuadraticCap cap
                            ? describe(cap)
                            : constraint.function() instanceof LossLimit limit
                                    ? describe(limit.loss())
                                    : probe(
                                            constraint.function(),
                                            constraint.equality() ? 0 : Double.NEGATIVE_INFINITY));
        }
    }

    /**
     * The limit of a row that is mostly kinks, as a turnover is, says nothing of the size of a nonzero. A budget's
     * does.
     */
    private Local describe(Row row) {
        if (!row.isKinked()) {
            return new Local(0, row.coefficients(), new double[n], row.lower(), row.upper());
        }
        double[] slopes = new double[n];
        double lead = 0;
        for (int i = 0; i < n; i++) {
            double kinks =
                    row.sizeWeight(i) + Math.abs(row.changeWeight(i)) + row.largeWeight(i, Double.POSITIVE_INFINITY);
            slopes[i] = Math.abs(row.coefficients()[i]) + kinks;
            lead += Math.abs(row.coefficients()[i]) - kinks;
        }
        return new Local(
                0, slopes, new double[n], Double.NEGATIVE_INFINITY, lead > 0 ? row.upper() : Double.POSITIVE_INFINITY);
    }

    /** Like a row, a cap is known in closed form, and so is described at zero. */
    private Local describe(QuadraticCap cap) {
        double[] curvature = Arrays.stream(cap.matrix().diagonalEntries())
                .map(entry -> 2 * Math.abs(entry))
                .toArray();
        return new Local(cap.atZero(), cap.linear(), curvature, Double.NEGATIVE_INFINITY, cap.upper());
    }

    /** At a kink a gradient may vanish, so a loss that has kinks gives typical slopes. Its limit tells no size. */
    private Local describe(ScenarioLoss loss) {
        double[] slopes = loss.kind().isPiecewiseLinear() ? loss.typicalSlopes(start) : new double[n];
        if (!loss.kind().isPiecewiseLinear()) {
            loss.gradient(start, slopes);
        }
        return new Local(0, slopes, loss.typicalCurvatures(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private Local probeObjective() {
        SmoothFunction smooth = model.objective().smooth();
        Local local = smooth == null
                ? new Local(0, new double[n], new double[n], 0, 0)
                : smooth instanceof ScenarioLoss loss ? describe(loss) : probe(smooth, 0);
        double[] diagonal = model.objective().quadratic().diagonalEntries();
        for (int i = 0; i < n; i++) {
            local.gradient[i] += model.objective().linear()[i];
            local.curvature[i] += 2 * Math.abs(diagonal[i]);
        }
        return local;
    }

    private Local probe(SmoothFunction function, double lower) {
        CurvatureProbe probe = new CurvatureProbe(function, domains, start);
        return new Local(function.value(start.clone()), probe.gradient().clone(), probe.diagonal(isLate), lower, 0);
    }

    Scaling estimate() {
        weighVariables();
        Scaling scaling = forHeld();
        // One more nonzero saves about half a unit of the objective. While that is below its cost, there will be fewer.
        while (held > 1 && scaling.objective() / 2 < domains.nonzeroCost()) {
            held = held * 2 / 3;
            scaling = forHeld();
        }
        return scaling;
    }

    private Scaling forHeld() {
        double length = commonLength();
        double[] units = new double[n];
        Arrays.setAll(units, i -> length / weights[i]);
        double[] constraintUnits = new double[constraints.size()];
        Arrays.setAll(constraintUnits, c -> firstPositive(unitOf(constraints.get(c), units), 1));
        double objectiveUnit = firstPositive(unitOf(objective, units), domains.nonzeroCost(), 1);
        return new Scaling(units, objectiveUnit, constraintUnits);
    }

    /** Takes each variable's weight from the first source that says anything about it. */
    private void weighVariables() {
        adopt(i -> Math.sqrt(objective.curvature[i]), 0);
        for (Local constraint : constraints) {
            adopt(i -> Math.sqrt(constraint.curvature[i]), 0);
        }
        for (Local row : constraints.subList(0, model.rows().size())) {
            adopt(i -> Math.abs(row.gradient[i]), 1 / MAX_ROW_DOMINANCE);
        }
        adopt(i -> 1 / (domains.upper()[i] - domains.lower()[i]), 0);
        adopt(i -> Math.abs(objective.gradient[i]), 0);
        adopt(i -> 1 / domains.buyIn()[i], 0);
        adopt(i -> 1, 0);
        keepRowsWithinReach();
        if (model.objective().smooth() != null) {
            preferSteadySource();
        }
    }

    /**
     * Where most variables are all but flat, as deposits are, their median is no guide, and the others would vanish from
     * every row. So in the row where a variable counts most, no coefficient may dwarf its own.
     */
    private void keepRowsWithinReach() {
        List<Local> rows = constraints.subList(0, model.rows().size());
        double[] largest = rows.stream()
                .mapToDouble(row -> new Samples(n, i -> Math.abs(row.gradient[i]) / weights[i]).meanOfLargest(1))
                .toArray();
        double[] allowed = largest.clone();
        for (int i = 0; i < n; i++) {
            int best = -1;
            double bestShare = 0;
            for (int r = 0; r < largest.length; r++) {
                double share = Math.abs(rows.get(r).gradient[i]) / weights[i] / largest[r];
                best = share > bestShare ? r : best;
                bestShare = share > bestShare ? share : bestShare;
            }
            if (best >= 0) {
                allowed[best] = Math.min(allowed[best], MAX_ROW_SPREAD * bestShare * largest[best]);
            }
        }
        for (int r = 0; r < largest.length; r++) {
            for (int i = 0; i < n && allowed[r] < largest[r]; i++) {
                weights[i] = Math.max(weights[i], Math.abs(rows.get(r).gradient[i]) / allowed[r]);
            }
        }
    }

    /** A function's curvature at the start may say little of the solution. The feasible set's shape does not move. */
    private void preferSteadySource() {
        List<IntToDoubleFunction> sources = new ArrayList<>();
        sources.add(i -> 1 / (domains.upper()[i] - domains.lower()[i]));
        constraints.forEach(constraint -> sources.add(i -> Math.sqrt(constraint.curvature[i])));
        sources.stream()
                .filter(source -> new Samples(n, source).size() == n)
                .findFirst()
                .ifPresent(source -> {
                    double calibration = new Samples(n, i -> weights[i] / source.applyAsDouble(i)).median();
                    Arrays.setAll(
                            weights,
                            i -> Math.max(
                                    weights[i] / MAX_DISAGREEMENT,
                                    Math.min(weights[i] * MAX_DISAGREEMENT, calibration * source.applyAsDouble(i))));
                });
    }

    /** Calibrates a source on the weights known, fills in the rest, and raises each to {@code floor} of the source. */
    private void adopt(IntToDoubleFunction source, double floor) {
        if (floor == 0 && isWeighed) {
            return;
        }
        double calibration = firstPositive(Samples.median(n, i -> weights[i] / source.applyAsDouble(i)), 1);
        for (int i = 0; i < n; i++) {
            double suggested = calibration * source.applyAsDouble(i);
            if (suggested > 0 && Double.isFinite(suggested)) {
                weights[i] = weights[i] == 0 ? suggested : Math.max(weights[i], floor * suggested);
            }
        }
        isWeighed = Selection.where(n, i -> weights[i] == 0).length == 0;
    }

    /** Returns the size of a nonzero: what the constraints force on it, or else how far the objective pulls it. */
    private double commonLength() {
        double forced = Samples.median(n, i -> weights[i] * domains.buyIn()[i]);
        for (Local constraint : constraints) {
            double shortfall = Math.max(constraint.lower - constraint.value, constraint.value - constraint.upper);
            forced = Math.max(forced, lengthToCover(constraint, shortfall));
        }
        forced = Math.max(forced, Samples.median(n, i -> weights[i] * Math.abs(domains.clamp(i, 0))));
        double pulled = new Samples(n, i -> weights[i] * Math.abs(objective.gradient[i]) / objective.curvature[i])
                .meanOfLargest(held);
        double allowed = allowedLength();
        double given = Samples.median(n, i -> weights[i] * Math.abs(start[i]));
        if (allowed == 0 && given > 0 && model.soleRoot() != null) {
            // A root is linear along a ray, so its secants flatten without end, and say nothing of how far it pulls.
            allowed = given;
        }
        double wanted = allowed > 0 && (pulled == 0 || pulled > allowed) ? allowed : pulled;
        boolean isPulled = new Samples(n, i -> Math.abs(objective.gradient[i])).size() > 0;
        double length = firstPositive(Math.max(forced, isPulled ? wanted : 0), given, wanted, 1);
        // Functions are probed at the start, so from a good one the way that is left says nothing of a nonzero's size.
        boolean probed =
                model.objective().smooth() != null || (!model.constraints().isEmpty() && model.soleCap() == null);
        return probed && length < SETTLED * given ? given : length;
    }

    /** Returns the length at which a bound or a constraint stops a typical nonzero, or 0 if nothing does. */
    private double allowedLength() {
        double allowed = Samples.median(n, i -> weights[i] * Math.max(domains.upper()[i], -domains.lower()[i]));
        for (Local constraint : constraints) {
            double above = constraint.upper - constraint.value;
            double below = constraint.value - constraint.lower;
            double room = Math.max(Double.isFinite(above) ? above : 0, Double.isFinite(below) ? below : 0);
            double length = isDust(constraint, room) ? 0 : lengthToCover(constraint, room);
            allowed = length > 0 && (allowed == 0 || length < allowed) ? length : allowed;
        }
        return allowed;
    }

    /**
     * Returns whether a constraint's room is what rounding left of zero. Terms that cancel, as those of a neutral budget
     * do, keep such a limit without being small. A bound counts up to 1, as a huge one often stands for none.
     */
    private boolean isDust(Local constraint, double room) {
        double up = 0;
        double down = 0;
        for (int i = 0; i < n && room > 0; i++) {
            double atUpper = constraint.gradient[i] * Math.min(domains.upper()[i], 1);
            double atLower = constraint.gradient[i] * Math.max(domains.lower()[i], -1);
            up = Math.max(up, Math.max(atUpper, atLower));
            down = Math.max(down, -Math.min(atUpper, atLower));
        }
        return room <= DUST * Math.min(up, down);
    }

    /** Returns the length at which the most effective variables change a constraint by the given amount. */
    private double lengthToCover(Local constraint, double amount) {
        if (!(amount > 0)) {
            return 0;
        }
        Samples slopes = new Samples(n, i -> Math.abs(constraint.gradient[i]) / weights[i]);
        Samples curvatures = new Samples(n, i -> constraint.curvature[i] / (weights[i] * weights[i]));
        double slope = slopes.meanOfLargest(held) * Math.min(held, slopes.size());
        double curvature = curvatures.median() * Math.min(held, curvatures.size());
        double length = 2 * amount / (slope + Math.hypot(slope, Math.sqrt(2 * curvature * amount)));
        return Double.isFinite(length) ? length : 0;
    }

    /** Returns by how much one unit of a variable changes a function. */
    private double unitOf(Local function, double[] units) {
        double slope = new Samples(n, i -> Math.abs(function.gradient[i]) * units[i]).meanOfLargest(held);
        Samples curvatures = new Samples(n, i -> function.curvature[i] * units[i] * units[i]);
        // Again the median is no guide if it is that of variables which are all but flat.
        double largest = curvatures.meanOfLargest(1);
        return Math.max(slope, curvatures.median() * MAX_ROW_SPREAD < largest ? largest : curvatures.median());
    }

    private static double firstPositive(double... values) {
        return Arrays.stream(values).filter(value -> value > 0).findFirst().orElseThrow();
    }
}
