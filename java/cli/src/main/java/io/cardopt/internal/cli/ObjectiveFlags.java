package io.cardopt.internal.cli;

import io.cardopt.internal.io.report.Text;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskMeasure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to minimise. */
final class ObjectiveFlags {
    private static final double DEFAULT_CONFIDENCE = 0.9;

    /** The variance, and then the constants of {@link RiskMeasure}. */
    enum Name {
        MIN_VARIANCE,
        VAR,
        CVAR,
        ROBUST_VAR,
        ROBUST_CVAR
    }

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            converter = Values.ObjectiveName.class,
            description = "min-variance (the default), or a multiple of the volatility less the mean return: var, cvar,"
                    + " robust-var, robust-cvar.")
    Name name = Name.MIN_VARIANCE;

    @Option(
            names = "--confidence",
            paramLabel = "B",
            converter = Values.Finite.class,
            description = "The confidence of those four (default 0.9).")
    @Nullable
    Double confidence;

    @Option(
            names = "--holding-cost",
            paramLabel = "RHO",
            converter = Values.Nonnegative.class,
            description = "Add RHO to the objective for each asset that is held.")
    double holdingCost;

    void check(boolean hasMeans) {
        if (name != Name.MIN_VARIANCE && !hasMeans) {
            throw new IllegalArgumentException(
                    "--objective " + Text.flagValue(name) + " needs mean returns: add --mean");
        }
        if (confidence != null && name == Name.MIN_VARIANCE) {
            throw new IllegalArgumentException(
                    "--confidence needs an --objective of var, cvar, robust-var or robust-cvar");
        }
        if (confidence != null && (confidence <= 0.5 || confidence >= 1)) {
            throw new IllegalArgumentException("--confidence is " + confidence + ", but must be between 0.5 and 1");
        }
    }

    PortfolioProblem applyTo(PortfolioProblem input) {
        PortfolioProblem problem = input.holdingCost(holdingCost);
        double level = confidence == null ? DEFAULT_CONFIDENCE : confidence;
        return name == Name.MIN_VARIANCE ? problem : problem.minimizeRisk(RiskMeasure.valueOf(name.name()), level);
    }
}
