package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;

class ExposuresTest {
    /** Variables, factors and rows. */
    private static final int[][] SHAPES = {
        {1, 0, 0}, {1, 1, 0}, {5, 0, 2}, {9, 8, 0}, {64, 7, 2}, {131, 20, 3}, {300, 50, 3}, {77, 130, 1}, {2601, 51, 2}
    };

    private static final double UNTOUCHED = 7;

    private final Samples samples = new Samples();
    private final Team alone = new Team(1);

    private record Data(double[][] loadings, double[] scales, double[][] rows) {
        Exposures open(Backend backend, Team team) {
            return backend.exposures(loadings, scales, rows, team);
        }

        int columns() {
            return loadings[0].length + rows.length;
        }

        double[][] matrix() {
            int rank = loadings[0].length;
            double[][] c = new double[loadings.length][columns()];
            for (int i = 0; i < c.length; i++) {
                for (int a = 0; a < columns(); a++) {
                    c[i][a] = a < rank ? scales[i] * loadings[i][a] : rows[a - rank][i];
                }
            }
            return c;
        }
    }

    private Data data(int size, int rank, int rows) {
        return new Data(samples.rows(size, rank), samples.vector(size), samples.rows(rows, size));
    }

    /** Returns the two products and the rows of the triangle, each followed by an entry that is not to be written. */
    private static double[][] results(Backend backend, Team team, Data data, double[] prices, double[] weights) {
        double[][] triangle = new double[data.columns()][];
        Arrays.setAll(triangle, a -> untouched(a + 2));
        double[] product = untouched(weights.length + 1);
        double[] transposed = untouched(data.columns() + 1);
        try (Exposures exposures = data.open(backend, team)) {
            // Nothing of an earlier Gram matrix may remain.
            exposures.gram(untouched(weights.length), triangle);
            exposures.times(prices, product);
            exposures.transposeTimes(weights, transposed);
            exposures.gram(weights, triangle);
        }
        double[][] all = Arrays.copyOf(triangle, triangle.length + 2);
        all[triangle.length] = transposed;
        all[triangle.length + 1] = product;
        return all;
    }

    private static double[][] definition(Data data, double[] prices, double[] weights) {
        double[][] c = data.matrix();
        double[][] all = new double[data.columns() + 2][];
        for (int a = 0; a < data.columns(); a++) {
            int column = a;
            double[] entries = Arrays.stream(c).mapToDouble(row -> row[column]).toArray();
            all[a] = withEnd(Naive.transposeTimes(c, Naive.entrywise(weights, entries), a + 1));
        }
        all[data.columns()] = withEnd(Naive.transposeTimes(c, weights, data.columns()));
        all[data.columns() + 1] = withEnd(Naive.times(c, Arrays.copyOf(prices, data.columns())));
        return all;
    }

    private static double[] untouched(int length) {
        double[] array = new double[length];
        Arrays.fill(array, UNTOUCHED);
        return array;
    }

    private static double[] withEnd(double[] values) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = UNTOUCHED;
        return longer;
    }

    @EverySetup
    void matchesItsDefinitionAndJava(Setup setup) {
        Backend backend = setup.load();
        for (int[] shape : SHAPES) {
            Data data = data(shape[0], shape[1], shape[2]);
            double[] prices = samples.vector(data.columns() + 2);
            for (int nonzeros : new int[] {0, shape[0] / 20 + 1, shape[0]}) {
                double[] weights = samples.sparse(shape[0], nonzeros);
                double[][] actual = results(backend, alone, data, prices, weights);
                assertThat(Naive.distance(actual, definition(data, prices, weights)))
                        .as("%s with %d weights", Arrays.toString(shape), nonzeros)
                        .isLessThan(Naive.TOLERANCE);
                assertThat(Naive.distance(actual, results(Backends.named("java"), alone, data, prices, weights)))
                        .isLessThan(Naive.TOLERANCE);
            }
        }
    }

    @BuiltInSetups
    void rowsOfWeightZeroAreNotRead(Setup setup) {
        Data data = data(40, 9, 2);
        double[] prices = samples.vector(11);
        double[] weights = samples.sparse(40, 40);
        weights[17] = 0;
        double[][] expected = definition(data, prices, weights);
        Arrays.fill(data.loadings()[17], Double.NaN);
        data.rows()[1][17] = Double.NaN;
        double[][] actual = results(setup.load(), alone, data, prices, weights);
        assertThat(Naive.distance(Arrays.copyOf(actual, 12), expected)).isLessThan(Naive.TOLERANCE);
    }

    @EverySetup
    void givesTheSameBitsAtAnyTeamSize(Setup setup) {
        Backend backend = setup.load();
        Data data = data(6001, 45, 2);
        double[] prices = samples.vector(47);
        double[] weights = samples.sparse(6001, 4000);
        double[][] expected = results(backend, alone, data, prices, weights);
        for (int size = 2; size <= 3; size++) {
            try (Team team = new Team(size)) {
                assertThat(Arrays.deepEquals(results(backend, team, data, prices, weights), expected))
                        .isTrue();
            }
        }
    }

    @EverySetup
    void refusesBadArgumentsAndUseAfterClose(Setup setup) {
        Backend backend = setup.load();
        double[] five = new double[5];
        for (Data bad : new Data[] {
            new Data(new double[0][], five, new double[0][]),
            new Data(new double[][] {{1, 2}, {1}}, five, new double[0][]),
            new Data(new double[6][2], five, new double[0][]),
            new Data(new double[5][2], five, new double[1][4])
        }) {
            assertThatIllegalArgumentException().isThrownBy(() -> bad.open(backend, alone));
        }
        Exposures exposures = data(5, 2, 1).open(backend, alone);
        assertThatIllegalArgumentException().isThrownBy(() -> exposures.times(new double[2], five));
        assertThatIllegalArgumentException().isThrownBy(() -> exposures.times(five, new double[4]));
        assertThatIllegalArgumentException().isThrownBy(() -> exposures.transposeTimes(new double[4], five));
        assertThatIllegalArgumentException().isThrownBy(() -> exposures.transposeTimes(five, new double[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> exposures.gram(five, new double[3][2]));
        exposures.close();
        exposures.close();
        assertThatIllegalStateException().isThrownBy(() -> exposures.times(five, five));
        assertThatIllegalStateException().isThrownBy(() -> exposures.transposeTimes(five, five));
        assertThatIllegalStateException().isThrownBy(() -> exposures.gram(five, new double[3][3]));
    }
}
