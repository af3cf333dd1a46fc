package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The examples of Medeiros, Ribeiro, Sachine and Secchin (2024) and of Raharja's thesis (2021), with their verdicts.
 */
class WorkedExamplesTest {
    private static SmoothFunction function(ToDoubleFunction<double[]> value, Function<double[], double[]> gradient) {
        return SmoothFunction.of(value, (x, out) -> System.arraycopy(gradient.apply(x), 0, out, 0, x.length));
    }

    private static double[] of(double... values) {
        return values;
    }

    private static Certificate certify(Problem.Builder problem, double... x) {
        return Solver.create().certify(problem.build(), x);
    }

    private static Problem.Builder diagonal(double... entries) {
        double[][] q = new double[entries.length][entries.length];
        for (int i = 0; i < q.length; i++) {
            q[i][i] = entries[i];
        }
        return Problem.minimize(SymmetricMatrix.dense(q));
    }

    @Test
    void medeiros3NegativeCurvatureInTheZerosDoesNotCount() {
        Problem.Builder problem = diagonal(0.5, -0.5, -0.5)
                .plusLinear(of(-1, 0, 0))
                .subjectToZero(function(x -> x[1] - x[2] * x[2] * x[2], x -> of(0, 1, -3 * x[2] * x[2])))
                .maxNonzeros(2);

        Certificate certificate = certify(problem, 1, 0, 0);

        assertThat(certificate.isStationary()).isTrue();
        assertThat(certificate.weakSecondOrder()).isEqualTo(Finding.HOLDS);
        assertThat(certificate.strongSecondOrder()).isEqualTo(Finding.HOLDS);
        // The paper claims LICQ, but the constraint's gradient is the unit vector of the zero x2.
        assertThat(certificate.satisfiesLicq()).isFalse();
    }

    private static Problem.Builder medeiros4() {
        return diagonal(0, 0, 1)
                .plusLinear(of(-1, -1, 0))
                .subjectTo(function(
                        x -> x[0] * x[0] * x[1] * x[1] - 1, x -> of(2 * x[0] * x[1] * x[1], 2 * x[0] * x[0] * x[1], 0)))
                .bounds(-10, 10)
                .maxNonzeros(2);
    }

