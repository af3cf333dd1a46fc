package io.cardopt.internal.cli;

import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Missing;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Estimator;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a history of prices or returns becomes a model. */
final class HistoryFlags {
    /** The decay that RiskMetrics made usual for daily returns. */
    private static final double DEFAULT_DECAY = 0.94;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column of values in a download. Default: the adjusted close, else the close.")
    @Nullable
    String column;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook of prices or returns. Default: the first.")
    @Nullable
    String sheet;

    @Option(names = "--percent", description = "The returns, a benchmark's too, are in percent: 1.5 means 1.5%%.")
    boolean percent;

    @Option(
            names = "--missing",
            paramLabel = "HOW",
            description = "For missing values: error, drop-dates (default), drop-assets or fill.")
    @Nullable
    String missing;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "The covariance of a history: sample (default), ledoit-wolf, oas, ewma or pca:R.")
    @Nullable
    String estimator;

    @Option(
            names = "--decay",
            paramLabel = "D",
            converter = Values.Finite.class,
            description = "For ewma, the weight of a period relative to the next. Default: 0.94.")
    @Nullable
    Double decay;

    /** Refuses these flags where the input is no history. */
    void refuse() {
        Stream.of(
                        column == null ? "" : "--column",
                        sheet == null ? "" : "--sheet",
                        percent ? "--percent" : "",
                        missing == null ? "" : "--missing",
                        estimator == null ? "" : "--estimator")
                .filter(flag -> !flag.isEmpty())
                .findFirst()
                .ifPresent(flag -> {
                    throw new IllegalArgumentException(flag + " needs a history: --prices or --returns");
                });
    }

    HistoryOptions options() {
        String name = Objects.requireNonNullElse(missing, "drop-dates");
        Missing policy = Arrays.stream(Missing.values())
                .filter(value -> Text.flagValue(value).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--missing is '" + name + "', but must be error, drop-dates, drop-assets or fill"));
        return new HistoryOptions(policy, column, sheet, percent, null);
    }

    Estimator estimator() {
        String name = Objects.requireNonNullElse(estimator, "sample");
        if (decay != null && !name.equals("ewma")) {
            throw new IllegalArgumentException("--decay needs --estimator ewma");
        }
        if (name.matches("pca:[1-9]\\d{0,8}")) {
            return Estimator.pca(Integer.parseInt(name.substring("pca:".length())));
        }
        return switch (name) {
            case "sample" -> Estimator.sample();
            case "ledoit-wolf" -> Estimator.ledoitWolf();
            case "oas" -> Estimator.oas();
            case "ewma" -> Estimator.ewma(Objects.requireNonNullElse(decay, DEFAULT_DECAY));
            default ->
                throw new IllegalArgumentException("--estimator is '" + name + "', but must be sample, ledoit-wolf,"
                        + " oas, ewma or pca:R with a number of components, as in pca:5");
        };
    }
}
