package io.cardopt.internal.simplex;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.loss.Shortfall;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A dual feasible basis with its point and its reduced costs, and the pivot that takes a violated row into it. */
final class Tableau {
    /** A multiplier that is further beyond its limits after a change of the columns must leave the basis. */
    private static final double REPAIR_TOLERANCE = 1e-9;

    private static final double PERTURBATION = 1e-7;

    final Columns columns;
    final TightRows basis;
    final @Nullable Falls falls;
    final RatioTest test;
    final double[] values;

    /** The columns that are basic or not zero. */
    final int[] nonzeros;

    int nonzeroCount;

    /** Each row's value with every variable at its anchor. */
    final double[] rowConstants;

    /** The value of the basis, which is a lower bound but for rounding. */
    double objective;

    private final Qp qp;
    private final double[] reducedCosts;
    private final double[] rates;

    /** As {@link RatioTest#passColumns} takes them. */
    private final double[] sides;

    private final boolean[] isBasic;

    /** The nonbasic columns that are not zero, which come first among the nonzeros; -1 if they must be found again. */
    private int restingCount = -1;

    /** What has been added to the costs to end a stall; empty if nothing. */
    private double[] perturbation = new double[0];

    private boolean hasAnchors;

    /** Whether the last pivot only changed a key, which leaves the point where it is. */
    private boolean isSettled;

    Tableau(Qp qp) {
        this.qp = qp;
        columns = new Columns(qp);
        falls = qp.terms().objective() instanceof Shortfall loss ? new Falls(loss, columns) : null;
        basis = new TightRows(columns.size, falls != null && falls.loss.isPath());
        test = new RatioTest(columns, basis);
        values = new double[columns.size];
        nonzeros = new int[columns.size];
        rowConstants = new double[columns.rowCount];
        reducedCosts = new double[columns.size];
        rates = new double[columns.size];
        sides = new double[columns.size];
        isBasic = new boolean[columns.size];
        if (falls != null && falls.loss.hasThreshold()) {
            columns.lower[columns.threshold] = Double.NEGATIVE_INFINITY;
            columns.upper[columns.threshold] = Double.POSITIVE_INFINITY;
        }
    }

    /** Allows each variable some pieces. Returns whether the basis must be loaded again, and not only its bounds. */
    boolean allow(int[] sets) {
        boolean isReshaped = columns.allow(sets);
        if (isReshaped) {
            Arrays.setAll(rowConstants, columns::atAnchors);
            boolean hadAnchors = hasAnchors;
            hasAnchors = Vectors.dot(columns.anchors, columns.anchors, columns.variables) > 0;
            if (falls != null && (hasAnchors || hadAnchors)) {
                falls.followAnchors();
            }
        }
        return isReshaped;
    }

    /** Starts with the tail of a point in the cost, and no row but the one that sets its threshold. */
    void startAt(double[] z) {
        Tight.Tie edge = falls == null ? null : falls.countTailAt(z);
        basis.size = edge == null ? 0 : 1;
        if (edge != null) {
            basis.columns[0] = columns.threshold;
            basis.kinds[0] = edge;
        }
        restate();
    }

    /** Starts from an earlier basis, and returns false if nothing can be made of it. */
    boolean startAt(Vertex vertex) {
        basis.makeRoom(vertex.rows.length);
        basis.size = vertex.rows.length;
        System.arraycopy(vertex.columns, 0, basis.columns, 0, basis.size);
        System.arraycopy(vertex.rows, 0, basis.kinds, 0, basis.size);
        if (falls != null) {
            falls.count(vertex.counted);
        }
        return restate();
    }

    Vertex vertex() {
        return new Vertex(
                Arrays.copyOf(basis.columns, basis.size),
                Arrays.copyOf(basis.kinds, basis.size),
                falls == null ? new int[0] : falls.counted());
    }

    private boolean restate() {
        perturbation = new double[0];
        for (int b = 0; b < basis.size; b++) {
            state(b, basis.kinds[b]);
        }
        Arrays.fill(values, 0);
        return refresh();
    }

