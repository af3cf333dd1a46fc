package io.cardopt.internal.scale;

import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Domains;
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
                new Changes(
                        toScaled(domains.changes().reference()),
                        scale(domains.changes().costs(), objective)),
                domains.quotas());
    }

    public List<Row> scale(List<Row> rows) {
        Row[] scaled = new Row[rows.size()];
        for (int r = 0; r < scaled.length; r++) {
            double unit = constraints[r];
            scaled[r] = rows.get(r).map(coefficients -> scale(coefficients, unit), unit);
        }
        return List.of(scaled);
    }

    private double[] scale(double[] coefficients, double unit) {
        double[] scaled = new double[variables.length];
        Arrays.setAll(scaled, i -> coefficients[i] * variables[i] / unit);
        return scaled;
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
     * Returns one variable in the user's units. A value on a scaled bound, buy-in or reference lands exactly on the
     * user's.
     */
    public double toUser(Domains domains, int i, double z) {
        if (z == 0) {
            return 0;
        }
        double unit = variables[i];
        if (z == domains.reference(i) / unit && domains.canStay(i)) {
            return domains.reference(i);
        }
        if (z <= domains.lower()[i] / unit) {
            return domains.lower()[i];
        }
        if (z >= domains.upper()[i] / unit) {
            return domains.upper()[i];
        }
        double buyIn = domains.buyIn()[i];
        double size = Math.abs(z) <= buyIn / unit ? buyIn : Math.max(buyIn, Math.abs(z) * unit);
        return domains.clamp(i, Math.copySign(size, z));
    }

    public double[] toUserMultipliers(double[] scaled) {
        double[] multipliers = new double[constraints.length];
        Arrays.setAll(multipliers, r -> scaled[r] * objective / constraints[r]);
        return multipliers;
    }
}
