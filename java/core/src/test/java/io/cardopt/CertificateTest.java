package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Certificates of points that come with no multipliers. */
class CertificateTest {
    private final Solver solver = Solver.create();

    @Property(tries = 300, seed = "5")
    void acceptsProvenOptima(@ForAll long seed) {
        Problem problem = new RandomProgram(seed).problem();
        Result result = solver.solve(problem);

        assertThat(!result.hasSolution() || solver.certify(problem, result.x()).isStationary())
                .isTrue();
    }

    @Test
    void recoversTheMultipliersAndRefusesANearbyPoint() {
        Problem problem = Fixtures.portfolio(Fixtures.covariance(40, 100, 2), 6)
                .bounds(0, 0.2)
                .buyIn(0.12)
                .build();
        Result result = solver.solve(problem);
        double[] shifted = result.x();
        Arrays.setAll(shifted, i -> shifted[i] == 0 ? 0 : 0.9 * shifted[i] + 0.1 / 6);

        Certificate certificate = solver.certify(problem, result.x());

        assertThat(certificate.multipliers().variables())
                .containsExactly(result.multipliers().variables(), within(1e-12));
        assertThat(certificate.satisfiesLicq()).isTrue();
        assertThat(solver.certify(problem, shifted).isFeasible()).isTrue();
        assertThat(solver.certify(problem, shifted).approximateResidual()).isGreaterThan(1e-4);
        assertThat(solver.certify(problem, shifted).weakSecondOrder()).isEqualTo(Finding.FAILS);
    }

    /** On the orthant x1^2 + x2^2 + 2 c x1 x2 has a direction of negative curvature exactly if c < -1. */
    @ParameterizedTest
    @CsvSource({"0.5,HOLDS", "3,HOLDS", "-0.9,HOLDS", "-1.1,FAILS"})
    void decidesTheStrongConditionOnACone(double c, Finding strong) {
        double[][] q = {{1, c, 0}, {c, 1, 5}, {0, 5, 1}};

        Certificate certificate = solver.certify(
                Problem.minimize(SymmetricMatrix.dense(q)).bounds(0, 1).build(), new double[3]);

        assertThat(certificate.weakSecondOrder()).isEqualTo(Finding.HOLDS);
        assertThat(certificate.strongSecondOrder()).isEqualTo(strong);
        assertThat(certificate.descentDirection().isPresent()).isEqualTo(strong == Finding.FAILS);
        certificate
                .descentDirection()
                .ifPresent(d -> assertThat(d).containsExactly(new double[] {1, 1, 0}, within(1e-6)));
    }

    @Test
    void leavesTooManyDegenerateConstraintsUndecided() {
        double[][] q = new double[12][12];
        IntStream.range(0, 12).forEach(i -> Arrays.setAll(q[i], j -> i == j ? 1 : 2));

        Certificate certificate = solver.certify(
                Problem.minimize(SymmetricMatrix.dense(q)).bounds(0, 1).build(), new double[12]);

        assertThat(certificate.strongSecondOrder()).isEqualTo(Finding.UNDECIDED);
    }

    @Test
    void tellsLicqFromMfcq() {
        Problem.Builder problem = Problem.minimize(new double[] {-1, -1}).row("a", new double[] {1, 1}, 0, 2);
        double[] x = {1, 1};

        Certificate plain = solver.certify(problem.build(), x);
        Certificate repeated =
                solver.certify(problem.row("b", new double[] {2, 2}, 0, 4).build(), x);
        Certificate opposed =
                solver.certify(problem.row("c", new double[] {1, 1}, 2, 9).build(), x);

        assertThat(new boolean[] {plain.satisfiesLicq(), repeated.satisfiesLicq(), opposed.satisfiesLicq()})
                .containsExactly(true, false, false);
        assertThat(new boolean[] {plain.satisfiesMfcq(), repeated.satisfiesMfcq(), opposed.satisfiesMfcq()})
                .containsExactly(true, true, false);
    }

    @Test
    void anInfeasiblePointMeetsNoCondition() {
        Certificate certificate = solver.certify(
                Fixtures.portfolio(new double[][] {{1, 0}, {0, 1}}, 1).build(), new double[] {0.5, 0.5});

        assertThat(certificate.isWithinCount() || certificate.isFeasible() || certificate.isStationary())
                .isFalse();
        assertThat(certificate.complementaryResidual()).isGreaterThan(0.1);
    }
}
