package io.cardopt.portfolio;

import java.util.Optional;

/** The historical CVaR of the return, or of its difference from a benchmark's, is at most a limit for one period. */
record CvarLimit(ScenarioGoal cvar, double most) implements RiskCeiling {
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

    /** Gains and losses cancel in a return, so its terms are sized by each asset's deviation in one period. */
    @Override
    public void check(Audit audit) {
        RiskModel risk = audit.rules.risk;
        double[] measured = cvar.measured(audit.weights);
        double value = value(audit.weights, audit.rules);
        double terms = Math.abs(value);
        for (int i = 0; i < measured.length; i++) {
            double variance = measured[i] == 0 ? 0 : risk.covariance().get(i, i);
            terms += Math.abs(measured[i])
                    * Math.sqrt(variance / risk.periodsPerYear().orElse(1));
        }
        String subject = (isActive() ? "the active " : "the ") + measure() + " is";
        audit.within(name(), subject, value, terms, Double.NEGATIVE_INFINITY, most);
    }

    @Override
    public Optional<String> automaticOnly() {
        return Optional.of("a limit on the CVaR");
    }
}
