package io.cardopt.internal.scale;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Lots;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The units in which the solvers work: x = variables * z, and the objective and each constraint divided by its unit. A
 * typical nonzero z, the objective's curvature and a constraint's coefficients are then about 1. Every unit is derived
 * from the data, so the scaled problem is the same whatever units the data came in.
 *
 * @param constraints the units of the rows, then those of the nonlinear constraints
 */
public record Scaling(double[] variables, double objective, double[] constraints) {
    public static Scaling of(Model model) {
        return of(model, () -> false);
    }

    /** Once there is no time left, it probes the caller's functions no further, and guesses the rest. */
    public static Scaling of(Model model, BooleanSupplier isLate) {
        return new ScaleEstimator(model, isLate).estimate();
    }

    /** Returns the user's own units. */
    public Scaling identity() {
        double[] ones = new double[Math.max(variables.length, constraints.length)];
        Arrays.fill(ones, 1);
        return new Scaling(Arrays.copyOf(ones, variables.length), 1, Arrays.copyOf(ones, constraints.length));
    }

    /** Returns the same units for some of the variables. */
    public Scaling restrict(int[] kept) {
        return new Scaling(Selection.gather(variables, kept), objective, constraints);
    }

    public Domains scale(Domains domains) {
        return new Domains(
                toScaled(domains.lower()),
                toScaled(domains.upper()),
                toScaled(domains.buyIn()),
                domains.counted(),
                domains.maxNonzeros(),
                domains.nonzeroCost() / objective,
                scale(domains.changes()),
                domains.quotas());
    }

    private Changes scale(Changes changes) {
        double[] costs = new double[variables.length];
        Arrays.setAll(costs, i -> changes.costs()[i] * variables[i] / objective);
        return new Changes(
                toScaled(changes.reference()),
                costs,
                Arrays.stream(changes.fees()).map(fee -> fee / objective).toArray(),
                changes.least().length == 0 ? Changes.ABSENT : toScaled(changes.least()),
                changes.lots().exist() ? toScaled(changes.lotSizes()) : Changes.ABSENT);
    }

    public List<Row> scale(List<Row> rows) {
        Row[] scaled = new Row[rows.size()];
        Arrays.setAll(scaled, r -> rows.get(r).scale(variables, constraints[r]));
        return List.of(scaled);
    }

    /** Returns by what each row and column of Q is multiplied in the Hessian of the scaled x'Qx. */
    public double[] hessianScales() {
        double root = Math.sqrt(2 / objective);
        return Arrays.stream(variables).map(unit -> unit * root).toArray();
    }

    public double[] toScaled(double[] x) {
        double[] z = new double[variables.length];
        Arrays.setAll(z, i -> x[i] / variables[i]);
        return z;
    }

    /**
     * Returns one variable in the user's units. A value on a scaled bound, buy-in, reference, lot or threshold lands
     * exactly on the user's.
     */
    public double toUser(Model model, int i, double z) {
        Domains domains = model.domains();
        double unit = variables[i];
        if (z == 0 || (z == domains.reference(i) / unit && domains.canStay(i))) {
            return z == 0 ? 0 : domains.reference(i);
        }
        if (z <= domains.lower()[i] / unit || z >= domains.upper()[i] / unit) {
            return z <= domains.lower()[i] / unit ? domains.lower()[i] : domains.upper()[i];
        }
        Lots lots = domains.changes().lots();
        double x = lots.has(i) ? lots.nearest(i, z * unit) : beyondLeastChange(domains.changes(), i, z * unit);
        for (Row row : model.rows()) {
            x = x > row.threshold(i) && row.largeWeight(i, x) == 0 ? row.threshold(i) : x;
        }
        double buyIn = domains.buyIn()[i];
        double size = Math.abs(z) <= buyIn / unit ? buyIn : Math.max(buyIn, Math.abs(x));
        return domains.clamp(i, Math.copySign(size, z));
    }

    /** The sum of a reference and its least change may round to a value that is nearer than that. */
    private static double beyondLeastChange(Changes changes, int i, double x) {
        double reference = changes.reference()[i];
        if (!(Math.abs(x - reference) < changes.least(i))) {
            return x;
        }
        double end = reference + Math.copySign(changes.least(i), x - reference);
        return Math.abs(end - reference) >= changes.least(i) ? end : Math.nextAfter(end, 2 * end - reference);
    }

    public double[] toUserMultipliers(double[] scaled) {
        double[] multipliers = new double[constraints.length];
        Arrays.setAll(multipliers, r -> scaled[r] * objective / constraints[r]);
        return multipliers;
    }
}
