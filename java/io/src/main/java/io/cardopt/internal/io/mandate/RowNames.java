package io.cardopt.internal.io.mandate;

import java.util.List;

/** Which rules have a row of multipliers. They follow the budget in this order. */
public record RowNames(boolean minReturn, List<String> limits, boolean maxGross, boolean maxTurnover) {}
