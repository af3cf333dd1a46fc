package io.cardopt.internal.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.ContinuationOptions;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.PairFunction;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CouplingTest {
    private static final double STEP = 1e-6;

    private static ContinuationOptions.Builder at(double t) {
        return ContinuationOptions.builder().initialRelaxation(t);
    }

    private static Coupling coupling(Method method, ContinuationOptions.Builder schedule) {
        return Coupling.of(
                Options.builder().method(method).continuation(schedule.build()).build(), 3);
    }

    private static Jet jet(Coupling coupling, int side, double z, double y) {
        Jet jet = new Jet();
        coupling.evaluate(side, z, y, true, jet);
        return jet;
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void derivativesMatchDifferences(Method method) {
        Random random = new Random(1);
        Stream.of(
                        at(0.4),
                        at(0.7).smoothing(ContinuationOptions.Smoothing.POLYNOMIAL)
                                .function(PairFunction.kanzowKleinmichel(0.1)),
                        at(0.2).function(PairFunction.kanzowKleinmichel(3)))
                .map(schedule -> coupling(method, schedule))
                .forEach(coupling -> {
                    for (int trial = 0; trial < 400; trial++) {
                        double y = random.nextDouble(coupling.needsNonnegativeY() ? 0.01 : -1, 1);
                        assertDerivatives(coupling, trial % coupling.sides(), random.nextDouble(-2, 2), y);
                    }
                });
    }

    private static void assertDerivatives(Coupling coupling, int side, double z, double y) {
        Jet centre = jet(coupling, side, z, y);
        Jet right = jet(coupling, side, z + STEP, y);
        Jet left = jet(coupling, side, z - STEP, y);
        Jet above = jet(coupling, side, z, y + STEP);
        Jet below = jet(coupling, side, z, y - STEP);
        double[] differences = {
            right.value - left.value,
            above.value - below.value,
            right.dz - left.dz,
            above.dz - below.dz,
            right.dy - left.dy,
            above.dy - below.dy
        };
        double[] given = {centre.dz, centre.dy, centre.dzz, centre.dzy, centre.dzy, centre.dyy};
        for (int d = 0; d < given.length; d++) {
            assertThat(given[d])
                    .as("derivative %d at %s, %s", d, z, y)
                    .isCloseTo(differences[d] / (2 * STEP), within(d < 2 ? 1e-7 : 1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SCHOLTES", "SCHOLTES2", "KANZOW_SCHWARTZ", "STEFFENSEN_ULBRICH", "REGULARIZATION"})
    void regularisationsAllowTheAxesAndShrinkOntoThem(Method method) {
        Coupling coupling = coupling(method, at(1));
        assertThat(allows(coupling, 0.1, 0.1)).isTrue();
        for (int round = 0; round < 20; round++) {
            coupling.tighten(new double[] {round % 2 == 0 ? 1 : -1, 0, 0});
            assertThat(allows(coupling, -3, 0)
                            && allows(coupling, 3, 0)
                            && allows(coupling, 0, 1)
                            && allows(coupling, 0, 0))
                    .isTrue();
        }
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            assertThat(allows(coupling, quadrant % 2 == 0 ? 0.1 : -0.1, quadrant < 2 ? 0.1 : -0.1))
                    .isFalse();
        }
    }

    private static boolean allows(Coupling coupling, double z, double y) {
        return IntStream.range(0, coupling.sides())
                .mapToDouble(side -> jet(coupling, side, z, y).value)
                .allMatch(value -> value >= coupling.lower(0) && value <= coupling.upper(0));
    }

    @Test
    void twoSidedScholtesTightensOnlyTheSideInUse() {
        Coupling coupling = coupling(Method.SCHOLTES2, at(1).relaxationFactor(0.1));

        coupling.tighten(new double[] {0.5, -0.5, 0});

        assertThat(IntStream.range(0, 3).mapToDouble(coupling::upper).toArray()).containsExactly(0.1, 1, 1);
        assertThat(IntStream.range(0, 3).mapToDouble(coupling::lower).toArray()).containsExactly(-1, -0.1, -1);
    }

    @Test
    void knownSignsNeedFewerQuadrants() {
        Coupling coupling = coupling(Method.KANZOW_SCHWARTZ, at(1));

        assertThat(IntStream.range(0, 4).filter(side -> coupling.isNeeded(side, true, false, false)))
                .containsExactly(0);
        assertThat(IntStream.range(0, 4).filter(side -> coupling.isNeeded(side, true, true, false)))
                .hasSize(2);
        assertThat(IntStream.range(0, 4).filter(side -> coupling.isNeeded(side, true, true, true)))
                .hasSize(4);
    }

    @Test
    void kanzowKleinmichelEqualsItsPublishedForm() {
        double psi = 0.7 + 0.3 - Math.sqrt(0.4 * 0.4 + 0.1 * 0.7 * 0.3);

        assertThat(PairFunction.kanzowKleinmichel(0.1).value(-0.7, 0.3)).isCloseTo(psi * psi, within(1e-15));
        assertThat(PairFunction.kanzowKleinmichel(0.1).value(0.7, -0.3)).isZero();
    }
}
