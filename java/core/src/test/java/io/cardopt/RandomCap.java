package io.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random rules with a cap on their quadratic, and their optimum by enumeration with the ellipsoid method on each cell.
 */
final class RandomCap {
    enum Kind {
        LINEAR,
        QUADRATIC,
        ROOT
    }

    static final String NAME = "cap";

    private final RandomRules rules;
    private final Kind kind;
    private final double coefficient;
    private final int n;
    private final double[] centre;
    private final double[] rootCentre;
    private final double[] tilt;
    private final double[] start;
    private final double upper;

    /** The cap lies about between the quadratic's values at the optimum without it, and near its least. */
    RandomCap(RandomRules rules, Kind kind, long seed) {
        this.rules = rules;
        this.kind = kind;
        Random random = new Random(seed * 104_729 + 5);
        n = rules.problem().size();
        coefficient = random.nextDouble(0.1, 1.5);
        centre = random.nextBoolean()
                ? new double[n]
                : random.doubles(n, -0.1, 0.5).toArray();
        rootCentre = kind == Kind.ROOT && seed % 2 == 0 ? centre : new double[n];
        tilt = random.doubles(n, -4, 1).toArray();
        List<SymmetricMatrix> matrix = new ArrayList<>();
        Problem free = rules.problem(q -> {
            matrix.add(q);
            return objective(q);
        });
        Solver solver = Solver.create(Fixtures.options().threads(1).proof(false).build());
        Result best = solver.solve(free);
        double[] d = best.hasSolution() ? difference(best.x()) : tilt;
        double atBest = Math.min(50, Fixtures.dot(d, matrix.get(0).times(d)));
        Result lowest = solver.solve(rules.problem(q -> Problem.minimize(q)
                .plusLinear(
                        Arrays.stream(q.times(centre)).map(pull -> -2 * pull).toArray())));
        double[] e = lowest.hasSolution() ? difference(lowest.x()) : d;
        double atLowest = Math.min(atBest, Fixtures.dot(e, matrix.get(0).times(e)));
        upper = atLowest + random.nextDouble(-0.15, 1.1) * Math.max(0.05, atBest - atLowest);
        start = random.nextInt(3) == 0 && best.hasSolution()
                ? (lowest.hasSolution() && random.nextBoolean() ? lowest : best).x()
                : new double[n];
    }

    private double[] difference(double[] x) {
        return IntStream.range(0, n).mapToDouble(i -> x[i] - centre[i]).toArray();
    }

    private Problem.Builder objective(SymmetricMatrix q) {
        return switch (kind) {
            case LINEAR -> Problem.minimize(tilt);
            case QUADRATIC -> Problem.minimize(q).plusLinear(tilt);
            case ROOT -> Problem.minimizeRoot(coefficient, q, rootCentre, 0).plusLinear(tilt);
        };
    }

    Problem problem() {
        return rules.problem(
                q -> objective(q).limitQuadratic(NAME, q, centre, upper).start(start));
    }

    double optimum() {
        return rules.optimum(this::minimum);
    }

    private double minimum(RandomProgram program, List<Enumeration.Held> cells) {
        double[][] q = new double[n][n];
        List<Ellipsoid.Convex> constraints = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int variable = i;
            Arrays.setAll(q[i], j -> program.entry(variable, j));
            double[] unit = new double[n];
            unit[i] = 1;
            Enumeration.Held cell = cells.stream()
                    .filter(held -> held.variable() == variable)
                    .findFirst()
                    .orElse(new Enumeration.Held(i, 0, 0));
            addRange(constraints, unit, cell.lower(), cell.upper());
        }
        program.rows.forEach(row -> addRange(constraints, row.coefficients(), row.lower(), row.upper()));
        constraints.add((x, slope) -> quadratic(q, difference(x), slope) - upper);
        return Ellipsoid.minimum(n, (x, slope) -> objective(q, program.linear, x, slope), constraints);
    }

    private double objective(double[][] q, double[] linear, double[] x, double[] slope) {
        double v = quadratic(
                q, IntStream.range(0, n).mapToDouble(i -> x[i] - rootCentre[i]).toArray(), slope);
        double value = kind == Kind.LINEAR ? 0 : kind == Kind.QUADRATIC ? v : coefficient * Math.sqrt(Math.max(0, v));
        double factor = kind == Kind.QUADRATIC ? 1 : value > 0 ? value / (2 * v) : 0;
        Arrays.setAll(slope, i -> factor * slope[i] + linear[i] + tilt[i]);
        return value + Fixtures.dot(linear, x) + Fixtures.dot(tilt, x);
    }

    private static double quadratic(double[][] q, double[] d, double[] slope) {
        Arrays.setAll(slope, i -> 2 * Fixtures.dot(q[i], d));
        return Fixtures.dot(d, slope) / 2;
    }

    private static void addRange(
            List<Ellipsoid.Convex> constraints, double[] coefficients, double lower, double upper) {
        constraints.add((x, slope) -> {
            double value = Fixtures.dot(coefficients, x);
            double side = value > upper ? 1 : -1;
            for (int i = 0; i < x.length; i++) {
                slope[i] = side * coefficients[i];
            }
            return Math.max(value - upper, lower - value);
        });
    }
}
