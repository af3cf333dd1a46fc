package io.cardopt.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that state the rules of the portfolio. {@link ProblemFlags} hands their text to the mandate, by name. */
final class RuleFlags {
    @Option(names = "--max-assets", paramLabel = "K", description = "Hold at most K assets.")
    @Nullable
    String maxAssets;

    @Option(names = "--min-assets", paramLabel = "K", description = "Hold at least K assets. It needs a buy-in.")
    @Nullable
    String minAssets;

    @Option(
            names = "--buy-in",
            paramLabel = "W",
            description = "Each weight, long or short, is 0 or at least W in size.")
    @Nullable
    String buyIn;

    @Option(
            names = "--max-weight",
            paramLabel = "W",
            description = "No weight is above W. Any weight or rate may be written as 0.15 or as 15%%.")
    @Nullable
    String maxWeight;

    @Option(
            names = "--min-weight",
            paramLabel = "W",
            description =
                    "No weight is below W (default 0). A negative W allows shorts, and a positive one holds every asset.")
    @Nullable
    String minWeight;

    @Option(names = "--max-gross", paramLabel = "G", description = "The sizes of the weights add up to at most G.")
    @Nullable
    String maxGross;

    @Option(names = "--min-return", paramLabel = "R", description = "The mean return is at least R.")
    @Nullable
    String minReturn;

    @Option(
            names = "--budget",
            paramLabel = "full|at-most",
            description = "The weights add up to 1 (full, the default) or to at most 1.")
    @Nullable
    String budget;

    @Option(
            names = "--assets",
            paramLabel = "F",
            description = "A table with name, any of min, max, buy_in, mean, current, cost, and columns for --limit.")
    @Nullable
    Path assets;

    @Option(
            names = "--limit",
            paramLabel = "RULE",
            description = "Such as \"sector=Tech:weight<=0.3\", \"sector=*:count<=3\" or \"beta>=0.9\"; less the"
                    + " benchmark's, \"sector=*:active<=0.01\" or \"beta:active<=0.05\". Repeatable.")
    List<String> limit = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "A,B", description = "Do not hold these assets. Repeatable.")
    List<String> exclude = new ArrayList<>();

    @Option(
            names = "--max-turnover",
            paramLabel = "T",
            description = "The sizes of the trades from the current weights add up to at most T.")
    @Nullable
    String maxTurnover;

    @Option(names = "--max-trades", paramLabel = "N", description = "Change at most N of the current weights.")
    @Nullable
    String maxTrades;

    @Option(names = "--cost", paramLabel = "C", description = "Each unit of weight that is bought or sold costs C.")
    @Nullable
    String cost;
}
