package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;

/** The promising pairs on every back end, against each 2 x 2 problem solved by itself. */
class PairsTest {
    @EverySetup
    void findsThePairsThatEliminationFinds(Setup setup) {
        Backend backend = setup.load();
        int found = 0;
        int all = 0;
        for (int seed = 0; seed < 120; seed++) {
            PairTable table = table(new Random(seed), seed % 40, seed % 4, seed % 3);
            boolean[] expected = new boolean[table.size()];
            for (int a = table.weak(); a < expected.length; a++) {
                for (int b = 0; b < a; b++) {
                    boolean promising = isPromising(table, a, b);
                    expected[a] |= promising;
                    expected[b] |= promising;
                }
            }
            assertThat(backend.promisingPairs(table)).as("seed %d", seed).isEqualTo(expected);
            found += (int)
                    IntStream.range(0, expected.length).filter(a -> expected[a]).count();
            all += expected.length;
        }
        assertThat(found).isBetween(all / 10, all * 9 / 10);
    }

    private static PairTable table(Random random, int size, int vectorCount, int guardCount) {
        double[][] columns = rows(random, 3 * size, 3 * size, 0.6);
        double[][] guards = rows(random, guardCount, size + 1, 1);
        for (double[] guard : guards) {
            guard[size] = 1.5;
        }
        boolean[] isTwoSided = new boolean[size];
        IntStream.range(0, size).forEach(a -> isTwoSided[a] = random.nextInt(4) == 0);
        return new PairTable(
                IntStream.range(0, size)
                        .map(a -> 3 * (size - 1 - a) + random.nextInt(3))
                        .toArray(),
                size / 3,
                place -> columns[place],
                random.doubles(size, -1, 1).map(Math::signum).toArray(),
                rows(random, vectorCount, size, 0.6),
                random.doubles(vectorCount, -1, 1).map(Math::signum).toArray(),
                random.doubles(size, -1, 1).toArray(),
                random.doubles(size, 0.6, 2).toArray(),
                isTwoSided,
                guards,
                1.2);
    }

    private static double[][] rows(Random random, int count, int length, double size) {
        return IntStream.range(0, count)
                .mapToObj(row -> random.doubles(length, -size, size).toArray())
                .toArray(double[][]::new);
    }

    private static boolean isPromising(PairTable table, int a, int b) {
        double coupling = table.columns().apply(table.variables()[a])[table.variables()[b]]
                * table.directions()[a]
                * table.directions()[b];
        for (int v = 0; v < table.vectors().length; v++) {
            coupling += table.weights()[v] * table.vectors()[v][a] * table.vectors()[v][b];
        }
        double[] slopes = table.slopes();
        boolean[] free = table.isTwoSided();
        double pivot = table.curvatures()[b] - coupling * coupling / table.curvatures()[a];
        if (pivot <= 0) {
            return coupling < 0 || free[a] || free[b];
        }
        double second = -(slopes[b] - coupling * slopes[a] / table.curvatures()[a]) / pivot;
        double first = -(slopes[a] + coupling * second) / table.curvatures()[a];
        boolean wins = (slopes[a] * first + slopes[b] * second) / 2 <= -table.room();
        for (double[] guard : table.guards()) {
            wins |= guard[table.size()] + guard[a] * first + guard[b] * second <= 0;
        }
        return wins && (first > 0 || free[a]) && (second > 0 || free[b]);
    }
}
