package io.cardopt.internal.cli;

import io.cardopt.portfolio.Budget;
import io.cardopt.portfolio.PortfolioProblem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that state the rules of the portfolio. */
final class RuleFlags {
    @Option(
            names = "--max-assets",
            paramLabel = "K",
            converter = Values.Count.class,
            description = "Hold at most K assets.")
    @Nullable
    Integer maxAssets;

    @Option(
            names = "--buy-in",
            paramLabel = "W",
            converter = Values.Nonnegative.class,
            description = "Each weight is 0 or at least W.")
    @Nullable
    Double buyIn;

    @Option(
            names = "--max-weight",
            paramLabel = "W",
            converter = Values.Nonnegative.class,
            description = "No weight is above W.")
    @Nullable
    Double maxWeight;

    @Option(
            names = "--min-return",
            paramLabel = "R",
            converter = Values.Finite.class,
            description = "The mean return of a period is at least R.")
    @Nullable
    Double minReturn;

    @Option(
            names = "--budget",
            paramLabel = "full|at-most",
            converter = Values.BudgetName.class,
            description = "The weights add up to 1 (full, the default) or to at most 1.")
    Budget budget = Budget.FULL;

    void check(boolean hasMeans) {
        if (minReturn != null && !hasMeans) {
            throw new IllegalArgumentException("--min-return needs mean returns: add --mean");
        }
        if (buyIn != null && maxWeight != null && buyIn > maxWeight) {
            throw new IllegalArgumentException(
                    "--buy-in " + buyIn + " is above --max-weight " + maxWeight + ", so no asset could be held");
        }
    }

    /** Returns the problem with each rule that a flag states in place of its own. */
    PortfolioProblem applyTo(PortfolioProblem input) {
        PortfolioProblem problem = input.budget(budget);
        problem = maxAssets == null ? problem : problem.maxAssets(maxAssets);
        problem = buyIn == null ? problem : problem.buyIn(buyIn);
        problem = maxWeight == null ? problem : problem.maxWeight(maxWeight);
        return minReturn == null ? problem : problem.minReturn(minReturn);
    }
}
