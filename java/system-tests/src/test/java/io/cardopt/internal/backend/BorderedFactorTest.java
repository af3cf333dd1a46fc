package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

class BorderedFactorTest {
    /** The most variables, and the rows. */
    private static final int[][] SHAPES = {{1, 0}, {9, 1}, {24, 0}, {41, 3}, {35, 25}, {30, 6}, {125, 2}};

    /** Takes a factor through additions and removals, and records what it returns beside the definitions. */
    private static final class Walk {
        final List<double[]> actual = new ArrayList<>();
        final List<double[]> expected = new ArrayList<>();

        private final Samples samples = new Samples();
        private final Random random = new Random(2);
        private final List<Integer> present = new ArrayList<>();
        private final double[][] g;
        private final double[][] a;
        private final BorderedFactor factor;

        Walk(Backend backend, int n, int rows) {
            double[][] vectors = samples.rows(n, n);
            g = new double[n][];
            for (int i = 0; i < n; i++) {
                g[i] = Naive.times(vectors, vectors[i]);
                g[i][i] += n / 10.0;
            }
            a = samples.rows(rows, n);
            factor = backend.borderedFactor(rows, n);
            try (factor) {
                wander(n);
                present.subList(present.size() * 2 / 3, present.size()).clear();
                double[][] lower = block();
                assertThat(Backends.named("java").cholesky(lower, lower.length, new Team(1)))
                        .isTrue();
                factor.adopt(
                        lower, lower.length, Arrays.stream(a).map(this::gather).toArray(double[][]::new));
                step(0.5);
                wander(n);
                present.clear();
                factor.clear();
                step(0.5);
                wander(Math.min(n, 11));
            }
        }

        private void wander(int goal) {
            while (present.size() < goal) {
                boolean checked = present.size() < 20 || random.nextInt(16) == 0;
                if (!present.isEmpty() && random.nextInt(10) < 3) {
                    int position = random.nextInt(present.size());
                    present.remove(position);
                    factor.remove(position);
                } else {
                    add(checked);
                }
                if (checked) {
                    step(0.5);
                }
            }
            step(0.25);
            step(0.5);
        }

        private void add(boolean checked) {
            int[] absent = IntStream.range(0, g.length)
                    .filter(i -> !present.contains(i))
                    .toArray();
            int variable = absent[random.nextInt(absent.length)];
            double[] column = gather(g[variable]);
            double[] border = Arrays.stream(a).mapToDouble(row -> row[variable]).toArray();
            double squaredPivot = factor.prepare(column, g[variable][variable], border);
            if (checked) {
                // A step must leave the prepared variable as it is.
                step(0.5);
                double[] direction = new double[column.length];
                factor.flattestDirection(direction);
                actual.addAll(List.of(direction, border, new double[] {squaredPivot}));
                double[] flattest = Naive.solve(block(), negated(column));
                expected.add(flattest);
                expected.add(Arrays.stream(a)
                        .mapToDouble(row -> row[variable] + Naive.dot(gather(row), flattest, column.length))
                        .toArray());
                expected.add(new double[] {g[variable][variable] + Naive.dot(column, flattest, column.length)});
            }
            factor.commit(squaredPivot);
            present.add(variable);
        }

        /** The direction p and some m solve Gp + A'm = -g and Ap - softness m = -(1 + softness) e. */
        private void step(double softness) {
            int size = present.size();
            double[] gradient = samples.vector(size);
            double[] residual = samples.vector(a.length);
            double[][] system = new double[size + a.length][size + a.length];
            double[] side = Arrays.copyOf(negated(gradient), system.length);
            for (int i = 0; i < size; i++) {
                System.arraycopy(gather(g[present.get(i)]), 0, system[i], 0, size);
            }
            for (int r = 0; r < a.length; r++) {
                for (int i = 0; i < size; i++) {
                    system[size + r][i] = a[r][present.get(i)];
                    system[i][size + r] = a[r][present.get(i)];
                }
                system[size + r][size + r] = -softness;
                side[size + r] = -(1 + softness) * residual[r];
            }
            double[] solution = Naive.solve(system, side);
            double[] changes = Arrays.stream(a)
                    .mapToDouble(row -> Naive.dot(gather(row), solution, size))
                    .toArray();
            double[] m = Arrays.copyOfRange(solution, size, solution.length);
            expected.addAll(List.of(Arrays.copyOf(solution, size), Naive.sum(m, changes), changes));
            double[] multipliers = new double[a.length];
            factor.step(gradient, residual, softness, gradient, multipliers, residual);
            actual.addAll(List.of(gradient, multipliers, residual));
        }

