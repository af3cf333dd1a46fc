package io.cardopt.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.Options;
import io.cardopt.internal.Models;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RunningSumsTest {
    private static final int COLUMNS = 3;

    /** The entries are small whole numbers, so every order of summing gives the same bits. */
    @Property(tries = 100, seed = "15")
    void anyBlockGivesTheTableOfPlainSums(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 12) int block,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] entries = new double[rows][];
        Arrays.setAll(entries, t -> wholeNumbers(random, COLUMNS));
        double[][] sums = new double[rows][COLUMNS];
        for (int t = 0; t < rows; t++) {
            for (int i = 0; i < COLUMNS; i++) {
                sums[t][i] = entries[t][i] + (t == 0 ? 0 : sums[t - 1][i]);
            }
        }
        ScenarioTable plain = ScenarioMatrix.of(sums);
        double[] x = wholeNumbers(random, COLUMNS);
        double[] weights = wholeNumbers(random, rows);
        Run run = Models.run(Options.builder());

        ScenarioTable table = new RunningSums(ScenarioMatrix.of(entries), block);

        assertThat(IntStream.range(0, rows).mapToObj(t -> table.row(t, new double[COLUMNS])))
                .containsExactly(sums);
        assertThat(IntStream.range(0, rows).mapToDouble(t -> table.get(t, 1)).toArray())
                .isEqualTo(plain.column(1));
        assertThat(table.column(2)).isEqualTo(plain.column(2));
        assertThat(table.largest()).isEqualTo(plain.largest());
        assertThat(table.times(x, run)).isEqualTo(plain.times(x, run));
        assertThat(table.transposeTimes(weights, run)).isEqualTo(plain.transposeTimes(weights, run));
    }

    private static double[] wholeNumbers(Random random, int count) {
        return random.ints(count, -3, 4).asDoubleStream().toArray();
    }
}
