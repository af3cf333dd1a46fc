package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A cap on a quadratic, under each kind of objective and in mixes of all other rules, against full enumeration. */
class CapEnumerationTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 2000) / 25;
    private static final double GAP = 1e-6;

    /** The ellipsoid method loosens each constraint a little. */
    private static final double ORACLE_ERROR = 1e-8;

    @ParameterizedTest
    @EnumSource
    void randomCapsEqualEnumeration(RandomCap.Kind kind) {
        List<Status> statuses = LongStream.range(0, PROGRAMS)
                .parallel()
                .mapToObj(seed -> check(kind, seed))
                .toList();

        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(PROGRAMS / 3);
    }

    /** A root is only a series of the other kinds. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NOTHING")
    void soDoTheRoutesOfLargePrograms(Forced route) {
        List<Status> statuses = route.during(() -> LongStream.range(-PROGRAMS / 4, 0)
                .parallel()
                .mapToObj(seed -> check(seed % 2 == 0 ? RandomCap.Kind.LINEAR : RandomCap.Kind.QUADRATIC, seed))
                .toList());

        assertThat(statuses).contains(Status.OPTIMAL);
    }

    static Status check(RandomCap.Kind kind, long seed) {
        RandomCap capped =
                new RandomCap(seed / 3 % 2 == 0 ? new RandomRules(seed) : RandomRules.withOrders(seed), kind, seed);
        Problem problem = capped.problem();
        double optimum = capped.optimum();
        double error = Double.isFinite(optimum) ? ORACLE_ERROR * (1 + Math.abs(optimum)) : 0;
        Solver solver = Solver.create(Fixtures.options()
                .threads(1)
                .gap(GAP)
                .listener(progress -> progress.bound()
                        .ifPresent(bound ->
                                assertThat(bound).as("bound, %s %d", kind, seed).isLessThanOrEqualTo(optimum + error)))
                .build());

        Result result = solver.solve(problem);

        String name = kind + " " + seed + ": " + result + ", not " + optimum;
        if (Double.isFinite(optimum)) {
            assertThat(result.status()).as(name).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).as(name).isCloseTo(optimum, within(GAP * Math.abs(optimum) + error));
            assertThat(solver.certify(problem, result.x()).isFeasible())
                    .as("certified, " + name)
                    .isTrue();
            // A root has a kink at zero.
            assertThat(result.certificate().isStationary() || kind == RandomCap.Kind.ROOT)
                    .as("stationary, " + name)
                    .isTrue();
        } else if (optimum > 0) {
            assertThat(result.status()).as(name).isEqualTo(Status.INFEASIBLE);
        } else if (kind == RandomCap.Kind.ROOT) {
            assertThat(result.status()).as(name).isIn(Status.LOCAL, Status.NOT_FOUND);
        } else {
            assertThat(result.status()).as(name).isEqualTo(Status.UNBOUNDED);
        }
        return result.status();
    }
}
