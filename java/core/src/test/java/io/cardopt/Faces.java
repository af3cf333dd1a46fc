package io.cardopt;

import java.util.ArrayList;
import java.util.List;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.structure.Access1D;

/** The minimum on one support by trying every face: each is a linear system, solved by ojAlgo's pseudoinverse. */
final class Faces {
    private static final double TOLERANCE = 1e-10;

    private record Equation(double[] coefficients, double side) {}

    private final RandomProgram program;
    private final int[] variables;
    private final List<RandomProgram.Row> ranges = new ArrayList<>();

    Faces(RandomProgram program, List<Enumeration.Held> held) {
        this.program = program;
        variables = held.stream().mapToInt(Enumeration.Held::variable).toArray();
        for (int a = 0; a < variables.length; a++) {
            double[] unit = new double[variables.length];
            unit[a] = 1;
            ranges.add(
                    new RandomProgram.Row(unit, held.get(a).lower(), held.get(a).upper()));
        }
        for (RandomProgram.Row row : program.rows) {
            double[] kept = held.stream()
                    .mapToDouble(h -> row.coefficients()[h.variable()])
                    .toArray();
            ranges.add(new RandomProgram.Row(kept, row.lower(), row.upper()));
        }
    }

    boolean contains(Access1D<?> x) {
        for (RandomProgram.Row range : ranges) {
            double value = 0;
            for (int a = 0; a < variables.length; a++) {
                value += range.coefficients()[a] * x.doubleValue(a);
            }
            if (!(value >= range.lower() - TOLERANCE && value <= range.upper() + TOLERANCE)) {
                return false;
            }
        }
        return true;
    }

    double minimum() {
        return minimum(0, new ArrayList<>());
    }

    private double minimum(int next, List<Equation> active) {
        if (next == ranges.size() || active.size() == variables.length) {
            return minimumOn(active);
        }
        RandomProgram.Row range = ranges.get(next);
        double least = minimum(next + 1, active);
        for (double side :
                range.lower() == range.upper() ? List.of(range.lower()) : List.of(range.lower(), range.upper())) {
            if (Double.isFinite(side)) {
                active.add(new Equation(range.coefficients(), side));
                least = Math.min(least, minimum(next + 1, active));
                active.remove(active.size() - 1);
            }
        }
        return least;
    }

    private double minimumOn(List<Equation> active) {
        int n = variables.length;
        R064Store system = R064Store.FACTORY.make(n + active.size(), n + active.size());
        R064Store side = R064Store.FACTORY.make(n + active.size(), 1);
        for (int a = 0; a < n; a++) {
            side.set(a, 0, -program.linear[variables[a]]);
            for (int b = 0; b < n; b++) {
                system.set(a, b, 2 * program.entry(variables[a], variables[b]));
            }
            for (int e = 0; e < active.size(); e++) {
                system.set(a, n + e, active.get(e).coefficients[a]);
                system.set(n + e, a, active.get(e).coefficients[a]);
                side.set(n + e, 0, active.get(e).side);
            }
        }
        SingularValue<Double> decomposition = SingularValue.R064.make(system);
        decomposition.decompose(system);
        MatrixStore<Double> x = decomposition.getSolution(side);
        return contains(x) ? objective(x) : Double.POSITIVE_INFINITY;
    }

    /** A sum of squares, which stays exact far out along a flat direction. */
    private double objective(Access1D<?> x) {
        double value = 0;
        for (int f = 0; f < program.loadings[0].length; f++) {
            double exposure = 0;
            for (int a = 0; a < variables.length; a++) {
                exposure += program.loadings[variables[a]][f] * x.doubleValue(a);
            }
            value += exposure * exposure;
        }
        for (int a = 0; a < variables.length; a++) {
            value += program.linear[variables[a]] * x.doubleValue(a);
        }
        return value;
    }
}
