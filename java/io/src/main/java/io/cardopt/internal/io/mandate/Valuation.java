package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.PortfolioProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An account as the library takes it.
 *
 * @param weights the current ones, as shares of the capital
 * @param prices none without a capital
 * @param unpriced the assets that are held or may be, and have no price
 */
record Valuation(
        Optional<Map<String, Double>> weights,
        OptionalDouble capital,
        Map<String, Double> prices,
        List<String> unpriced,
        List<String> notes) {
    PortfolioProblem applyTo(PortfolioProblem stated) {
        PortfolioProblem problem = weights.map(stated::current).orElse(stated);
        problem = capital.isPresent() ? problem.capital(capital.getAsDouble()) : problem;
        return capital.isPresent() && unpriced.isEmpty() ? problem.prices(prices) : problem;
    }

    void requirePrices(String flag) {
        if (!unpriced.isEmpty()) {
            throw new IllegalArgumentException(
                    flag + " needs a price for " + Notes.some(unpriced) + ": " + Prices.REMEDY);
        }
    }
}
