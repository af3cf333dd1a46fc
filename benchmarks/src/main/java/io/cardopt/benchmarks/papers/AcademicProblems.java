package io.cardopt.benchmarks.papers;

import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.SmoothFunction;
import io.cardopt.Solver;
import io.cardopt.benchmarks.reference.ReferenceSet;
import java.util.Arrays;
import java.util.function.Function;

/** The papers' small nonlinear experiments. Each method returns how often an entrant reaches the global minimum. */
final class AcademicProblems {
    private static final int GRID = 21;

    /** How near to the minimiser a point must be, and how near to the best value, relative to it. */
    private static final double POINT_TOLERANCE = 1e-3;

    private static final double VALUE_TOLERANCE = 1e-6;

    private AcademicProblems() {}

    /** The pilot problem of Kanzow, Raharja and Schwartz, from 441 starts. */
    static int pilot(Entrant entrant) {
        Problem.Builder problem = Problem.minimize(new double[] {1, 10})
                .subjectTo(disc(0.5, 1, 1))
                .maxNonzeros(1);
        return onGrid(
                entrant, start -> problem.start(start).build(), new double[] {-1, -0.5}, 0.125, new double[] {0.5, 0});
    }

    /** Broesamle's problem (EXP1), from 441 starts. */
    static int sensitivity(Entrant entrant) {
        SmoothFunction objective = SmoothFunction.of(
                x -> 6.85 * x[0] + Math.exp(x[0] + 1) + 0.7 * square(0.5 * x[0] + 2) - 8.25 * x[1] + square(x[1] - 1),
                (x, gradient) -> {
                    gradient[0] = 6.85 + Math.exp(x[0] + 1) + 0.7 * (0.5 * x[0] + 2);
                    gradient[1] = -8.25 + 2 * (x[1] - 1);
                });
        Problem.Builder problem =
                Problem.minimize(2, objective).subjectTo(disc(1, 0, 10)).maxNonzeros(1);
        return onGrid(
                entrant, start -> problem.start(start).build(), new double[] {-2.625, -3.75}, 0.375, new double[] {0, 3
                });
    }

    private static int onGrid(
            Entrant entrant, Function<double[], Problem> from, double[] corner, double step, double[] minimiser) {
        Solver solver = Solver.create(entrant.options());
        int reached = 0;
        for (int i = 0; i < GRID; i++) {
            for (int j = 0; j < GRID; j++) {
                Result result = solver.solve(from.apply(new double[] {corner[0] + i * step, corner[1] + j * step}));
                boolean near = result.hasSolution()
                        && Math.hypot(result.x()[0] - minimiser[0], result.x()[1] - minimiser[1]) <= POINT_TOLERANCE;
                reached += near ? 1 : 0;
            }
        }
        return reached;
    }

    /** Broesamle's 96 Rosenbrock problems, from x = 1. */
    static int rosenbrock(Entrant entrant) {
        Solver solver = Solver.create(entrant.options());
        SmoothFunction objective =
                SmoothFunction.of(AcademicProblems::rosenbrockValue, AcademicProblems::rosenbrockGradient);
        int reached = 0;
        for (String[] row : ReferenceSet.table("rosenbrock.csv", "[0-9]")) {
            double[] ones = new double[Integer.parseInt(row[0])];
            Arrays.fill(ones, 1);
            Result result = solver.solve(Problem.minimize(ones.length, objective)
                    .bounds(-10, 10)
                    .maxNonzeros(Integer.parseInt(row[1]))
                    .start(ones)
                    .build());
            reached += result.hasSolution() && result.objective() <= Double.parseDouble(row[2]) * (1 + VALUE_TOLERANCE)
                    ? 1
                    : 0;
        }
        return reached;
    }

    private static double rosenbrockValue(double[] x) {
        double sum = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            sum += 100 * square(x[i + 1] - x[i] * x[i]) + square(1 - x[i]);
        }
        return sum;
    }

    private static void rosenbrockGradient(double[] x, double[] gradient) {
        for (int i = 0; i + 1 < x.length; i++) {
            double valley = 200 * (x[i + 1] - x[i] * x[i]);
            gradient[i] += -2 * x[i] * valley - 2 * (1 - x[i]);
            gradient[i + 1] += valley;
        }
    }

    private static SmoothFunction disc(double a, double b, double squaredRadius) {
        return SmoothFunction.of(x -> square(x[0] - a) + square(x[1] - b) - squaredRadius, (x, gradient) -> {
            gradient[0] = 2 * (x[0] - a);
            gradient[1] = 2 * (x[1] - b);
        });
    }

    private static double square(double value) {
        return value * value;
    }
}
