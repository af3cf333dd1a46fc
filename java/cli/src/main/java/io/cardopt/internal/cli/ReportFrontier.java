package io.cardopt.internal.cli;

import io.cardopt.Cancellation;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The frontier of {@code --report}, which is a sketch beside the answer and must not hold that up for long. */
record ReportFrontier(List<FrontierPoint> points, boolean isComplete) {
    private static final int POINTS = 16;
    private static final Duration FOR_A_POINT = Duration.ofMillis(250);
    private static final Duration FOR_ALL = Duration.ofSeconds(6);

    /** Ends when the cancellation does, which it cancels itself once its time or that of the solve is up. */
    static ReportFrontier around(
            Portfolio portfolio, Universe universe, Mandate mandate, Options options, Cancellation stop) {
        long millis = Math.min(
                FOR_ALL.toMillis(), options.timeLimit().minus(portfolio.time()).toMillis());
        if (portfolio.meanReturn().isEmpty() || stop.isCancelled() || millis <= 0) {
            return new ReportFrontier(List.of(), false);
        }
        CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(stop::cancel);
        Options brief = options.toBuilder()
                .method(Method.AUTO)
                .timeLimit(FOR_A_POINT)
                .cancellation(stop)
                .build();
        List<FrontierPoint> points = universe.problem(againstRisk(mandate))
                .startFrom(portfolio.weights())
                .frontier(POINTS, brief);
        return new ReportFrontier(points, !stop.isCancelled());
    }

    /** The highest return within a limit on the tracking error or the CVaR lies on the frontier of that measure. */
    private static Mandate againstRisk(Mandate mandate) {
        if (mandate.aim() != Aim.MAX_RETURN) {
            return mandate;
        }
        if (mandate.has(Setting.MAX_CVAR)) {
            return mandate.with(Setting.OBJECTIVE, Text.flagValue(Aim.HISTORICAL_CVAR));
        }
        return mandate.has(Setting.MAX_TRACKING_ERROR) ? mandate.with(Setting.ACTIVE, "true") : mandate;
    }
}
