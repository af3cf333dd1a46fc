package io.cardopt.learn;

import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The immutable problem of the unit vector x with at most k nonzeros and the largest variance x'Sx. It is not convex. */
public final class PcaProblem {
    /** Less than this share of the total variance is what rounding leaves when all is explained. */
    private static final double EXHAUSTED = 1e-12;

    /** A table whose columns, each times its scale, are the factors of the matrix. */
    private record Table(Dataset data, double[] scales) {
        /** Returns whether products are cheaper once the factor form is multiplied out. */
        boolean isTall() {
            return data.features() <= data.rows();
        }
    }

    private final SymmetricMatrix matrix;
    private final @Nullable Table table;
    private final List<String> names;
    private final int maxFeatures;

    private PcaProblem(SymmetricMatrix matrix, @Nullable Table table, List<String> names, int maxFeatures) {
        this.matrix = matrix;
        this.table = table;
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
        return new PcaProblem(covariance, null, Arguments.names(names, covariance.size()), covariance.size());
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
        double[] scales = Arrays.stream(data.squares)
                .map(squares -> 1 / Math.sqrt(toUnitVariance && squares > 0 ? squares : data.rows() - 1))
                .toArray();
        double[][] loadings = new double[data.features()][];
        Arrays.setAll(loadings, j -> Dense.scaled(scales[j], data.columns[j]));
        PcaProblem problem = of(SymmetricMatrix.factor(loadings, new double[loadings.length]), data.names());
        return new PcaProblem(problem.matrix, new Table(data, scales), problem.names, data.features());
    }

    private static double trace(SymmetricMatrix matrix) {
        return IntStream.range(0, matrix.size())
                .mapToDouble(j -> matrix.get(j, j))
                .sum();
    }

    /** Allows each component at most k nonzeros. By default there is no limit. */
    public PcaProblem maxFeatures(int k) {
        Arguments.require(k >= 1, "maxFeatures", k, "at least 1");
        return new PcaProblem(matrix, table, names, k);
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
        boolean isTall = table != null && table.isTall();
        Covariance left = new Covariance(isTall ? multipliedOut(new Clock(clock.share(2))) : matrix);
        double total = trace(matrix);
        RowGram gram = rowGram(total);
        List<Component> components = new ArrayList<>();
        while (components.size() < count && (components.isEmpty() || !clock.isOverdue()) && hasVariance(left, total)) {
            Clock part = new Clock(clock.share(count - components.size()));
            components.add(part.during(() -> next(left, gram, total, part)));
        }
        return List.copyOf(components);
    }

    /** Of a wide table, fewer features than rows seldom come near the largest eigenvalue. */
    private @Nullable RowGram rowGram(double total) {
        if (table == null || table.isTall()) {
            return null;
        }
        long rows = table.data.rows();
        boolean isUseful = maxFeatures >= rows && rows * rows <= ThresholdTree.MAX_ENTRIES / 2;
        return isUseful ? new RowGram(table.data.columns, table.scales, total) : null;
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

    private Component next(Covariance left, @Nullable RowGram gram, double total, Clock clock) {
        Options options = clock.share(1);
        boolean seeksProof = options.proof() && options.method() == Method.AUTO;
        BestLoadings best = BestLoadings.search(left, maxFeatures, seeksProof ? 2 : 1, clock);
        VarianceBound bound = seeksProof ? prove(best, gram, clock) : VarianceBound.none(best);
        if (best.variance() > 0) {
            left.deflate(best.x());
            if (gram != null) {
                gram.deflate(best.x());
            }
        }
        return new Component(names, best, bound, total, clock.elapsed());
    }

    private static VarianceBound prove(BestLoadings best, @Nullable RowGram gram, Clock clock) {
        return ComponentProof.prove(best, gram == null ? Double.POSITIVE_INFINITY : gram.bound(best, clock), clock);
    }
}
