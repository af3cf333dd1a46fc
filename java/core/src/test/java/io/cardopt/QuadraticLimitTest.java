package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A cap on a quadratic: closed forms, the ways of ending, and bad input. */
class QuadraticLimitTest {
    private static final double[] ORIGIN = new double[3];
    private static final double[] ONES = {1, 1, 1};
    private static final double[] SLOPES = {-3, -4, -1};
    private static final SymmetricMatrix DIAGONAL = SymmetricMatrix.factor(new double[3][0], new double[] {1, 4, 1});

    private final Solver solver = Solver.create(Fixtures.options().build());

    private static Problem.Builder capped(double upper) {
        return Problem.minimize(SLOPES).limitQuadratic("risk", DIAGONAL, ORIGIN, upper);
    }

    /** The optimum is -sqrt(upper x sum of c^2 / d) over the two greatest such terms, which are 9 and 4. */
    @Test
    void freeVariablesEndOnTheCapWithItsMultiplier() {
        Result result = solver.solve(capped(52).maxNonzeros(2).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()).containsExactly(new double[] {6, 2, 0}, within(1e-9));
        assertThat(result.multipliers().constraints()).containsExactly(new double[] {0.25}, within(1e-9));
        assertThat(result.certificate().isStationary()).isTrue();
    }

