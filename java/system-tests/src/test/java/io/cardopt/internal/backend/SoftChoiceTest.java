package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.backend.ChoiceCase.Outputs;
import java.util.Arrays;
import java.util.stream.IntStream;

class SoftChoiceTest {
    /** Variables, pieces, kinks, kinked rows and counts. */
    private static final int[][] SHAPES = {
        {1, 1, 0, 0, 0},
        {7, 1, 2, 1, 0},
        {203, 2, 0, 0, 1},
        {64, 2, 1, 1, 1},
        {99, 3, 2, 2, 2},
        {150, 4, 1, 1, 13},
        {33, 8, 3, 0, 1},
        {20, 2, 0, 2, 0},
        {3, 2, 0, 0, 130},
        {2101, 2, 1, 1, 1}
    };

    private static final double STEP = 1e-6;

    /** Absolute, for central differences of sums of about 10. */
    private static final double DIFFERENCE_TOLERANCE = 1e-6;

    private final Team alone = new Team(1);

    @EverySetup
    void matchesItsDefinitionAndJava(Setup setup) {
        Backend backend = setup.load();
        for (int[] shape : SHAPES) {
            ChoiceCase given = ChoiceCase.random(shape[0], shape[1], shape[2], shape[3], shape[4]);
            for (double temperature : new double[] {0, 1e-3, 0.02, 1}) {
                double[][] actual = given.run(backend, alone, temperature).flat();
                assertThat(Naive.distance(
                                actual, NaiveChoice.of(given, temperature).flat()))
                        .as("%s at %s", Arrays.toString(shape), temperature)
                        .isLessThan(Naive.TOLERANCE);
                double[][] onJava =
                        given.run(Backends.named("java"), alone, temperature).flat();
                assertThat(Naive.distance(actual, onJava)).isLessThan(Naive.TOLERANCE);
            }
        }
    }

    @EverySetup
    void derivativesMatchFiniteDifferences(Setup setup) {
        Backend backend = setup.load();
        ChoiceCase given = ChoiceCase.random(40, 3, 2, 2, 2);
        double temperature = 0.1;
        Outputs at = given.run(backend, alone, temperature);
        double[] step = new double[40];
        Arrays.fill(step, STEP);
        Outputs above =
                given.with(Naive.sum(given.costs(), step), given.prices()).run(backend, alone, temperature);
        Arrays.fill(step, -STEP);
        Outputs below =
                given.with(Naive.sum(given.costs(), step), given.prices()).run(backend, alone, temperature);
        assertSlope(Arrays.stream(at.means()).sum(), below.sum(), above.sum());
        int[] responding =
                IntStream.range(0, 40).filter(i -> at.weights()[i] > 0).toArray();
        assertThat(responding).hasSizeGreaterThan(20);
        for (int i : responding) {
            assertSlope(-at.weights()[i], below.means()[i], above.means()[i]);
        }
        for (int j = 0; j < given.prices().length; j++) {
            above = withPriceMoved(given, j, STEP).run(backend, alone, temperature);
            below = withPriceMoved(given, j, -STEP).run(backend, alone, temperature);
            assertSlope(at.usages()[j], below.sum(), above.sum());
            for (int i : responding) {
                assertSlope(-at.couplings()[j][i], below.means()[i], above.means()[i]);
            }
            for (int l = 0; l <= j; l++) {
                assertSlope(-at.corner()[j][l], below.usages()[l], above.usages()[l]);
            }
        }
    }

    private static ChoiceCase withPriceMoved(ChoiceCase given, int row, double step) {
        double[] prices = given.prices().clone();
        prices[row] += step;
        return given.with(given.costs(), prices);
    }

    private static void assertSlope(double expected, double below, double above) {
        assertThat((above - below) / (2 * STEP)).isCloseTo(expected, within(DIFFERENCE_TOLERANCE));
    }

    @EverySetup
    void aTieGoesToTheFirstPieceAndADecidedMeanIsExact(Setup setup) {
        double[][] points = {{-0.1, 0.1}, {0.1, 0.3}};
        PieceTable table = new PieceTable(
                points, points, new double[2][2], new double[0][], new double[0][], new double[0][][], new int[0][]);
        ChoiceCase given =
                new ChoiceCase(table, new int[] {3, 3}, new double[] {1, 1}, new double[] {0, -9}, new double[0]);
        assertThat(given.run(setup.load(), alone, 0).means()).containsExactly(-0.1, 0.3);
        assertThat(given.run(setup.load(), alone, 0.01).shares()).isDeepEqualTo(new double[][] {{0.5, 0}, {0.5, 1}});
    }

    @EverySetup
    void givesTheSameBitsAtAnyTeamSize(Setup setup) {
        Backend backend = setup.load();
        ChoiceCase given = ChoiceCase.random(9001, 3, 1, 1, 2);
        double[][] expected = given.run(backend, alone, 0.02).flat();
        for (int size = 2; size <= 3; size++) {
            try (Team team = new Team(size)) {
                assertThat(Arrays.deepEquals(given.run(backend, team, 0.02).flat(), expected))
                        .isTrue();
            }
        }
    }

    @EverySetup
    void refusesBadArgumentsAndCallsOutOfOrder(Setup setup) {
        Backend backend = setup.load();
        ChoiceCase given = ChoiceCase.random(5, 2, 1, 1, 1);
        PieceTable t = given.table();
        for (double[][] from : new double[][][] {new double[0][], new double[9][5], new double[2][6]}) {
            PieceTable bad =
                    new PieceTable(from, t.to(), t.costs(), t.kinks(), t.kinkCosts(), t.kinkedRows(), t.counts());
            assertThatIllegalArgumentException().isThrownBy(() -> backend.softChoice(bad, alone));
        }
        double[] five = new double[5];
        double[] one = new double[1];
        SoftChoice choice = backend.softChoice(t, alone);
        assertThatIllegalStateException().isThrownBy(() -> choice.choose(five, five, 1, five, five));
        assertThatIllegalArgumentException().isThrownBy(() -> choice.restrict(new int[5], given.curvatures()));
        assertThatIllegalArgumentException().isThrownBy(() -> choice.restrict(given.allowed(), five));
        choice.restrict(given.allowed(), given.curvatures());
        assertThatIllegalStateException().isThrownBy(() -> choice.shares(new double[2][5]));
        assertThatIllegalArgumentException().isThrownBy(() -> choice.choose(one, five, 1, five, five));
        assertThatIllegalArgumentException().isThrownBy(() -> choice.choose(five, one, 1, five, five));
        assertThatIllegalArgumentException().isThrownBy(() -> choice.choose(five, five, -1, five, five));
        choice.choose(given.costs(), given.prices(), 1, five, new double[2]);
        assertThatIllegalArgumentException().isThrownBy(() -> choice.shares(new double[2][4]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> choice.secondDerivatives(five, new double[1][5], new double[2][2]));
        choice.close();
        choice.close();
        assertThatIllegalStateException().isThrownBy(() -> choice.choose(five, five, 1, five, five));
        assertThatIllegalStateException().isThrownBy(() -> choice.shares(new double[2][5]));
    }
}
