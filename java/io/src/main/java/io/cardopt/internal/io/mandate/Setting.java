package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What a {@link Mandate} can state, each named like its flag. */
public enum Setting {
    MAX_ASSETS,
    MIN_ASSETS,
    BUY_IN,
    MAX_WEIGHT,
    MIN_WEIGHT,
    MAX_GROSS,
    MIN_RETURN,
    BUDGET,
    LIMIT,
    EXCLUDE,
    MAX_TURNOVER,
    MAX_TRADES,
    COST,
    OBJECTIVE,
    RISK_AVERSION,
    BENCHMARK,
    RISK_FREE,
    MAX_VOLATILITY,
    CONFIDENCE,
    HOLDING_COST;

    /** A number that is no count, and whether it was written with a percent sign. */
    record Amount(double value, boolean isPercent) {}

    /** Finds a setting by a name such as "--max-assets", "max-assets" or "max_assets". */
    public static Optional<Setting> named(String name) {
        String flag = (name.startsWith("--") ? name : "--" + name).replace('_', '-');
        return Arrays.stream(values()).filter(s -> s.flag().equals(flag)).findFirst();
    }

    public String flag() {
        return "--" + Text.flagValue(this);
    }

    /** Returns whether a further value is added to the earlier ones, and does not replace them. */
    public boolean isRepeatable() {
        return this == LIMIT || this == EXCLUDE;
    }

    /** Returns false for a parameter of another objective. */
    boolean goesWith(Aim aim) {
        return switch (this) {
            case CONFIDENCE -> aim.isRiskMeasure();
            case RISK_AVERSION -> aim == Aim.UTILITY;
            case BENCHMARK -> aim == Aim.TRACKING;
            case RISK_FREE -> aim == Aim.MAX_SHARPE;
            case MAX_VOLATILITY -> aim == Aim.MAX_RETURN;
            default -> true;
        };
    }

    private static Amount amount(String text, ToDoubleFunction<String> reader) {
        return new Amount(reader.applyAsDouble(text), text.endsWith("%"));
    }

    Object parse(String text) {
        try {
            return switch (this) {
                case MAX_ASSETS -> Integer.valueOf(FlagText.count(text, 1));
                case MIN_ASSETS, MAX_TRADES -> Integer.valueOf(FlagText.count(text, 0));
                case BUY_IN, MAX_WEIGHT, MAX_GROSS, MAX_TURNOVER, COST, HOLDING_COST ->
                    amount(text, FlagText::nonnegative);
                case MIN_WEIGHT, MIN_RETURN, RISK_FREE, CONFIDENCE -> amount(text, FlagText::finite);
                case MAX_VOLATILITY -> amount(text, FlagText::positive);
                case RISK_AVERSION -> amount(FlagText.plain(text), FlagText::positive);
                case BUDGET -> FlagText.constant(text, Budget.values());
                case OBJECTIVE -> FlagText.constant(text, Aim.values());
                case LIMIT -> LimitText.parse(text);
                case EXCLUDE, BENCHMARK -> FlagText.name(text);
            };
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + flag() + "': " + e.getMessage(), e);
        }
    }
}