    /** Writes a row at a place of the basis, or after its last. */
    void state(int place, Tight row) {
        double[] entries = basis.entries[place];
        double constant = 0;
        if (row instanceof Tight.Side side) {
            Arrays.fill(entries, 0);
            Vectors.axpy(side.sign(), columns.slopes[side.row()], entries, entries.length);
            double limit = (side.sign() > 0 ? columns.rowUpper : columns.rowLower)[side.row()];
            constant = side.sign() * (rowConstants[side.row()] - limit);
        } else if (row instanceof Tight.Cut cut) {
            System.arraycopy(cut.tangent().slopes(), 0, entries, 0, columns.variables);
            columns.spread(entries);
            entries[columns.threshold] = 0;
            constant = cut.tangent().intercept() - qp.rowUpper()[qp.firstLimit() + cut.limit()] + atAnchors(entries);
        } else if (row instanceof Tight.Tie tie && falls != null) {
            constant = falls.state(tie, entries) + atAnchors(entries);
        }
        basis.kinds[place] = row;
        basis.constants[place] = constant;
    }

    private double atAnchors(double[] slopes) {
        return hasAnchors ? Vectors.dot(slopes, columns.anchors, columns.variables) : 0;
    }

    /** Computes everything anew from the rows, so that no error builds up. Returns false if the basis is of no use. */
    boolean refresh() {
        if (!basis.factor()) {
            return false;
        }
        double constant = price();
        for (int wrong = wrongMultiplier(); wrong >= 0; wrong = wrongMultiplier()) {
            if (!drop(wrong)) {
                return false;
            }
            constant = price();
        }
        Arrays.fill(isBasic, false);
        for (int j = 0; j < basis.size; j++) {
            isBasic[basis.columns[j]] = true;
            constant += basis.multipliers[j] * basis.constants[j];
        }
        objective = constant;
        placeColumns(false);
        return true;
    }

    /** Sets the multipliers and the reduced costs, and returns the cost at the anchors. */
    private double price() {
        double constant = qp.constant() + columns.atAnchors(columns.rowCount);
        Arrays.fill(reducedCosts, 0);
        if (falls != null) {
            ScenarioPrices keys = falls.keyPrices();
            Tangent counted = falls.loss.tangent(keys);
            System.arraycopy(counted.slopes(), 0, reducedCosts, 0, columns.variables);
            columns.spread(reducedCosts);
            reducedCosts[columns.threshold] = falls.loss.hasThreshold() ? 1 - keys.size() * falls.loss.weight() : 0;
            constant += counted.intercept() + atAnchors(counted.slopes());
        }
        Vectors.axpy(1, columns.costs(), reducedCosts, columns.size);
        Vectors.axpy(1, perturbation, reducedCosts, perturbation.length);
        basis.cancel(reducedCosts, basis.multipliers);
        Vectors.combine(basis.entries, basis.multipliers, basis.size, reducedCosts, columns.size);
        return constant;
    }

    /** Returns the place of a row whose multiplier is beyond its limits, made negative if it is too large; else -1. */
    private int wrongMultiplier() {
        for (int b = 0; b < basis.size; b++) {
            if (basis.multipliers[b] < -REPAIR_TOLERANCE && !test.isEquation(basis.kinds[b])) {
                return b;
            }
            if (basis.kinds[b] instanceof Tight.Tie
                    && falls != null
                    && keyWeight(b, basis.size, falls) < -REPAIR_TOLERANCE) {
                swapKey(b, basis.size, falls);
                return b;
            }
        }
        return -1;
    }

    /** Drops a row with the column that depends on it most. The threshold has no bound to rest at, so it must stay. */
    private boolean drop(int row) {
        int best = -1;
        double largest = REPAIR_TOLERANCE;
        for (int j = 0; j < basis.size; j++) {
            if (basis.columns[j] != columns.threshold && Math.abs(basis.inverse[j][row]) > largest) {
                largest = Math.abs(basis.inverse[j][row]);
                best = j;
            }
        }
        if (best >= 0) {
            basis.remove(best, row);
        }
        return best >= 0;
    }

