package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The historical CVaR of the return, or of its difference from a benchmark's, is at most a limit for one period. */
record CvarLimit(ScenarioGoal cvar, double most) implements RiskCeiling {
    /** The scenarios that suffice to tell the size of a return. */
    private static final int SAMPLED = 100;

    static CvarLimit of(double most, double confidence) {
        return new CvarLimit(
                new ScenarioGoal(ScenarioMeasure.HISTORICAL_CVAR, confidence, Goal.Variance.ABSOLUTE), most);
    }

    CvarLimit measuring(Goal.Variance risk) {
        return new CvarLimit(cvar.measuring(risk), most);
    }

    private String measure() {
        return Figures.exact(Figures.tidy(100 * cvar.confidence(), 100)) + "% CVaR";
    }

    private boolean isActive() {
        return cvar.risk().benchmark() != null;
    }

    @Override
    public String subject() {
        return (isActive() ? "an active " : "a ") + "one-period " + measure();
    }

    @Override
    public String key() {
        return "maxCvar";
    }

    @Override
    public double value(double[] weights, Rules rules) {
        return cvar.at(weights, rules).value(cvar.measure());
    }

    @Override
    public Goal.Direct least(Rules rules) {
        return cvar;
    }

    @Override
    public Rules lifted(Rules rules) {
        return rules.with(next -> next.cvarLimit = null);
    }

    @Override
    public Handle stateRow(Statement statement) {
        return statement.constraint(problem -> problem.limitLoss(name(), cvar.loss(statement.rules), most));
    }

    @Override
    public void check(Audit audit) {
        String subject = (isActive() ? "the active " : "the ") + measure() + " is";
        double terms = terms(audit.weights, audit.rules);
        audit.within(name(), subject, value(audit.weights, audit.rules), terms, Double.NEGATIVE_INFINITY, most);
    }

    /**
     * Gains and losses cancel in a return, as do the portfolio's and the benchmark's. Returns the largest sum of their
     * sizes, among evenly spaced scenarios.
     */
    private double terms(double[] weights, Rules rules) {
        double[] benchmark = Objects.requireNonNullElse(cvar.risk().benchmark(), rules.filled(0));
        Scenarios scenarios = rules.risk.returns().scenarios();
        double largest = 0;
        for (int t = 0; t < scenarios.count(); t += 1 + scenarios.count() / SAMPLED) {
            double[] row = scenarios.row(t);
            double sum = IntStream.range(0, row.length)
                    .mapToDouble(i -> Math.abs(row[i] * weights[i]) + Math.abs(row[i] * benchmark[i]))
                    .sum();
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of("a limit on the CVaR");
    }
}
