package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Fit.End;
import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Minimises a convex quadratic plus the variables' envelopes, subject to linear rows. It is a primal active-set method
 * inside a method of multipliers: the rows are almost rigid springs, so any point is a warm start and there is no phase
 * one. A singular Hessian and redundant rows are ordinary input. One thread uses it at a time.
 */
public final class ActiveSet implements AutoCloseable {
    /** The residual that a row is left with for each unit by which its multiplier changes. */
    private static final double FIRST_SOFTNESS = 1e-10;

    private static final double LEAST_SOFTNESS = 1e-15;

    /**
     * At a degenerate vertex, stiff rows turn the last bit of a residual into multipliers that free variables in turn.
     */
    private static final double SOFTNESS_AFTER_CYCLING = 1e-4;

    /** The residual, relative to a row's terms, that is accepted when rounds no longer reduce it. */
    private static final double ACCEPTABLE_RESIDUAL = 2e-10;

    /** The fewest variables that may be freed at once; a larger basis takes more. */
    private static final int BATCH = 3;

    private static final int COSTLY_SIZE = 200;
    private static final int MAX_ROUNDS = 10;
    private static final int MAX_REFINEMENTS = 3;

    private final Qp qp;
    private final Envelopes envelopes;
    private final Run run;
    private final Iterate iterate;
    private final double[] z;
    private final Face face;
    private final Basis basis;
    private final FaceStep step;
    private final Pricing pricing;
    private final FlatMove flatMove;

    /** The multipliers of the last round, and the gradient of the Lagrangian with them, by variable. */
    private final double[] centre;

    private final double[] slopes;
    private double softness = FIRST_SOFTNESS;
    private long work;
    private boolean overdue;

    /** Creates a solver, which must be given a {@link #start}. */
    public ActiveSet(Qp qp, Envelopes envelopes, Run run) {
        this.qp = qp;
        this.envelopes = envelopes;
        this.run = run;
        iterate = new Iterate(qp);
        z = iterate.z;
        face = new Face(qp, envelopes, z, run.backend());
        basis = face.basis;
        step = new FaceStep(basis);
        pricing = new Pricing(qp, face, iterate);
        flatMove = new FlatMove(qp, envelopes, face, z);
        centre = new double[qp.rowCount()];
        slopes = new double[z.length];
    }

    public Iterate iterate() {
        return iterate;
    }

    /** Returns an estimate of the multiplications so far: a clock that runs the same on every machine. */
    public long work() {
        return work;
    }

    /** Starts afresh from a point, so that no bit of the answer depends on earlier solves. */
    public void start(double[] point) {
        face.clear();
        for (int i = 0; i < z.length; i++) {
            face.place(i, point[i]);
        }
    }

    /** Moves a variable or a slack. Call it also after its envelope has changed. */
    public void place(int i, double value) {
        face.place(i, value);
    }

