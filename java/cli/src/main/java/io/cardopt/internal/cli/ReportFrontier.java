package io.cardopt.internal.cli;

import io.cardopt.Cancellation;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.portfolio.FrontierPoint;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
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
            Portfolio portfolio, PortfolioProblem problem, Mandate mandate, Options options, Cancellation stop) {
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
        List<FrontierPoint> points =
                againstRisk(problem, mandate).startFrom(portfolio.weights()).frontier(POINTS, brief);
        return new ReportFrontier(points, !stop.isCancelled());
    }

    /** The highest return within a tracking error lies on the frontier of the tracking error. */
    private static PortfolioProblem againstRisk(PortfolioProblem problem, Mandate mandate) {
        return mandate.aim() == Aim.MAX_RETURN && mandate.has(Setting.MAX_TRACKING_ERROR) ? problem.active() : problem;
    }
}
