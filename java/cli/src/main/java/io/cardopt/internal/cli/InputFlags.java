package io.cardopt.internal.cli;

import io.cardopt.internal.io.Inputs;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the input. */
final class InputFlags {
    @Option(names = "--prices", paramLabel = "F", description = "CSV of prices, a column for each asset.")
    @Nullable
    Path prices;

    @Option(names = "--returns", paramLabel = "F", description = "CSV of returns, a column for each asset.")
    @Nullable
    Path returns;

    @Option(names = "--covariance", paramLabel = "F", description = "CSV of a covariance matrix.")
    @Nullable
    Path covariance;

    @Option(names = "--mean", paramLabel = "F", description = "CSV of mean returns, for --covariance.")
    @Nullable
    Path mean;

    @Option(names = "--orlib", paramLabel = "F", description = "A port file of the OR-Library.")
    @Nullable
    Path orlib;

    @Option(
            names = "--mv",
            paramLabel = "PREFIX",
            description = "PREFIX.txt, .rho, .bds and .mat. Their return floor, buy-ins and maxima apply unless"
                    + " flags override them.")
    @Nullable
    Path mv;

    void check() {
        List<String> given = Stream.of(
                        given("--prices", prices),
                        given("--returns", returns),
                        given("--covariance", covariance),
                        given("--orlib", orlib),
                        given("--mv", mv))
                .flatMap(List::stream)
                .toList();
        if (!given("--mean", mean).isEmpty() && covariance == null) {
            throw new IllegalArgumentException("--mean needs --covariance");
        }
        if (given.isEmpty()) {
            throw new IllegalArgumentException("give an input: --prices, --returns, --covariance, --orlib or --mv");
        }
        if (given.size() > 1) {
            throw new IllegalArgumentException("give one input, not " + String.join(" and ", given));
        }
    }

    private static List<String> given(String flag, @Nullable Path path) {
        if (path != null && path.toString().isEmpty()) {
            throw new IllegalArgumentException(flag + " needs the name of a file, but it is empty");
        }
        return path == null ? List.of() : List.of(flag);
    }

    boolean hasMeans() {
        return covariance == null || mean != null;
    }

    /** Returns the problem with the rules that the input itself states. */
    PortfolioProblem read() {
        return mv != null ? Inputs.mv(mv).problem() : PortfolioProblem.of(risk());
    }

    private RiskModel risk() {
        if (prices != null) {
            return Inputs.prices(prices);
        }
        if (returns != null) {
            return Inputs.returns(returns);
        }
        if (covariance != null) {
            return mean == null ? Inputs.covariance(covariance) : Inputs.covariance(covariance, mean);
        }
        return Inputs.orlib(Objects.requireNonNull(orlib));
    }
}
