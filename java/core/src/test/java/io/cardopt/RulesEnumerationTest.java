package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Absolute values, rules on changes, lots and further counts against full enumeration. */
class RulesEnumerationTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 2000) / 5;
    private static final double GAP = 1e-7;
    private static final double ORACLE_ERROR = 1e-9;

    @Test
    void randomRulesEqualEnumeration() {
        List<Status> statuses = checkAll(0, PROGRAMS);
        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(PROGRAMS / 3);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NOTHING")
    void soDoTheRoutesOfLargePrograms(Forced route) {
        assertThat(route.during(() -> checkAll(-PROGRAMS / (route == Forced.WORKING_SETS ? 2 : 4), 0)))
                .contains(Status.OPTIMAL);
        // Their first sets are smaller than a lower limit on the count.
        assertThat(route.during(() -> List.of(check(1139), check(1182)))).doesNotContain(Status.LOCAL);
    }

    @ParameterizedTest
    @EnumSource
    void soDoTheRulesOnOrders(Forced route) {
        int count = route == Forced.NOTHING ? PROGRAMS / 2 : PROGRAMS / 8;
        long first = (long) PROGRAMS * List.of(Forced.values()).indexOf(route);

        List<Status> statuses = LongStream.range(first, first + count)
                .mapToObj(seed -> checkOrders(seed, route))
                .toList();

        assertThat(statuses).contains(Status.INFEASIBLE);
        assertThat(statuses).filteredOn(Status.OPTIMAL::equals).hasSizeGreaterThan(count / 3);
    }

    private static List<Status> checkAll(long from, long to) {
        return LongStream.range(from, to)
                .parallel()
                .mapToObj(RulesEnumerationTest::check)
                .toList();
    }

    private static Status check(long seed) {
        RandomRules rules = new RandomRules(seed);
        return check(rules.problem(), rules.optimum(), seed);
    }

    /** A search that finds the optimum hides a bound that cuts it off, so the tree must also find it alone. */
    static Status checkOrders(long seed, Forced route) {
        RandomRules rules = RandomRules.withOrders(seed);
        double optimum = rules.optimum();
        if (Double.isFinite(optimum)) {
            assertThat(LotsTest.treeAlone(rules.problem(), route))
                    .as("tree alone, seed %d", seed)
                    .isCloseTo(optimum, within(GAP * Math.abs(optimum) + ORACLE_ERROR * (1 + Math.abs(optimum))));
        }
        return route.during(() -> check(rules.problem(), optimum, seed));
    }

    private static Status check(Problem problem, double optimum, long seed) {
        double error = Double.isFinite(optimum) ? ORACLE_ERROR * (1 + Math.abs(optimum)) : 0;
        Solver solver = Solver.create(Fixtures.options()
                .threads(1)
                .gap(GAP)
                .listener(progress -> progress.bound()
                        .ifPresent(bound ->
                                assertThat(bound).as("bound, seed %d", seed).isLessThanOrEqualTo(optimum + error)))
                .build());
        Result result = solver.solve(problem);
        Status expected =
                Double.isFinite(optimum) ? Status.OPTIMAL : optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
        assertThat(result.status())
                .as("seed %d: %s, not %s", seed, result, optimum)
                .isEqualTo(expected);
        if (expected == Status.OPTIMAL) {
            assertThat(result.objective())
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(GAP * Math.abs(optimum) + error));
            assertThat(result.certificate().isStationary())
                    .as("stationary, seed %d", seed)
                    .isTrue();
            assertThat(solver.certify(problem, result.x()).isFeasible())
                    .as("certified, seed %d", seed)
                    .isTrue();
        }
        return result.status();
    }
}