    @Test
    void medeiros4HasAStationarySaddle() {
        Certificate certificate = certify(medeiros4(), 1, 1, 0);

        assertThat(certificate.isStationary()).isTrue();
        assertThat(certificate.satisfiesLicq()).isTrue();
        assertThat(certificate.multipliers().constraints()).containsExactly(of(0.5), within(1e-9));
        assertThat(certificate.weakSecondOrder()).isEqualTo(Finding.FAILS);
        assertThat(certificate.strongSecondOrder()).isEqualTo(Finding.FAILS);
        double[] direction = certificate.descentDirection().orElseThrow();
        assertThat(direction)
                .containsExactly(of(Math.signum(direction[0]), -Math.signum(direction[0]), 0), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,1"})
    void medeiros4TheSecondOrderMethodLeavesTheSaddle(double x1, double x2) {
        Result result = Fixtures.solve(medeiros4().start(of(x1, x2, 0)).build(), Method.ALM2);

        assertThat(result.objective()).isCloseTo(-10.1, within(1e-7));
        assertThat(result.certificate().strongSecondOrder()).isEqualTo(Finding.HOLDS);
    }

    /** Rounding alone can carry a first-order method off the saddle of Example 4, but not off this one. */
    @Test
    void onlyTheSecondOrderMethodLeavesAnExactSaddle() {
        Problem problem = diagonal(1, -1, 1).bounds(-2, 2).maxNonzeros(2).build();

        assertThat(Fixtures.solve(problem, Method.ALM).objective()).isZero();
        assertThat(Fixtures.solve(problem, Method.ALM2).objective()).isEqualTo(-4);
    }

    @Test
    void medeiros5TheOriginMeetsEveryCondition() {
        Problem.Builder problem = diagonal(1, 1, 1).maxNonzeros(2);

        Certificate certificate = certify(problem, 0, 0, 0);

        assertThat(certificate.satisfiesLicq() && certificate.isStationary()).isTrue();
        assertThat(certificate.weakSecondOrder()).isEqualTo(Finding.HOLDS);
        assertThat(certificate.y()).containsExactly(1, 1, 1);
        assertThat(Fixtures.solve(problem.start(of(1, 2, 3)).build(), Method.ALM2)
                        .x())
                .containsExactly(0, 0, 0);
    }

    private static Problem.Builder thesis310() {
        return diagonal(0, 0.5, 0)
                .plusLinear(of(0, -2, 0))
                .plusConstant(2)
                .subjectToZero(function(x -> x[0] * x[1], x -> of(x[1], x[0], 0)))
                .maxNonzeros(2);
    }

    @Test
    void thesis310TheComplementaryConditionIsNotSufficient() {
        Certificate certificate = certify(thesis310(), 0, 0, 1);

        assertThat(certificate.complementaryResidual()).isLessThanOrEqualTo(1e-6);
        assertThat(certificate.multipliers().variables()).containsExactly(of(0, 2, 0), within(1e-12));
        assertThat(Fixtures.solve(thesis310().build(), Method.AUTO).objective())
                .isCloseTo(0, within(1e-12))
                .isLessThan(certificate.objective());
    }

    @Test
    void thesis316TheApproximateConditionIsTheWeakerOne() {
        Certificate certificate = certify(thesis310(), 0, 1, 0);

        assertThat(certificate.approximateResidual()).isLessThanOrEqualTo(1e-6);
        assertThat(certificate.complementaryResidual()).isGreaterThan(0.1);
    }

    /** With a cost in place of the limit this is Example 4.30. */
    @ParameterizedTest
    @CsvSource({"1,0", "2,1"})
    void thesis325OnlyTheSequentialConditionsCertifyTheMinimiser(int limit, double cost) {
        Problem.Builder problem = Problem.minimize(of(1, 10))
                .subjectTo(function(
                        x -> (x[0] - 0.5) * (x[0] - 0.5) + (x[1] - 1) * (x[1] - 1) - 1,
                        x -> of(2 * x[0] - 1, 2 * x[1] - 2)))
                .maxNonzeros(limit)
                .nonzeroCost(cost);

        Certificate certificate = certify(problem, 0.5, 0);

        assertThat(certificate.isFeasible()).isTrue();
        assertThat(certificate.isStationary()).isFalse();
        assertThat(certificate.approximateResidual()).isLessThanOrEqualTo(1e-6);
        assertThat(certificate.complementaryResidual()).isLessThanOrEqualTo(1e-6);
        assertThat(certificate.satisfiesMfcq()).isFalse();
        assertThat(certify(problem, 0, 1 - Math.sqrt(0.75)).satisfiesLicq()).isTrue();
    }

    @Test
    void thesis351IsNotApproximatelyStationary() {
        Certificate certificate = certify(
                Problem.minimize(of(0, 1))
                        .subjectTo(function(x -> x[0] * x[0], x -> of(2 * x[0], 0)))
                        .maxNonzeros(1),
                0,
                2);

        assertThat(certificate.isFeasible()).isTrue();
        assertThat(certificate.approximateResidual()).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void thesis354TheOriginIsStationaryWithoutAQualification(Method method) {
        Problem.Builder problem = diagonal(0, 1)
                .plusLinear(of(1, 0))
                .subjectTo(function(x -> x[0] * x[0] + (x[1] - 1) * (x[1] - 1) - 1, x -> of(2 * x[0], 2 * x[1] - 2)))
                .maxNonzeros(1);

        Certificate certificate = certify(problem, 0, 0);

        assertThat(certificate.isStationary()).isTrue();
        assertThat(certificate.satisfiesMfcq()).isFalse();
        assertThat(Fixtures.solve(problem.build(), method).x()).containsExactly(of(0, 0), within(1e-4));
    }

    /** |Ax - b|^2 with A'A, -2A'b and b'b written out. */
    private static Problem.Builder thesis42() {
        return Problem.minimize(SymmetricMatrix.dense(new double[][] {{18, 15, 15}, {15, 22, 4}, {15, 4, 22}}))
                .plusLinear(of(-36, -36, -36))
                .plusConstant(36);
    }

    @ParameterizedTest
    @CsvSource({"0,36", "1,18", "2,11.0769", "3,0"})
    void thesis42HasThePublishedValues(int k, double value) {
        Result result = Fixtures.solve(thesis42().maxNonzeros(k).build(), Method.AUTO);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(value, within(5e-5));
    }

    @Test
    void thesis42NoCostMakesTwoNonzerosBest() {
        for (double cost = 0.5; cost < 25; cost++) {
            Result result = Fixtures.solve(thesis42().nonzeroCost(cost).build(), Method.AUTO);

            assertThat(result.objective())
                    .isCloseTo(Arrays.stream(of(36, 18 + cost, 3 * cost)).min().orElseThrow(), within(1e-9));
            assertThat(result.support().length).isNotEqualTo(2);
        }
    }

    @Test
    void thesisProblem14IsLeastAtOneHalf() {
        Problem.Builder problem =
                diagonal(1).plusLinear(of(-1)).plusConstant(0.25).nonzeroCost(0.2);

        Result result = Fixtures.solve(problem.build(), Method.AUTO);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(of(0.5), within(1e-15));
        assertThat(certify(problem, 0).isStationary()).as("the local minimiser").isTrue();
        assertThat(certify(problem, 0.4).isStationary())
                .as("the minimiser with |x| in place of the count")
                .isFalse();
    }
}