    /** Moves each nonbasic column's cost away from its breakpoint by a random trifle, so that steps have a length. */
    void perturb(SplittableRandom random) {
        perturbation = Arrays.copyOf(perturbation, columns.size);
        for (int c = 0; c < columns.size; c++) {
            double change = sides[c] * PERTURBATION * (1 + random.nextDouble());
            perturbation[c] += change;
            reducedCosts[c] += change;
            objective += change * values[c];
        }
    }

    /** Returns whether the costs had been perturbed. If so, a refresh must follow. */
    boolean restoreCosts() {
        boolean wasPerturbed = perturbation.length > 0;
        perturbation = new double[0];
        return wasPerturbed;
    }

    /** Must be called when bounds alone have changed. */
    void followBounds() {
        placeColumns(true);
    }

    /** Puts each nonbasic column at the bound that its reduced cost asks for, and counts it in the objective. */
    private void placeColumns(boolean wereCounted) {
        for (int c = 0; c < columns.size; c++) {
            sides[c] = 0;
            if (!isBasic[c]) {
                double cost = reducedCosts[c];
                boolean isUp = Math.abs(cost) > RatioTest.DUAL_TOLERANCE
                        ? cost < 0
                        : values[c] > 0 || (values[c] == 0 && columns.lower[c] < 0);
                objective -= wereCounted ? cost * values[c] : 0;
                place(c, isUp);
                objective += cost * values[c];
            }
        }
        restingCount = -1;
        isSettled = false;
    }

    private void place(int c, boolean isUp) {
        values[c] = isUp ? columns.upper[c] : columns.lower[c];
        sides[c] = columns.lower[c] == columns.upper[c] ? 0 : isUp ? -1 : 1;
    }

    /** Moves the basic columns to where the rows are tight, and the watched scenarios with them. */
    void settle() {
        if (isSettled) {
            isSettled = false;
            return;
        }
        if (restingCount < 0) {
            restingCount = 0;
            for (int c = 0; c < columns.size; c++) {
                if (values[c] != 0 && !isBasic[c]) {
                    nonzeros[restingCount++] = c;
                }
            }
        }
        System.arraycopy(basis.columns, 0, nonzeros, restingCount, basis.size);
        nonzeroCount = restingCount + basis.size;
        basis.settle(values, nonzeros, nonzeroCount);
        if (falls != null) {
            falls.moveTo(values, nonzeros, nonzeroCount);
        }
    }

    /** Returns the variables, with room for their slacks. */
    double[] point() {
        double[] z = Arrays.copyOf(columns.anchors, columns.variables + qp.rowCount());
        for (int a = 0; a < nonzeroCount; a++) {
            int c = nonzeros[a];
            if (c != columns.threshold) {
                z[c % columns.variables] += Math.max(columns.lower[c], Math.min(columns.upper[c], values[c]));
            }
        }
        return z;
    }

    /** Returns whether a column rests at what stands in for an infinite bound. */
    boolean isFarOut() {
        return Arrays.stream(nonzeros, 0, nonzeroCount).anyMatch(this::isFarOut);
    }

    private boolean isFarOut(int c) {
        return !isBasic[c] && Math.abs(values[c]) > Columns.REACH / 2;
    }

    /**
     * Brings back those of them that gain nothing there, and returns whether there were any. A basic column of the same
     * variable mostly cancels one, which would cost the point six digits.
     */
    boolean recall() {
        int[] idle = Arrays.stream(nonzeros, 0, nonzeroCount)
                .filter(c -> isFarOut(c) && Math.abs(reducedCosts[c]) <= REPAIR_TOLERANCE)
                .toArray();
        for (int c : idle) {
            objective -= reducedCosts[c] * values[c];
            reducedCosts[c] = 0;
            place(c, values[c] < 0);
            restingCount = -1;
        }
        return idle.length > 0;
    }

