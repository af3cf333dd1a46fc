package io.cardopt.internal.io.mandate;

import java.math.BigDecimal;
import java.util.function.ToDoubleFunction;

/** A number that is no count, and whether it was written with a percent sign. */
record Amount(double value, boolean isPercent) {
    static Amount read(String text, ToDoubleFunction<String> reader) {
        return new Amount(reader.applyAsDouble(text), text.endsWith("%"));
    }

    /** A batch's record stores this spelling, so it must not change. */
    @Override
    public String toString() {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Two of them, as in 0.05:0.40. */
    record Pair(Amount first, Amount second) {
        @Override
        public String toString() {
            return first + ":" + second;
        }
    }
}
