package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Piecewise linear losses, as objectives and as limits, against enumeration with ojAlgo. */
class LossEnumerationTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 2000) / 10;
    private static final double GAP = 1e-7;

    /** That of ojAlgo, for returns in percent. */
    private static final double ORACLE_ERROR = 2e-6;

    @Test
    void smallProblemsEqualEnumeration() {
        List<Status> statuses = LongStream.range(0, PROGRAMS)
                .parallel()
                .mapToObj(seed -> check(seed, 5, 2 + (int) (seed / 4 % 2), new int[] {3, 9, 20}[(int) (seed % 3)]))
                .toList();

        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(PROGRAMS * 2 / 3);
    }

    /** These have trees, and so covers. */
    @Test
    void soDoLargerOnes() {
        List<Status> statuses = LongStream.range(0, PROGRAMS / 16)
                .parallel()
                .mapToObj(seed -> check(seed, 12, 3, 24))
                .toList();

        assertThat(statuses).contains(Status.OPTIMAL);
    }

    static Status check(long seed, int size, int most, int scenarios) {
        RandomLoss random = new RandomLoss(seed, size, most, scenarios);
        Problem problem = random.problem();
        Solver solver = Solver.create(Fixtures.options().gap(GAP).threads(1).build());
        Result result = solver.solve(problem);
        double optimum = random.optimum();
        String name = "seed " + seed + ", " + random + ": " + result;
        if (optimum == Double.POSITIVE_INFINITY) {
            assertThat(result.status()).as(name).isEqualTo(Status.INFEASIBLE);
        } else if (!Double.isNaN(optimum)) {
            assertThat(result.status()).as(name).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).as(name).isCloseTo(optimum, within(ORACLE_ERROR));
            assertThat(result.certificate().isStationary()).as(name).isTrue();
            assertThat(solver.certify(problem, result.x()).isStationary())
                    .as(name)
                    .isTrue();
            Result early =
                    Solver.create(Fixtures.options().nodeLimit(2).build()).solve(problem);
            assertThat(early.bound().orElse(optimum)).as(name).isLessThan(optimum + ORACLE_ERROR);
        }
        return result.status();
    }
}
