package io.cardopt.portfolio;

import java.util.Optional;
import java.util.stream.IntStream;

/** Each weight is within some distance of the benchmark's. */
record MaxActive(double most) implements AssetRule, ConflictWording.Speaker {
    private String name() {
        return "an active weight of at most " + Figures.exact(most);
    }

    private static double[] benchmark(Rules rules) {
        return rules.activeFrom("a limit on the active weights");
    }

    @Override
    public void state(Statement statement) {
        double[] benchmark = benchmark(statement.rules);
        String name = name();
        for (int i = 0; i < benchmark.length; i++) {
            statement.narrow(i, Figures.sum(benchmark[i], -most), Figures.sum(benchmark[i], most), name);
        }
    }

    @Override
    public void check(int asset, Audit audit) {
        double target = benchmark(audit.rules)[asset];
        double active = audit.weights[asset] - target;
        if (Audit.isAbove(Math.abs(active), most, Math.abs(target))) {
            String subject = "the active weight of " + audit.rules.name(asset) + " is";
            audit.breach(name(), subject, active, Math.copySign(most, active));
        }
    }

    @Override
    public String wayOut() {
        return "allow a larger active weight";
    }

    @Override
    public void bind(Bindings bindings) {
        double[] benchmark = benchmark(bindings.rules);
        for (int i : bindings.held) {
            double pressure = bindings.pressures[i];
            if (pressure != 0 && bindings.weights[i] == Figures.sum(benchmark[i], Math.copySign(most, pressure))) {
                bindings.asset(i, name());
            }
        }
    }

    @Override
    public Optional<String> blame(ConflictWording wording) {
        if (!wording.includesBounds()) {
            return Optional.empty();
        }
        double[] benchmark = benchmark(wording.rules);
        int forced = (int) IntStream.range(0, benchmark.length)
                .filter(i -> Math.abs(benchmark[i]) > most)
                .count();
        boolean isTelling = forced > 0 && wording.conflict.includesCount();
        return Optional.of(name() + " for each asset"
                + (isTelling ? ", which holds " + Figures.count(forced, "asset") + " of the benchmark" : ""));
    }

    /** Names an asset that cannot come near enough to the benchmark's weight, if there is one. */
    @Override
    public Optional<String> explain(ConflictWording wording) {
        Rules rules = wording.rules;
        double[] benchmark = benchmark(rules);
        Audit audit = new Audit(rules, new double[benchmark.length]);
        for (int i = 0; i < benchmark.length; i++) {
            audit.weights[i] = nearestAllowed(i, benchmark[i], rules);
            check(i, audit);
            if (!audit.breaches.isEmpty()) {
                return Optional.of(name() + " cannot be met: the benchmark has "
                        + Figures.beside(benchmark[i], audit.weights[i]) + " in " + rules.name(i)
                        + (rules.isExcluded(i)
                                ? ", which is excluded"
                                : ", whose bounds and buy-in allow nothing nearer than "
                                        + Figures.beside(audit.weights[i], benchmark[i])));
            }
        }
        return wording.explainWithout(others -> others.maxActive = null);
    }

    private static double nearestAllowed(int asset, double target, Rules rules) {
        double lower = rules.minWeight.weights()[asset];
        double upper = rules.maxWeight.weights()[asset];
        double buyIn = rules.buyIn.weights()[asset];
        double nearest = Double.POSITIVE_INFINITY;
        for (double weight : new double[] {0, target, lower, upper, buyIn, -buyIn}) {
            boolean isAllowed = lower <= weight && weight <= upper && (weight == 0 || Math.abs(weight) >= buyIn);
            nearest = isAllowed && Math.abs(weight - target) < Math.abs(nearest - target) ? weight : nearest;
        }
        return rules.isExcluded(asset) ? 0 : Double.isFinite(nearest) ? nearest : target;
    }
}