    /** Solves until each row's residual is at most {@code tolerance} of its terms. */
    public End solve(double tolerance) {
        run.team().checkpoint();
        Arrays.fill(centre, 0);
        softness = FIRST_SOFTNESS;
        iterate.refresh();
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 1; ; round++) {
            End end = minimizeWithSoftRows();
            if (end == End.UNDECIDED && round == 1 && !overdue) {
                softness = SOFTNESS_AFTER_CYCLING;
                continue;
            }
            double infeasibility = iterate.infeasibility();
            if (end != End.OPTIMAL || infeasibility <= tolerance) {
                return end;
            }
            if (isRefuted()) {
                return End.INFEASIBLE;
            }
            boolean stalled = infeasibility > previous / 100;
            if (stalled && infeasibility <= ACCEPTABLE_RESIDUAL) {
                return End.OPTIMAL;
            }
            if (round == MAX_ROUNDS) {
                return End.UNDECIDED;
            }
            softness = stalled ? Math.max(LEAST_SOFTNESS, softness / 100) : softness;
            previous = infeasibility;
            System.arraycopy(iterate.multipliers, 0, centre, 0, centre.length);
        }
    }

    /** The residual and the multipliers' change point the same way, and either may be the one with more digits. */
    private boolean isRefuted() {
        return Farkas.separates(qp, iterate.residual, envelopes.lower, envelopes.upper)
                || Farkas.separates(qp, step.multipliers, envelopes.lower, envelopes.upper);
    }

    private End minimizeWithSoftRows() {
        pricing.forgetIgnored();
        int lone = -1;
        boolean cautious = false;
        for (int pass = 0; pass < 100 + 20 * z.length && !isOverdue(pass % 8 == 7); pass++) {
            if (!minimizeOnFace() && pass > 0) {
                // In exact arithmetic a variable that is freed alone always moves, so this one's slope was rounding.
                cautious = true;
                if (lone >= 0) {
                    pricing.ignore(lone);
                }
            }
            int count = pricing.choose(cautious ? 1 : BATCH + basis.size / 4);
            if (count == 0) {
                return isOverdue(false) ? End.UNDECIDED : End.OPTIMAL;
            }
            int best = pricing.chosen[0];
            if (!free(count)) {
                switch (flatMove.make(best, pricing.goesUp(best), pricing.slopes[0], softness)) {
                    case RAY -> {
                        return End.RAY;
                    }
                    case LEVEL -> pricing.ignore(best);
                    case MADE -> iterate.refresh();
                }
            }
            lone = count == 1 && basis.contains(best) ? best : -1;
        }
        return End.UNDECIDED;
    }

    /** Asks the clock only when it is due, or when a single step costs far more than asking. */
    private boolean isOverdue(boolean due) {
        overdue |= (due || basis.size + centre.length > COSTLY_SIZE) && run.isOverdue();
        return overdue;
    }

    /** Descends on the face, again while rounding leaves a slope, and prices the result. Returns whether z changed. */
    private boolean minimizeOnFace() {
        face.freeWaiting(run);
        boolean moved = false;
        int refinements = 0;
        do {
            moved |= descendToFaceMinimum();
            iterate.refresh();
            iterate.price();
            work += (long) z.length * (iterate.nonzeroCount / 4 + 8);
        } while (!isStationaryOnFace() && refinements++ < MAX_REFINEMENTS);
        return moved;
    }

    /** Frees the chosen variables, and returns false if the best of them would make the basis singular. */
    private boolean free(int count) {
        for (int c = 0; c < count && !isOverdue(false); c++) {
            int i = pricing.chosen[c];
            work += (long) basis.size * basis.size / 2;
            if (!face.tryFree(i, pricing.goesUp(i)) && c == 0) {
                return false;
            }
        }
        return true;
    }

    /** Takes Newton steps, resting each variable that stops one, until one is whole. Returns whether z changed. */
    private boolean descendToFaceMinimum() {
        for (int a = 0; a < basis.size; a++) {
            slopes[a] = slopeOfFree(iterate.gradient, basis.variables[a]);
        }
        Vectors.combine(basis.rows, centre, centre.length, slopes, basis.size);
        boolean moved = false;
        while (!isOverdue(false)) {
            step.compute(slopes, iterate.residual, softness);
            work += (long) basis.size * (basis.size + 16) + 200;
            int blocker = findBlocker();
            double length = blocker < 0 ? 1 : Math.max(0, roomAt(blocker));
            moved |= advance(length);
            if (blocker < 0) {
                for (int r = 0; r < centre.length; r++) {
                    iterate.multipliers[r] = centre[r] + step.multipliers[r];
                }
                return moved;
            }
            int stopped = basis.variables[blocker];
            System.arraycopy(slopes, blocker + 1, slopes, blocker, basis.size - blocker - 1);
            face.place(stopped, face.end(stopped, step.direction[blocker]));
        }
        return moved;
    }

    private double slopeOfFree(double[] gradient, int i) {
        return gradient[i] + envelopes.extraSlope(i, face.segments[i], z[i]);
    }

    private int findBlocker() {
        int blocker = -1;
        double length = 1;
        for (int a = 0; a < basis.size; a++) {
            int i = basis.variables[a];
            double direction = step.direction[a];
            if (direction != 0 && Math.abs(face.end(i, direction) - z[i]) <= length * Math.abs(direction)) {
                length = Math.max(0, roomAt(a));
                blocker = a;
            }
        }
        return blocker;
    }

    private double roomAt(int position) {
        int i = basis.variables[position];
        return (face.end(i, step.direction[position]) - z[i]) / step.direction[position];
    }

    /** Moves along the step. The new slopes need no product with H, as Hp = -(slopes + A'm). */
    private boolean advance(double length) {
        boolean moved = false;
        for (int a = 0; a < basis.size; a++) {
            int i = basis.variables[a];
            double next = z[i] + length * step.direction[a];
            moved |= next != z[i];
            z[i] = next;
            slopes[a] *= 1 - length;
        }
        for (int r = 0; r < centre.length; r++) {
            Vectors.axpy(-length * step.multipliers[r], basis.rows[r], slopes, basis.size);
            iterate.residual[r] += length * step.rowChanges[r];
        }
        return moved;
    }

    private boolean isStationaryOnFace() {
        double multiplierSum = iterate.multiplierSum();
        for (int a = 0; a < basis.size; a++) {
            int i = basis.variables[a];
            double slope = slopeOfFree(iterate.reducedCosts, i)
                    + iterate.kinkPrices.slope(i, Envelopes.cell(face.segments[i]));
            if (Math.abs(slope) > pricing.noise(i, multiplierSum)) {
                return false;
            }
        }
        return true;
    }

    /** Returns how fast the minimum of v'z falls as v is added to the gradient, while the face stays the same. */
    public double compliance(IntToDoubleFunction v) {
        for (int a = 0; a < basis.size; a++) {
            slopes[a] = basis.variables[a] < qp.size() ? v.applyAsDouble(basis.variables[a]) : 0;
        }
        return step.compliance(slopes, softness);
    }

    @Override
    public void close() {
        basis.close();
    }
}