        private double[] gather(double[] row) {
            return present.stream().mapToDouble(i -> row[i]).toArray();
        }

        private double[][] block() {
            return present.stream().map(i -> gather(g[i])).toArray(double[][]::new);
        }

        private static double[] negated(double[] x) {
            return Arrays.stream(x).map(entry -> -entry).toArray();
        }
    }

    @EverySetup
    void matchesItsDefinitionAndJavaThroughAdditionsAndRemovals(Setup setup) {
        Backend backend = setup.load();
        for (int[] shape : SHAPES) {
            Walk walk = new Walk(backend, shape[0], shape[1]);
            double[][] actual = walk.actual.toArray(double[][]::new);
            assertThat(Naive.distance(actual, walk.expected.toArray(double[][]::new)))
                    .as(Arrays.toString(shape))
                    .isLessThan(Naive.TOLERANCE);
            Walk onJava = new Walk(Backends.named("java"), shape[0], shape[1]);
            assertThat(Naive.distance(actual, onJava.actual.toArray(double[][]::new)))
                    .isLessThan(Naive.TOLERANCE);
        }
    }

    @EverySetup
    void refusesBadArgumentsAndCallsOutOfOrder(Setup setup) {
        Backend backend = setup.load();
        assertThatIllegalArgumentException().isThrownBy(() -> backend.borderedFactor(-1, 20));
        double[] none = new double[0];
        double[] one = new double[1];
        double[] many = new double[20];
        BorderedFactor factor = backend.borderedFactor(1, 20);
        assertThatIllegalStateException().isThrownBy(() -> factor.commit(1));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.prepare(none, 1, none));
        for (int i = 0; i < 20; i++) {
            factor.commit(factor.prepare(many, 1, one));
        }
        assertThatIllegalStateException().isThrownBy(() -> factor.flattestDirection(many));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.prepare(one, 1, one));
        assertThat(factor.prepare(many, 4, one)).isEqualTo(4);
        assertThatIllegalArgumentException().isThrownBy(() -> factor.commit(0)).withMessageContaining("positive");
        assertThatIllegalArgumentException().isThrownBy(() -> factor.commit(4)).withMessageContaining("at most 20");
        assertThatIllegalArgumentException().isThrownBy(() -> factor.flattestDirection(one));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.remove(20));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.remove(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.step(one, one, 1, many, one, one));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.step(many, one, 1, many, none, one));
        assertThatIllegalArgumentException().isThrownBy(() -> factor.adopt(new double[2][2], 2, new double[1][1]));
        factor.close();
        factor.close();
        assertThatIllegalStateException().isThrownBy(factor::clear);
        assertThatIllegalStateException().isThrownBy(() -> factor.remove(0));
        assertThatIllegalStateException().isThrownBy(() -> factor.step(many, one, 1, many, one, one));
    }

    @EverySetup
    void refusesToGrowBeyondTheMemoryAndStaysUsable(Setup setup) {
        int size = 400_000;
        double[][] triangle = new double[size][];
        Arrays.fill(triangle, new double[size]);
        try (BorderedFactor factor = setup.load().borderedFactor(0, size)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> factor.adopt(triangle, size, new double[0][]))
                    .withMessageContaining("400000 nonzeros at once");
            factor.commit(factor.prepare(new double[0], 4, new double[0]));
            assertThat(factor.prepare(new double[] {2}, 3, new double[0])).isEqualTo(2);
        }
    }
}
