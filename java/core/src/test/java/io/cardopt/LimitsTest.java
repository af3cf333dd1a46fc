package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.internal.clock.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Limits, the listener and cancellation, on a problem whose proof would take very long. */
class LimitsTest {
    private static final Problem HARD =
            Fixtures.portfolio(Fixtures.covariance(300, 60, 1), 10).build();

    private static Result solve(Options.Builder options) {
        return Solver.create(options.build()).solve(HARD);
    }

    private static void assertBestSoFar(Result result, String reason) {
        assertThat(result.status()).isEqualTo(Status.LIMIT);
        assertThat(result.message()).contains(reason);
        assertThat(result.certificate().isFeasible()).isTrue();
        assertThat(result.support().length).isBetween(1, 10);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void noTimeAtAllStillGivesAFeasiblePoint(Method method) {
        Options.Builder options = Fixtures.options().method(method).timeLimit(Duration.ZERO);
        assertBestSoFar(Clock.counting(() -> 0).during(() -> solve(options)), "time limit");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void iterationLimitEndsTheSolve(Method method) {
        Result result = solve(Fixtures.options().method(method).iterationLimit(3));

        assertBestSoFar(result, "iteration limit");
        assertThat(result.statistics().iterations()).isEqualTo(3);
    }

    @Test
    void nodeLimitGivesAnHonestGap() {
        Result result = solve(Fixtures.options().nodeLimit(500));

        assertBestSoFar(result, "node limit");
        double gap = 1 - result.bound().orElseThrow() / result.objective();
        assertThat(gap).isGreaterThan(0.01);
        assertThat(result.gap().orElseThrow()).isCloseTo(gap, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"CONTINUOUS", "SEARCH", "PROOF"})
    void cancellationWorksInEveryPhase(Phase phase) {
        Cancellation cancellation = new Cancellation();

        Result result = solve(Fixtures.options().cancellation(cancellation).listener(progress -> {
            if (progress.phase() == phase) {
                cancellation.cancel();
            }
        }));

        assertBestSoFar(result, "cancelled");
        assertThat(result.bound().orElseThrow()).isBetween(0.0, result.objective());
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Result result = solve(
                Fixtures.options().listener(progress -> Thread.currentThread().interrupt()));

        assertThat(Thread.interrupted()).isTrue();
        assertBestSoFar(result, "cancelled");
    }

    @Test
    void withoutAProofThereIsNoBound() {
        Result result = solve(Fixtures.options().proof(false));

        assertThat(result.status()).isEqualTo(Status.LOCAL);
        assertThat(result.bound()).isEmpty();
        assertThat(result.gap()).isEmpty();
        assertThat(result.objective())
                .isLessThan(Fixtures.solve(HARD, Method.ALM).objective());
    }

    @Test
    void listenerSeesEachIterationAndFiguresThatOnlyImprove() {
        List<Progress> seen = new ArrayList<>();
        Thread caller = Thread.currentThread();

        Result result = solve(Fixtures.options().nodeLimit(20_000).listener(progress -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            seen.add(progress);
        }));

        assertThat(seen.stream().filter(p -> p.violation().isPresent()))
                .hasSize((int) result.statistics().iterations());
        assertThat(seen.stream().flatMapToDouble(p -> p.penalty().stream()).toArray())
                .isSorted()
                .startsWith(0.05, 0.05);
        assertThat(seen.stream()
                        .flatMapToDouble(p -> p.best().stream())
                        .map(v -> -v)
                        .toArray())
                .isSorted()
                .endsWith(-result.objective());
        assertThat(seen.stream().flatMapToDouble(p -> p.bound().stream()).toArray())
                .isSorted()
                .endsWith(result.bound().orElseThrow());
        for (Phase phase : Phase.values()) {
            assertThat(result.statistics().time(phase)).as("%s", phase).isPositive();
        }
    }

    @Test
    void penaltyGrowsExactlyWhenTheViolationFallsTooLittle() {
        List<Progress> seen = new ArrayList<>();
        LagrangianOptions parameters = LagrangianOptions.builder()
                .initialPenalty(0.3)
                .penaltyGrowth(3)
                .requiredDecrease(0.7)
                .build();

        solve(Fixtures.options().method(Method.ALM).lagrangian(parameters).listener(seen::add));

        double[] penalties =
                seen.stream().flatMapToDouble(p -> p.penalty().stream()).toArray();
        double[] violations =
                seen.stream().flatMapToDouble(p -> p.violation().stream()).toArray();
        assertThat(penalties).startsWith(0.3, 0.3);
        for (int k = 1; k + 1 < penalties.length; k++) {
            assertThat(penalties[k + 1]).isEqualTo(penalties[k] * (violations[k] <= 0.7 * violations[k - 1] ? 1 : 3));
        }
        assertThat(violations[violations.length - 1]).isLessThanOrEqualTo(1e-6);
    }

    @Test
    void aSafeguardOfZeroLeavesTheWorkToThePenalty() {
        assertThat(lastPenalty(0)).isGreaterThan(1000 * lastPenalty(1e12));
    }

    private static double lastPenalty(double multiplierLimit) {
        double[] last = new double[1];
        LagrangianOptions parameters =
                LagrangianOptions.builder().multiplierLimit(multiplierLimit).build();
        solve(Fixtures.options()
                .method(Method.ALM)
                .lagrangian(parameters)
                .listener(p -> p.penalty().ifPresent(v -> last[0] = v)));
        return last[0];
    }
}
