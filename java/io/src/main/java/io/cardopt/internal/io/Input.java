package io.cardopt.internal.io;

import io.cardopt.internal.io.history.History;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * All that was read for a command.
 *
 * @param risk the model, whose last asset is the benchmark if there is one
 * @param history the returns that the model was estimated from, with the same assets; none for an array of scenarios
 * @param rules adds the rules that the input itself states
 * @param lastPrices those of the history, which a run on Spark has without it
 * @param notes what was left out, chosen or repaired
 */
public record Input(
        RiskModel risk,
        Optional<History> history,
        boolean hasBenchmark,
        UnaryOperator<PortfolioProblem> rules,
        Map<String, Double> lastPrices,
        List<String> notes) {
    /** Takes the last prices from the history. */
    public Input(
            RiskModel risk,
            Optional<History> history,
            boolean hasBenchmark,
            UnaryOperator<PortfolioProblem> rules,
            List<String> notes) {
        this(
                risk,
                history,
                hasBenchmark,
                rules,
                history.map(History::lastPrices).orElse(Map.of()),
                notes);
    }

    /** Returns the problem on every asset of the model, with the rules that the input states. */
    public PortfolioProblem problem() {
        return rules.apply(PortfolioProblem.of(risk));
    }
}
