package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The status, the optimum and every bound against full enumeration with ojAlgo. */
class EnumerationTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 2000);
    private static final double GAP = 1e-7;

    /** The accuracy of ojAlgo's optima, on programs whose data are about 1. */
    private static final double ORACLE_ERROR = 1e-9;

    @Test
    void randomProgramsEqualEnumeration() {
        List<Status> statuses = LongStream.range(0, PROGRAMS)
                .parallel()
                .mapToObj(EnumerationTest::check)
                .toList();

        Map<Status, Long> counts =
                statuses.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        assertThat(counts).containsOnlyKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
        assertThat(counts.get(Status.OPTIMAL)).isGreaterThan(PROGRAMS / 2);
    }

    /**
     * Optima of zero, infeasible supports with free variables, flat objectives, a level ray, and a refinement that
     * hides a move.
     */
    @ParameterizedTest
    @ValueSource(
            longs = {
                198, 3515, 6823, 7897, 8045, 8256, 10906, 28045, 52745, 72550, 80031, 85221, 91699, 95882, 109806,
                162810, 378176, 519048
            })
    void hardProgramsEqualEnumeration(long seed) {
        assertThat(check(seed)).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NOTHING")
    void soDoTheRoutesOfLargePrograms(Forced route) {
        boolean mayBeDense = route == Forced.WORKING_SETS;
        List<Status> statuses = route.during(() -> LongStream.range(0, PROGRAMS / (mayBeDense ? 4 : 8))
                .parallel()
                .mapToObj(seed -> check(
                        mayBeDense && seed % 3 == 0
                                ? new RandomProgram(seed)
                                : new RandomProgram(seed).withSpecificRisk(),
                        seed))
                .toList());

        assertThat(statuses).contains(Status.OPTIMAL, Status.INFEASIBLE);
    }

    private static Status check(long seed) {
        return check(new RandomProgram(seed), seed);
    }

    private static Status check(RandomProgram program, long seed) {
        double optimum = Enumeration.optimum(program);
        double unit = program.objectiveUnit();
        double error = ORACLE_ERROR * (1 + Math.abs(optimum));
        Options options = Options.builder()
                .threads(1)
                .gap(GAP)
                .timeLimit(Fixtures.NO_HURRY)
                .listener(progress -> progress.bound()
                        .ifPresent(bound -> assertThat(bound / unit)
                                .as("a bound on the way, seed %d", seed)
                                .isLessThanOrEqualTo(Double.isFinite(optimum) ? optimum + error : optimum)))
                .build();

        Result result = Solver.create(options).solve(program.problem());

        Status expected =
                Double.isFinite(optimum) ? Status.OPTIMAL : optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
        assertThat(result.status()).as("seed %d", seed).isEqualTo(expected);
        if (expected == Status.OPTIMAL) {
            assertThat(result.objective() / unit)
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(GAP * Math.abs(optimum) + error));
            assertThat(result.bound().orElseThrow() / unit).as("seed %d", seed).isLessThanOrEqualTo(optimum + error);
            assertThat(result.gap().orElseThrow()).as("seed %d", seed).isBetween(0.0, GAP);
            assertThat(result.certificate().isStationary())
                    .as("stationary, seed %d", seed)
                    .isTrue();
        } else if (expected == Status.INFEASIBLE && program.n <= 8) {
            program.keepOnly(result.conflict().orElseThrow());
            assertThat(Enumeration.isFeasible(program))
                    .as("the conflict alone, seed %d", seed)
                    .isFalse();
        }
        return result.status();
    }
}