    @Test
    void aCapThatDoesNotBindCostsNothing() {
        SymmetricMatrix q = SymmetricMatrix.dense(Fixtures.covariance(40, 80, 1));
        Problem.Builder problem = Fixtures.portfolio(Problem.minimize(q), 40, 5);
        Result free = solver.solve(problem.build());

        Result result = solver.solve(problem.limitQuadratic("risk", q, new double[40], 2 * free.objective())
                .build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(free.objective(), withinPercentage(1e-7));
        assertThat(result.multipliers().constraints()).containsExactly(0.0);
        assertThat(result.statistics().nodes())
                .isLessThanOrEqualTo(free.statistics().nodes());
    }

    /** The least of x'Dx on the budget is 4/9, at (4, 1, 4) / 9. */
    @Test
    void aCapAtTheLeastValueIsMet() {
        Result result = solver.solve(capped(4.0 / 9).row("budget", ONES, 1, 1).build());

        assertThat(result.x()).containsExactly(new double[] {4.0 / 9, 1.0 / 9, 4.0 / 9}, within(1e-6));
    }

    @Test
    void aCapOfZeroLeavesTheCentre() {
        double[] centre = {0.2, 0.3, 0.5};

        Result result = solver.solve(Problem.minimize(SLOPES)
                .limitQuadratic("risk", DIAGONAL, centre, 0)
                .build());

        assertThat(result.x()).containsExactly(centre, within(1e-7));
    }

    /** Two variables reach 1/2 at best. */
    @Test
    void aConflictNamesTheCapAndOnlyTheRulesThatHoldItUp() {
        Result result = solver.solve(capped(0.47)
                .bounds(0, 1)
                .maxNonzeros(2)
                .row("budget", ONES, 1, 1)
                .row("loose", SLOPES, -10, 10)
                .build());

        Conflict conflict = result.conflict().orElseThrow();
        assertThat(conflict.rows()).containsExactly("budget", "risk");
        assertThat(conflict.includesCount()).isTrue();
        assertThat(conflict.includesLowerBounds() || conflict.includesUpperBounds())
                .isFalse();
    }

    @Test
    void theCapIsBlamedOnlyIfItTakesPart() {
        Problem overfull = capped(100).bounds(0, 0.25).row("budget", ONES, 1, 1).build();

        assertThat(solver.solve(overfull).conflict().orElseThrow().rows()).containsExactly("budget");
        assertThat(solver.solve(capped(-1).build()).conflict().orElseThrow().rows())
                .containsExactly("risk");
    }

    /** The last variable has no curvature, and with one nonzero the cap cannot be met while it is held. */
    @Test
    void aRayCountsOnlyWithinTheCap() {
        SymmetricMatrix singular = SymmetricMatrix.factor(new double[3][0], new double[] {1, 1, 0});
        Problem.Builder problem = Problem.minimize(SLOPES).limitQuadratic("risk", singular, new double[] {2, 0, 0}, 1);

        assertThat(solver.solve(problem.build()).status()).isEqualTo(Status.UNBOUNDED);
        Result single = solver.solve(problem.maxNonzeros(1).build());
        assertThat(single.status()).isEqualTo(Status.OPTIMAL);
        assertThat(single.objective()).isCloseTo(-9, within(1e-9));
    }

    /** Without the cap, sqrt(x'Dx) - 3 x_0 falls without end. */
    @Test
    void aCapAloneCanBoundARoot() {
        Result result = solver.solve(Problem.minimizeRoot(1, DIAGONAL)
                .plusLinear(SLOPES)
                .limitQuadratic("risk", DIAGONAL, ORIGIN, 4)
                .maxNonzeros(1)
                .build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(-4, within(1e-8));
        assertThat(result.multipliers().constraints()).containsExactly(new double[] {0.5}, within(1e-6));
    }

    @Test
    void aCertificateChecksTheCap() {
        Problem problem = capped(52).maxNonzeros(2).build();

        assertThat(solver.certify(problem, new double[] {6, 2, 0}).isStationary())
                .isTrue();
        assertThat(solver.certify(problem, new double[] {6, 2.000001, 0}).isFeasible())
                .isFalse();
        assertThat(solver.certify(problem, new double[] {6, 1, 0}).isStationary())
                .isFalse();
    }

    @Test
    void withNoProofOrBesideAFunctionTheAnswerIsLocal() {
        SmoothFunction loose = SmoothFunction.of(x -> x[0] - 100, (x, gradient) -> gradient[0] = 1);
        Result unproven = Solver.create(Fixtures.options().proof(false).build())
                .solve(capped(52).maxNonzeros(2).build());
        Result beside = solver.solve(Problem.minimize(SLOPES)
                .subjectTo(loose)
                .limitQuadratic("risk", DIAGONAL, ORIGIN, 52)
                .maxNonzeros(2)
                .build());

        for (Result result : new Result[] {unproven, beside}) {
            assertThat(result.status()).isEqualTo(Status.LOCAL);
            assertThat(result.bound()).isEmpty();
            assertThat(result.objective()).isCloseTo(-26, within(1e-6));
            assertThat(result.multipliers().constraints()[0]).isCloseTo(0.25, within(1e-6));
        }
    }

    /** A solve with no cap is the judge: no portfolio with a return higher by the gap has so little tracking error. */
    @Test
    void aFactorModelOfHundredsIsProven() {
        int n = 600;
        Random random = new Random(3);
        double[][] loadings = IntStream.range(0, n)
                .mapToObj(i -> random.doubles(6, -0.05, 0.1).toArray())
                .toArray(double[][]::new);
        SymmetricMatrix q =
                SymmetricMatrix.factor(loadings, random.doubles(n, 0.04, 0.16).toArray());
        double[] losses = random.doubles(n, -0.1, 0).toArray();
        double[] index = new double[n];
        Arrays.fill(index, 1.0 / n);
        double upper = 0.025 * 0.025;
        Solver rough = Solver.create(Fixtures.options().gap(1e-3).build());

        Result result = rough.solve(Fixtures.portfolio(Problem.minimize(losses), n, 120)
                .limitQuadratic("risk", q, index, upper)
                .build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        double[] pull = q.times(index);
        Problem.Builder tracking = Problem.minimize(q)
                .plusLinear(Arrays.stream(pull).map(entry -> -2 * entry).toArray())
                .plusConstant(Fixtures.dot(index, pull));
        Problem higher = Fixtures.portfolio(tracking, n, 120)
                .row("return", losses, Double.NEGATIVE_INFINITY, 1.001 * result.objective())
                .build();
        assertThat(rough.solve(higher).bound().orElseThrow()).isGreaterThan(upper);
        double[] active =
                IntStream.range(0, n).mapToDouble(i -> result.x()[i] - index[i]).toArray();
        assertThat(Fixtures.dot(active, q.times(active))).isBetween(upper * (1 - 1e-9), upper);
    }

    @Test
    void badInputIsRefused() {
        SymmetricMatrix saddle = SymmetricMatrix.dense(new double[][] {{1, 2, 0}, {2, 1, 0}, {0, 0, 1}});

        assertThatIllegalArgumentException()
                .isThrownBy(() -> capped(1).limitQuadratic("more", DIAGONAL, ORIGIN, 1))
                .withMessageContainingAll("\"more\"", "there may be one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimize(saddle).limitQuadratic("risk", DIAGONAL, ORIGIN, 1))
                .withMessageContaining("the objective's own matrix");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimize(SLOPES).limitQuadratic("risk", saddle, ORIGIN, 1))
                .withMessageContaining("positive semidefinite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimize(SLOPES).limitQuadratic("risk", DIAGONAL, new double[2], 1))
                .withMessageContaining("the centre");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimize(new double[2]).limitQuadratic("risk", DIAGONAL, new double[2], 1))
                .withMessageContaining("the size of the matrix");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> capped(Double.NaN))
                .withMessageContaining("\"risk\"");
    }
}
