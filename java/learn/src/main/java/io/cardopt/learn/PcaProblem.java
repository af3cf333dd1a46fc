package io.cardopt.learn;

import io.cardopt.Options;
import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.SmoothFunction;
import io.cardopt.Solver;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The immutable problem of the unit vector x with at most k nonzeros and the largest variance x'Sx. It is not convex. */
public final class PcaProblem {
    /** Less than this share of the total variance is what rounding leaves when all is explained. */
    private static final double EXHAUSTED = 1e-12;

    /** The growth of the variance that is worth another solve: beyond what the solver takes for rounding. */
    private static final double PROGRESS = 2e-8;

    private static final SmoothFunction UNIT_LENGTH = new SmoothFunction() {
        @Override
        public double value(double[] x) {
            return Dense.dot(x, x) - 1;
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            Dense.add(2, x, gradient);
        }

        @Override
        public boolean hessianProduct(double[] x, double[] v, double[] product) {
            Dense.add(2, v, product);
            return true;
        }
    };

    private final SymmetricMatrix matrix;

    /** Whether the matrix is the factor form of a table whose products are cheaper once it is multiplied out. */
    private final boolean isTall;

    private final List<String> names;
    private final int maxFeatures;

    private PcaProblem(SymmetricMatrix matrix, boolean isTall, List<String> names, int maxFeatures) {
        this.matrix = matrix;
        this.isTall = isTall;
        this.names = names;
        this.maxFeatures = Math.min(maxFeatures, matrix.size());
    }

    /** Starts a problem on a covariance or correlation matrix, whose features are named V1, V2 and so on. */
    public static PcaProblem of(SymmetricMatrix covariance) {
        return of(covariance, Arguments.defaultNames(covariance.size()));
    }

    /** Starts a problem on a covariance or correlation matrix with a name for each feature. */
    public static PcaProblem of(SymmetricMatrix covariance, List<String> names) {
        if (!covariance.mayBePositiveSemidefinite()) {
            throw new IllegalArgumentException("a covariance must be positive semidefinite, and this is not");
        }
        if (trace(covariance) == 0) {
            throw new IllegalArgumentException("no feature has any variance");
        }
        return new PcaProblem(covariance, false, Arguments.names(names, covariance.size()), covariance.size());
    }

    /** Starts a problem on the sample covariance, with the divisor n - 1. */
    public static PcaProblem covariance(Dataset data) {
        return scaled(data, false);
    }

    /** Starts a problem on the correlations, for features in different units. A constant feature has none. */
    public static PcaProblem correlation(Dataset data) {
        return scaled(data, true);
    }

    private static PcaProblem scaled(Dataset data, boolean toUnitVariance) {
        double[][] loadings = new double[data.features()][];
        Arrays.setAll(loadings, j -> {
            double divisor = toUnitVariance && data.squares[j] > 0 ? data.squares[j] : data.rows() - 1;
            return Dense.scaled(1 / Math.sqrt(divisor), data.columns[j]);
        });
        PcaProblem problem = of(SymmetricMatrix.factor(loadings, new double[loadings.length]), data.names());
        return new PcaProblem(problem.matrix, data.features() <= data.rows(), problem.names, data.features());
    }

    private static double trace(SymmetricMatrix matrix) {
        return IntStream.range(0, matrix.size())
                .mapToDouble(j -> matrix.get(j, j))
                .sum();
    }

    /** Allows each component at most k nonzeros. By default there is no limit. */
    public PcaProblem maxFeatures(int k) {
        Arguments.require(k >= 1, "maxFeatures", k, "at least 1");
        return new PcaProblem(matrix, isTall, names, k);
    }

    /** Returns the first component, with the default options. */
    public Component solve() {
        return solve(Options.defaults());
    }

    /** Returns the first component. */
    public Component solve(Options options) {
        return components(1, options).get(0);
    }

    /**
     * Returns so many components, or fewer if no variance or no time is left. Each has the most variance that the
     * scores of the earlier ones do not explain. The solves share the time limit.
     */
    public List<Component> components(int count, Options options) {
        Arguments.require(
                count >= 1 && count <= names.size(),
                "the number of components",
                count,
                "from 1 to the " + names.size() + " features");
        Clock clock = new Clock(options);
        return clock.during(() -> components(count, clock));
    }

    private List<Component> components(int count, Clock clock) {
        Covariance left = new Covariance(isTall ? multipliedOut(new Clock(clock.share(2))) : matrix);
        double total = trace(matrix);
        List<Component> components = new ArrayList<>();
        while (components.size() < count && (components.isEmpty() || !clock.isOverdue()) && hasVariance(left, total)) {
            Clock part = new Clock(clock.share(count - components.size()));
            components.add(part.during(() -> next(left, total, part)));
        }
        return List.copyOf(components);
    }

    /** Keeps the factor form if the time runs out. */
    private SymmetricMatrix multipliedOut(Clock clock) {
        double[][] entries = new double[matrix.size()][matrix.size()];
        for (int i = 0; i < entries.length; i++) {
            if (clock.isOver()) {
                return matrix;
            }
            for (int j = 0; j <= i; j++) {
                entries[i][j] = matrix.get(i, j);
                entries[j][i] = entries[i][j];
            }
        }
        return SymmetricMatrix.dense(entries);
    }

    private static boolean hasVariance(Covariance left, double total) {
        return IntStream.range(0, left.size()).anyMatch(j -> left.variance(j) > EXHAUSTED * total);
    }

    /** The solver finds other supports than the exchanges do, so the two take turns. The best vector so far stays. */
    private Component next(Covariance left, double total, Clock clock) {
        Clock half = new Clock(clock.share(2));
        double[] x = FeatureExchange.improve(left, TruncatedPower.start(left, maxFeatures, half), maxFeatures, half);
        double variance = left.variance(x);
        Result result;
        double solved;
        do {
            result = Solver.create(clock.share(1)).solve(startingAt(x, left));
            solved = Math.max(variance, -result.objective());
            double[] other = FeatureExchange.improve(left, normalized(result.x()), maxFeatures, clock);
            double otherVariance = left.variance(other);
            x = otherVariance >= variance ? other : x;
            variance = Math.max(variance, otherVariance);
        } while (variance > solved * (1 + PROGRESS));
        if (variance > 0) {
            left.deflate(x);
        }
        return new Component(names, normalized(x), variance, total, result, clock.elapsed());
    }

    private Problem startingAt(double[] x, Covariance left) {
        return Problem.minimize(left.size(), left)
                .subjectToZero(UNIT_LENGTH)
                .maxNonzeros(maxFeatures)
                .start(x)
                .build();
    }

    /** The sign is arbitrary, so the largest loading is made positive. */
    private static double[] normalized(double[] x) {
        double largest = Arrays.stream(x).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        return Dense.scaled(Math.signum(largest) / Math.sqrt(Dense.dot(x, x)), x);
    }
}