    /** Takes in the row that was stated after the last. Returns false if its multiplier can grow without end. */
    boolean enterRow(double violation, double tolerance) {
        int entering = basis.size;
        basis.multipliers[entering] = 0;
        basis.rates[entering] = 1;
        basis.cancel(basis.entries[entering], basis.rates);
        if (!step(entering + 1, violation, tolerance)) {
            return false;
        }
        if (test.end == RatioTest.End.COLUMN) {
            makeBasic(test.blocker);
            basis.add(test.blocker, rates[test.blocker]);
            return true;
        }
        int leaving = test.end == RatioTest.End.KEY ? releaseKey(test.blocker, entering + 1) : test.blocker;
        if (leaving < entering) {
            basis.replaceRow(leaving);
        }
        return true;
    }

    /**
     * Takes the basic column at a place to the bound that it violates, +1 for the upper one. Returns false as above.
     */
    boolean enterBound(int place, int side, double violation, double tolerance) {
        for (int b = 0; b < basis.size; b++) {
            basis.rates[b] = -side * basis.inverse[place][b];
        }
        if (!step(basis.size, violation, tolerance)) {
            return false;
        }
        int leaving = basis.columns[place];
        isBasic[leaving] = false;
        reducedCosts[leaving] = -side * test.length;
        place(leaving, side > 0);
        restingCount = values[leaving] == 0 ? restingCount : -1;
        if (test.end == RatioTest.End.COLUMN) {
            makeBasic(test.blocker);
            basis.replaceColumn(place, test.blocker);
        } else {
            basis.remove(place, test.end == RatioTest.End.KEY ? releaseKey(test.blocker, basis.size) : test.blocker);
        }
        return true;
    }

    /** Moves the multipliers of so many rows at their rates, as far as the objective rises. */
    private boolean step(int rows, double violation, double tolerance) {
        Arrays.fill(rates, 0);
        Vectors.combine(basis.entries, basis.rates, rows, rates, rates.length);
        test.limitByRows(rows, falls == null ? 0 : falls.loss.weight());
        test.passColumns(reducedCosts, rates, sides, violation, tolerance);
        if (test.end == RatioTest.End.NOTHING) {
            return false;
        }
        objective += test.gain;
        Vectors.axpy(test.length, rates, reducedCosts, rates.length);
        Vectors.axpy(test.length, basis.rates, basis.multipliers, rows);
        for (int a = 0; a < test.flips; a++) {
            place(test.flipped[a], sides[test.flipped[a]] > 0);
            restingCount = -1;
        }
        return true;
    }

    private void makeBasic(int c) {
        isBasic[c] = true;
        sides[c] = 0;
        reducedCosts[c] = 0;
        restingCount = values[c] == 0 ? restingCount : -1;
    }

    /** Makes a tie of the same scenario its key. Returns the row that now stands for the old key, and has no weight. */
    private int releaseKey(int row, int rows) {
        Falls scenarios = Objects.requireNonNull(falls);
        int tie = row;
        for (int b = 0; b < basis.size && row == basis.size; b++) {
            tie = basis.sharesScenario(b, row) ? b : tie;
        }
        if (tie == basis.size && basis.kinds[tie] instanceof Tight.Tie entering) {
            scenarios.makeKey(entering);
            isSettled = test.flips == 0;
            return tie;
        }
        swapKey(tie, rows, scenarios);
        if (rows > basis.size) {
            basis.cancel(basis.entries[basis.size], basis.rates);
        }
        return tie;
    }

    private double keyWeight(int tie, int rows, Falls scenarios) {
        double weight = scenarios.loss.weight() - basis.multipliers[tie];
        for (int b = 0; b < rows; b++) {
            weight -= basis.sharesScenario(b, tie) ? basis.multipliers[b] : 0;
        }
        return weight;
    }

    /** The scenario's other ties are then measured from the new key. No reduced cost changes. */
    private void swapKey(int row, int rows, Falls scenarios) {
        Tight.Tie tie = (Tight.Tie) basis.kinds[row];
        basis.multipliers[row] = keyWeight(row, rows, scenarios);
        for (int b = 0; b < rows; b++) {
            if (basis.sharesScenario(b, row)) {
                basis.subtract(row, b);
            }
        }
        basis.negate(row);
        basis.kinds[row] = scenarios.makeKey(tie);
    }
}
