package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.text.Text;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a {@link Setting} cannot do without.
 *
 * @param complaint what follows the flag in a refusal
 * @param isOpen whether an account may supply it, so that the defaults of a batch need not
 */
record Need(Predicate<Situation> isMet, Function<Situation, String> complaint, boolean isOpen) {
    private static final String ADD_MEANS = "mean returns: add --mean, or a column \"mean\" in --assets";
    private static final String ADD_SHORTS = "shorts: a negative --min-weight, or a negative \"min\" in --assets";
    private static final String ADD_BENCHMARK = "--benchmark, a column or a file, or --benchmark-weights";
    private static final String ADD_SCENARIOS =
            "scenarios, which a covariance or a factor model does not have: give --prices, or --returns with a table or a .npy file";

    static final Need TABLE =
            of("--assets, a table with the limit's column", s -> s.table().exists());
    static final Need MEANS = of(ADD_MEANS, Situation::hasMeans);
    static final Need SCENARIOS = of(ADD_SCENARIOS, s -> s.sources().hasScenarios());
    static final Need SHORTS = of(ADD_SHORTS, Situation::hasShorts).open();
    static final Need FREE_GROSS =
            of(ADD_SHORTS, s -> s.hasShorts() || s.mandate().hasRoomForCash()).open();
    static final Need BENCHMARK = of(ADD_BENCHMARK, Situation::hasBenchmark);
    static final Need WHOLE_SHARES =
            of("--whole-shares", s -> s.mandate().has(Setting.WHOLE_SHARES)).open();

    static final Need HOLDINGS = of(
            "the current weights: --current, a column \"current\" in --assets, or an account's holdings",
            Situation::hasHoldings);

    static final Need CAPITAL = of(
                    "the account's value: --capital, or holdings in shares or values", Situation::hasCapital)
            .open();

    static final Need COSTS = of(
                    "something to pay: --cost, --trade-fee, or their columns in --assets",
                    s -> s.isStated(Setting.COST) || s.isStated(Setting.TRADE_FEE))
            .open();

    static final Need BUY_IN = of(
                    "a buy-in, or any tiny weight would count as an asset: add --buy-in, or a column \"buy_in\" in --assets",
                    s -> s.hasBuyIn() || s.mandate().count(Setting.MIN_ASSETS, 0) == 0)
            .open();

    static final Need NO_RATIO =
            new Need(s -> Scope.NO_RATIO.includes(s.mandate()), s -> Scope.NO_RATIO.complaint, true);

    static final Need NO_OTHER_CAP = new Need(
            s -> !s.mandate().has(Setting.MAX_VOLATILITY),
            s -> "does not go with --max-volatility: give one at a time",
            false);

    static final Need BENCHMARK_WEIGHTS = new Need(s -> s.sources().hasBenchmarkWeights(), Need::lackOfWeights, false);

    static final Need WEIGHTS_FOR_ACTIVE_LIMITS = new Need(
            s -> s.sources().hasBenchmarkWeights() || s.activeLimit().isEmpty(),
            s -> '"' + s.activeLimit().orElseThrow().toString() + "\" " + lackOfWeights(s),
            false);

    static final Need BENCHMARK_TO_TRACK = new Need(
            s -> s.hasBenchmark() || s.mandate().statedAim() != Aim.TRACKING,
            s -> "tracking needs " + ADD_BENCHMARK,
            false);

    static final Need MEANS_FOR_AIM = new Need(
            s -> s.hasMeans()
                    || s.mandate().aim().isVariance()
                    || s.mandate().aim().isOnScenarios(),
            s -> Text.flagValue(s.mandate().aim()) + " needs " + ADD_MEANS,
            false);

    static final Need SCENARIOS_FOR_AIM = new Need(
            s -> s.sources().hasScenarios() || !s.mandate().aim().isOnScenarios(),
            s -> Text.flagValue(s.mandate().aim()) + " needs " + ADD_SCENARIOS,
            false);

    static final Need NO_PARAMETRIC_LOSS = new Need(
            s -> !s.mandate().aim().isRiskMeasure(),
            s -> "does not go with --objective " + Text.flagValue(s.mandate().aim())
                    + ", which comes from the volatility and not from the scenarios; historical-cvar does",
            true);

    static final Need SHORTS_FOR_BUDGET = new Need(
            s -> s.hasShorts() || s.number(Setting.BUDGET, 1) > 0, s -> "of 0 or less needs " + ADD_SHORTS, true);

    static final Need PROBABILITY = new Need(
            s -> s.number(Setting.CONFIDENCE, 0) > 0.5 && s.number(Setting.CONFIDENCE, 0) < 1,
            s -> "is " + s.number(Setting.CONFIDENCE, 0) + ", but must be between 0.5 and 1, as 0.95 or 95% is",
            false);

    static final Need ROOM_FOR_BUY_IN = new Need(
            s -> s.number(Setting.BUY_IN, 0) <= s.number(Setting.MAX_WEIGHT, Double.POSITIVE_INFINITY)
                    || s.hasShorts()
                    || s.table().has(AssetMeaning.BUY_IN)
                    || s.table().has(AssetMeaning.MAX),
            s -> s.number(Setting.BUY_IN, 0) + " is above --max-weight " + s.number(Setting.MAX_WEIGHT, 0)
                    + ", so no asset could be held",
            false);

    private static Need of(String what, Predicate<Situation> isMet) {
        return new Need(isMet, situation -> "needs " + what, false);
    }

    private Need open() {
        return new Need(isMet, complaint, true);
    }

    private static String lackOfWeights(Situation situation) {
        return "needs the benchmark's holdings: --benchmark-weights"
                + (situation.mandate().has(Setting.BENCHMARK) ? ", in place of --benchmark" : "");
    }

    /** Returns the complaint unless it is met, or may yet be. */
    Optional<String> objection(Situation situation) {
        return isMet.test(situation) || (isOpen && situation.mandate().isDefaults())
                ? Optional.empty()
                : Optional.of(complaint.apply(situation));
    }
}
