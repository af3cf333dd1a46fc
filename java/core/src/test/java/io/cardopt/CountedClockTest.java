package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.BorderedFactor;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.clock.Clock;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.solve.Outcome;
import io.cardopt.internal.solve.Pipeline;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A solve ends within a second of its limit, on a clock that only its work moves. */
class CountedClockTest {
    private static final long LIMIT = 2000;
    private static final long SECOND = 1000;

    private final Cancellation cancellation = new Cancellation();
    private long millis;
    private long cancelAt = Long.MAX_VALUE;

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ALM", "ALM2", "SCHOLTES", "QUAD_PENALTY"})
    void aSlowFunctionIsNotCalledOnAndOn(Method method) {
        Outcome outcome = solve(slowFunction(), options(LIMIT).method(method));
        assertThat(millis).isBetween(LIMIT, LIMIT + SECOND);
        assertThat(outcome.message()).contains("time limit");
    }

    @Test
    void cancellationIsAsPrompt() {
        cancelAt = LIMIT;
        Outcome outcome = solve(slowFunction(), options(1000 * LIMIT));
        assertThat(millis).isBetween(LIMIT, LIMIT + SECOND);
        assertThat(outcome.message()).contains("cancelled");
        assertThat(outcome.status()).isEqualTo(Status.LIMIT);
    }

    @Test
    void manyRowsDoNotOutlastTheLimit() {
        solve(withRows(Problem.minimize(covariance())), options(LIMIT));
        assertThat(millis).isBetween(LIMIT, LIMIT + SECOND);
    }

    @Test
    void theSolvesBehindARootShareOneGrace() {
        solve(withRows(Problem.minimizeRoot(1, covariance())), options(LIMIT));
        assertThat(millis).isBetween(LIMIT, LIMIT + SECOND);
    }

    @Test
    void soDoThoseBehindACap() {
        SymmetricMatrix q = covariance();
        Outcome outcome = solve(
                withRows(Problem.minimize(Fixtures.gaussians(60, new Random(2)))
                        .limitQuadratic("risk", q, new double[60], 3e-4)),
                options(LIMIT));
        assertThat(millis).isBetween(LIMIT, LIMIT + SECOND);
        assertThat(outcome.message()).contains("time limit");
    }

    /** Here each look at the clock takes a tenth of a millisecond. */
    @Test
    void theSearchForAConflictEndsToo() {
        Random random = new Random(1);
        Problem.Builder problem = Problem.minimize(new double[3]).bounds(0, 1);
        for (int r = 0; r < 300; r++) {
            problem.row("row " + r, Fixtures.gaussians(3, random), 1, 1);
        }
        AtomicLong looks = new AtomicLong();
        Solver solver = Solver.create(options(LIMIT).threads(1).build());
        Result result =
                Clock.counting(() -> 100_000 * looks.incrementAndGet()).during(() -> solver.solve(problem.build()));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(looks.get() / 10).isBetween(LIMIT, LIMIT + SECOND);
    }

    /** Each gradient takes 20 ms. The start is feasible. */
    private Problem slowFunction() {
        SmoothFunction quadratic = Fixtures.quadratic(Fixtures.covariance(150, 60, 1));
        SmoothFunction slow = SmoothFunction.of(quadratic::value, (x, gradient) -> {
            spend(20);
            quadratic.gradient(x, gradient);
        });
        double[] start = new double[150];
        start[0] = 1;
        return Fixtures.portfolio(Problem.minimize(150, slow), 150, 10)
                .start(start)
                .build();
    }

    private static SymmetricMatrix covariance() {
        return SymmetricMatrix.dense(Fixtures.covariance(60, 100, 1));
    }

    private static Problem withRows(Problem.Builder objective) {
        Random random = new Random(1);
        Problem.Builder problem = Fixtures.portfolio(objective, 60, 20);
        for (int r = 0; r < 250; r++) {
            problem.row("row " + r, Fixtures.gaussians(60, random), -0.4, 0.4);
        }
        return problem.build();
    }

    private Options.Builder options(long limit) {
        return Options.builder().timeLimit(Duration.ofMillis(limit)).cancellation(cancellation);
    }

    private Outcome solve(Problem problem, Options.Builder options) {
        return Clock.counting(() -> millis * 1_000_000).during(() -> {
            Run run = new Run(options.build(), slowSteps(), new Team(1), snapshot -> {});
            return Pipeline.solve(problem.model(run.backend(), run.team(), run::shouldStop), run);
        });
    }

    /** A step of the active-set method takes 100 ms. */
    private Backend slowSteps() {
        Backend backend = Backends.automatic();
        return watch(Backend.class, backend, (name, result) -> {
            return result instanceof BorderedFactor factor
                    ? watch(BorderedFactor.class, factor, (call, value) -> {
                        spend(call.equals("step") ? 100 : 0);
                        return value;
                    })
                    : result;
        });
    }

    private static <T> T watch(Class<T> type, T target, BiFunction<String, Object, Object> after) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            try {
                return after.apply(method.getName(), method.invoke(target, args));
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }));
    }

    private void spend(long cost) {
        millis += cost;
        if (millis >= cancelAt) {
            cancellation.cancel();
        }
    }
}
