package io.cardopt.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that state the objective. {@link ProblemFlags} hands their text to the mandate, by name. */
final class ObjectiveFlags {
    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "min-variance (the default), utility, tracking, max-sharpe, max-return; or a multiple of the"
                    + " volatility less the mean return: var, cvar, robust-var, robust-cvar.")
    @Nullable
    String objective;

    @Option(
            names = "--risk-aversion",
            paramLabel = "A",
            description = "utility is the mean return less A times the variance (default 1).")
    @Nullable
    String riskAversion;

    @Option(
            names = "--benchmark",
            paramLabel = "NAME|F",
            description = "What tracking follows: a column of the input, or a file.")
    @Nullable
    String benchmark;

    @Option(
            names = "--benchmark-weights",
            paramLabel = "F",
            description = "A benchmark as names and weights, for tracking and for active limits.")
    @Nullable
    Path benchmarkWeights;

    @Option(names = "--risk-free", paramLabel = "R", description = "The risk-free return of max-sharpe (default 0).")
    @Nullable
    String riskFree;

    @Option(
            names = "--max-volatility",
            paramLabel = "V",
            description = "The highest volatility that max-return may have.")
    @Nullable
    String maxVolatility;

    @Option(
            names = "--confidence",
            paramLabel = "B",
            description = "The confidence of var, cvar and their robust forms (default 0.9).")
    @Nullable
    String confidence;

    @Option(names = "--holding-cost", paramLabel = "RHO", description = "Each asset that is held costs RHO.")
    @Nullable
    String holdingCost;
}
