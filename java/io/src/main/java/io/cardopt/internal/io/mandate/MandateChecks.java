package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Budget;
import java.util.List;

/** Finds the settings that have no effect without another, or contradict one. */
record MandateChecks(Mandate mandate, AssetTable table) {
    void run(boolean inputHasMeans, boolean inputHasRules, boolean hasBenchmarkWeights) {
        checkObjective(hasBenchmarkWeights);
        checkMeans(inputHasMeans || table.has(AssetMeaning.MEAN));
        checkWeights(inputHasRules);
        for (Setting setting : List.of(Setting.MAX_TURNOVER, Setting.MAX_TRADES, Setting.COST)) {
            boolean hasCurrent =
                    table.has(AssetMeaning.CURRENT) || mandate.current().isPresent();
            needs(
                    setting,
                    hasCurrent,
                    "the current weights: a column \"current\" in --assets, or an account's \"current\"");
        }
        needs(Setting.LIMIT, table.exists(), "--assets, a table with the limit's column");
        for (LimitText limit : mandate.limits()) {
            refuse(
                    table.resolve(limit).isActive() && !hasBenchmarkWeights,
                    "--limit \"" + limit + "\" needs the benchmark's holdings: --benchmark-weights"
                            + (mandate.has(Setting.BENCHMARK) ? ", in place of --benchmark" : ""));
        }
    }

    static String flag(Aim aim) {
        return "--objective " + Text.flagValue(aim);
    }

    private void checkObjective(boolean hasBenchmarkWeights) {
        Aim aim = mandate.aim();
        needsAim(Setting.CONFIDENCE, "an --objective of var, cvar, robust-var or robust-cvar");
        needsAim(Setting.RISK_AVERSION, flag(Aim.UTILITY));
        needsAim(Setting.BENCHMARK, flag(Aim.TRACKING));
        needsAim(Setting.RISK_FREE, flag(Aim.MAX_SHARPE));
        needsAim(Setting.MAX_VOLATILITY, flag(Aim.MAX_RETURN));
        refuse(
                aim == Aim.TRACKING && !mandate.has(Setting.BENCHMARK) && !hasBenchmarkWeights,
                flag(aim) + " needs --benchmark, a column or a file, or --benchmark-weights");
        refuse(
                mandate.has(Setting.MAX_VOLATILITY) && mandate.number(Setting.HOLDING_COST, 0) > 0,
                "--holding-cost does not go with --max-volatility");
        double confidence = mandate.number(Setting.CONFIDENCE, Universe.DEFAULT_CONFIDENCE);
        refuse(
                confidence <= 0.5 || confidence >= 1,
                "--confidence is " + confidence + ", but must be between 0.5 and 1, as 0.95 or 95% is");
    }

    private void checkMeans(boolean hasMeans) {
        String remedy = "mean returns: add --mean, or a column \"mean\" in --assets";
        needs(Setting.MIN_RETURN, hasMeans, remedy);
        refuse(!hasMeans && !mandate.aim().isVariance(), flag(mandate.aim()) + " needs " + remedy);
    }

    private void checkWeights(boolean inputHasRules) {
        double buyIn = mandate.number(Setting.BUY_IN, 0);
        double min = mandate.number(Setting.MIN_WEIGHT, 0);
        double max = mandate.number(Setting.MAX_WEIGHT, Double.POSITIVE_INFINITY);
        boolean shorts = mandate.hasShorts(table);
        refuse(min > max, "--min-weight " + min + " is above --max-weight " + max);
        refuse(
                buyIn > max && !shorts && !table.has(AssetMeaning.BUY_IN) && !table.has(AssetMeaning.MAX),
                "--buy-in " + buyIn + " is above --max-weight " + max + ", so no asset could be held");
        needs(
                Setting.MAX_GROSS,
                shorts || mandate.budget() == Budget.AT_MOST,
                "shorts: a negative --min-weight, or a negative \"min\" in --assets");
        boolean hasBuyIn = buyIn > 0 || min > 0 || table.has(AssetMeaning.BUY_IN) || inputHasRules;
        refuse(
                !hasBuyIn && mandate.count(Setting.MIN_ASSETS, 0) > 0,
                "--min-assets needs a buy-in, or any tiny weight would count as an asset: add --buy-in, or a column"
                        + " \"buy_in\" in --assets");
    }

    private void needsAim(Setting setting, String what) {
        needs(setting, setting.goesWith(mandate.aim()), what);
    }

    private void needs(Setting setting, boolean isMet, String what) {
        refuse(mandate.has(setting) && !isMet, setting.flag() + " needs " + what);
    }

    private static void refuse(boolean isWrong, String message) {
        if (isWrong) {
            throw new IllegalArgumentException(message);
        }
    }
}
