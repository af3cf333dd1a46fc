package io.cardopt.internal.io.mandate;

import static io.cardopt.internal.io.mandate.Definition.takes;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.PortfolioProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * All that a {@link Mandate} can state. Each entry is a flag, a key of an account and a column on Spark, and a new rule
 * needs nothing but its entry. They are listed in the help, checked and applied in this order.
 */
public enum Setting {
    MAX_ASSETS(takes(Kind.POSITIVE_COUNT, "K", "Hold at most K assets.")
            .setsCount(PortfolioProblem::maxAssets)
            .suitsEveryMethod()),
    MIN_ASSETS(takes(Kind.COUNT, "K", "Hold at least K assets. It needs a buy-in, or whole shares.")
            .needs(Need.BUY_IN)
            .setsCount(PortfolioProblem::minAssets)),
    MAX_LONGS(takes(Kind.COUNT, "N", "At most N weights are above 0.").setsCount(PortfolioProblem::maxLongs)),
    MAX_SHORTS(takes(Kind.COUNT, "N", "At most N weights are below 0.")
            .needs(Need.SHORTS)
            .setsCount(PortfolioProblem::maxShorts)),
    BUY_IN(takes(Kind.NONNEGATIVE, "W", "Each weight, long or short, is 0 or at least W in size.")
            .sized(Size.WEIGHT)
            .needs(Need.ROOM_FOR_BUY_IN)
            .columns(Column.nonnegative(AssetMeaning.BUY_IN).replacingInput())
            .setsEach(0, PortfolioProblem::buyIn)
            .suitsEveryMethod()),
    MAX_WEIGHT(
            takes(Kind.NONNEGATIVE, "W", "No weight is above W. Any weight or rate may be written as 0.15 or as 15%.")
                    .sized(Size.WEIGHT)
                    .columns(Column.numbers(AssetMeaning.MAX).replacingInput())
                    .setsEach(Double.POSITIVE_INFINITY, PortfolioProblem::maxWeight)
                    .suitsEveryMethod()),
    MIN_WEIGHT(takes(
                    Kind.NUMBER,
                    "W",
                    "No weight is below W (default 0). A negative W allows shorts, and a positive one"
                            + " holds every asset.")
            .sized(Size.WEIGHT)
            .notAbove(MAX_WEIGHT)
            .columns(Column.numbers(AssetMeaning.MIN))
            .setsEach(0, PortfolioProblem::minWeight)
            .suitsEveryMethod()),
    LARGE_HOLDINGS(takes(Kind.PAIR, "W:S", "The weights above W add up to at most S, as in 0.05:0.40.")
            .sized(Size.WEIGHT)
            .setsPair(PortfolioProblem::largeHoldings)),
    MAX_GROSS(takes(Kind.NONNEGATIVE, "G", "The sizes of the weights add up to at most G.")
            .sized(Size.TOTAL)
            .needs(Need.FREE_GROSS)
            .setsNumber(PortfolioProblem::maxGross)),
    MIN_RETURN(takes(Kind.NUMBER, "R", "The mean return is at least R.")
            .sized(Size.RATE)
            .needs(Need.MEANS)
            .setsNumber(PortfolioProblem::minReturn)
            .suitsEveryMethod()),
    BUDGET(takes(
                    Kind.BUDGET,
                    "B",
                    "The weights add up to 1 (full, the default), to at most 1 (at-most), or to the number"
                            + " B: 0 is market neutral.")
            .sized(Size.TOTAL)
            .needs(Need.SHORTS_FOR_BUDGET)
            .sets((problem, terms) -> terms.withBudget(problem))
            .suitsEveryMethod()),
    MAX_CASH(takes(
                    Kind.NUMBER,
                    "W",
                    "At most W of the budget stays in cash (default: --min-cash, plus 0.01 with"
                            + " --whole-shares; no limit with --budget at-most).")
            .sized(Size.WEIGHT)
            .setsNumber(PortfolioProblem::maxCash)),
    MIN_CASH(takes(
                    Kind.NUMBER,
                    "W",
                    "At least W of the budget stays in cash (default 0). Alone it keeps just W; for a"
                            + " range add --max-cash.")
            .sized(Size.WEIGHT)
            .notAbove(MAX_CASH)
            .setsNumber(PortfolioProblem::minCash)),
    /** It comes before the limits, as an excluded asset needs no exposure. */
    EXCLUDE(takes(Kind.NAMES, "A,B", "Do not hold these assets. Repeatable.")
            .sets((problem, terms) -> problem.exclude(terms.excluded()))
            .suitsEveryMethod()),
    LIMIT(takes(
                    Kind.LIMIT,
                    "RULE",
                    "Such as \"sector=Tech:weight<=0.3\", \"sector=*:count<=3\" or \"beta>=0.9\"; less the"
                            + " benchmark's, \"sector=*:active<=0.01\" or \"beta:active<=0.05\". Repeatable.")
            .needs(Need.TABLE, Need.WEIGHTS_FOR_ACTIVE_LIMITS)
            .sets((problem, terms) -> terms.withLimits(problem))
            .suitsEveryMethod()),
    MAX_ACTIVE(takes(Kind.NONNEGATIVE, "W", "Each weight is within W of that in --benchmark-weights.")
            .sized(Size.WEIGHT)
            .needs(Need.BENCHMARK_WEIGHTS)
            .setsNumber(PortfolioProblem::maxActive)
            .suitsEveryMethod()),
    MAX_VOLATILITY(takes(Kind.POSITIVE, "V", "The volatility is at most V, under any objective but max-sharpe.")
            .sized(Size.RATE)
            .within(Scope.NO_RATIO)
            .setsNumber(PortfolioProblem::maxVolatility)),
    MAX_TRACKING_ERROR(
            takes(Kind.POSITIVE, "E", "The tracking error is at most E, likewise. Give this or --max-volatility.")
                    .sized(Size.RATE)
                    .needs(Need.NO_RATIO, Need.NO_OTHER_CAP, Need.BENCHMARK)
                    .setsNumber(PortfolioProblem::maxTrackingError)),
    MAX_CVAR(takes(
                    Kind.NUMBER,
                    "C",
                    "The historical CVaR at --confidence is at most C for one period; it is never annualised. Not under"
                            + " max-sharpe, var, cvar or their robust forms.")
            .sized(Size.RATE)
            .needs(Need.SCENARIOS, Need.NO_RATIO, Need.NO_PARAMETRIC_LOSS)
            .sets((problem, terms) -> terms.withCvarLimit(problem))),
    /** The {@link Valuation} applies it, as the holdings imply one too. */
    CAPITAL(takes(
                    Kind.AMOUNT,
                    "C",
                    "The account's value (default: that of --current, with its cash). More is a deposit,"
                            + " and less a withdrawal.")
            .columns(Column.onDemand(AssetMeaning.PRICE).needing(Need.CAPITAL))
            .suitsEveryMethod()),
    WHOLE_SHARES(takes(Kind.SWITCH, "", "Trade whole shares, or whole lots. An odd lot may stay or be sold whole.")
            .needs(Need.CAPITAL)
            .columns(Column.onDemand(AssetMeaning.LOT).needing(Need.WHOLE_SHARES))
            .sets((problem, terms) -> terms.withLots(problem).wholeShares())),
    LOCKED(takes(Kind.NAMES, "A,B", "Do not trade these assets. Repeatable.")
            .needs(Need.HOLDINGS)
            .columns(Column.onDemand(AssetMeaning.LOCKED).needing(Need.HOLDINGS))
            .sets((problem, terms) -> terms.withLocks(problem))
            .suitsEveryMethod()),
    MAX_TURNOVER(takes(Kind.NONNEGATIVE, "T", "The sizes of the trades from the current weights add up to at most T.")
            .sized(Size.TOTAL)
            .needs(Need.HOLDINGS)
            .setsNumber(PortfolioProblem::maxTurnover)),
    MAX_TRADES(takes(Kind.COUNT, "N", "Change at most N of the current weights.")
            .needs(Need.HOLDINGS)
            .setsCount(PortfolioProblem::maxTrades)),
    MIN_TRADE(
            takes(Kind.NONNEGATIVE, "W", "Each trade is 0 or at least W in size, but a position may always be closed.")
                    .sized(Size.WEIGHT)
                    .needs(Need.HOLDINGS)
                    .columns(Column.ofTrades(AssetMeaning.MIN_TRADE))
                    .setsEach(0, PortfolioProblem::minTrade)),
    COST(takes(Kind.NONNEGATIVE, "C", "Each unit of weight that is bought or sold costs C.")
            .sized(Size.RATE)
            .needs(Need.HOLDINGS)
            .columns(
                    Column.ofTrades(AssetMeaning.COST),
                    Column.ofTrades(AssetMeaning.BUY_COST),
                    Column.ofTrades(AssetMeaning.SELL_COST))
            .sets((problem, terms) ->
                    problem.tradingCost(terms.costs(AssetMeaning.BUY_COST), terms.costs(AssetMeaning.SELL_COST)))),
    TRADE_FEE(takes(Kind.NONNEGATIVE, "F", "Each trade costs F, in the unit of --cost: a fee of 5 on 50,000 is 0.0001.")
            .sized(Size.FEE)
            .needs(Need.HOLDINGS)
            .columns(Column.ofTrades(AssetMeaning.TRADE_FEE))
            .setsEach(0, PortfolioProblem::tradeFee)),
    COSTS_FROM_BUDGET(
            takes(Kind.SWITCH, "", "Pay costs and fees out of the portfolio, and do not charge the objective.")
                    .needs(Need.HOLDINGS, Need.COSTS)
                    .sets((problem, terms) -> problem.costsFromBudget())),
    BENCHMARK(takes(Kind.NAME, "NAME|F", "A benchmark as a series: a column of the input, or a file.")
            .within(Scope.RELATIVE)
            .sets((problem, terms) -> problem.benchmark(terms.series()))
            .suitsEveryMethod()),
    OBJECTIVE(takes(
                    Kind.AIM,
                    "NAME",
                    "min-variance (the default), utility, tracking, max-sharpe, max-return; a multiple"
                            + " of the volatility less the mean return: var, cvar, robust-var, robust-cvar; or a measure on the scenarios, never annualised: historical-cvar, mad, semivariance, cdar, max-drawdown.")
            .needs(Need.BENCHMARK_TO_TRACK, Need.MEANS_FOR_AIM, Need.SCENARIOS_FOR_AIM)
            .sets((problem, terms) -> terms.withObjective(problem))
            .suitsEveryMethod()),
    ACTIVE(takes(
                    Kind.SWITCH,
                    "",
                    "Apply the objective and --max-cvar to the weights less the benchmark's. max-sharpe is then the"
                            + " information ratio.")
            .within(Scope.NOT_TRACKING)
            .needs(Need.BENCHMARK)
            .sets((problem, terms) -> problem.active())
            .suitsEveryMethod()),
    RISK_AVERSION(takes(Kind.AMOUNT, "A", "utility is the mean return less A times the variance (default 1).")
            .within(Scope.UTILITY)
            .suitsEveryMethod()),
    RISK_FREE(takes(Kind.NUMBER, "R", "The risk-free return of max-sharpe (default 0).")
            .sized(Size.RATE)
            .within(Scope.SHARPE_RATIO)
            .suitsEveryMethod()),
    CONFIDENCE(takes(
                    Kind.NUMBER,
                    "B",
                    "The confidence of var, cvar and their robust forms (default 0.9), and of the tails of scenarios (default 0.95).")
            .within(Scope.RISK_MEASURE)
            .needs(Need.PROBABILITY)
            .suitsEveryMethod()),
    HOLDING_COST(takes(Kind.NONNEGATIVE, "RHO", "Each asset that is held costs RHO.")
            .setsNumber(PortfolioProblem::holdingCost)
            .suitsEveryMethod());

    @SuppressWarnings("ImmutableEnumChecker") // Nothing changes it once its entry is made.
    final Definition definition;

    private final String flag;

    Setting(Definition definition) {
        this.definition = definition;
        flag = "--" + Text.flagValue(this);
    }

    /** Finds a setting by a name such as "--max-assets", "max-assets" or "max_assets". */
    public static Optional<Setting> named(String name) {
        String flag = (name.startsWith("--") ? name : "--" + name).replace('_', '-');
        return Arrays.stream(values()).filter(s -> s.flag().equals(flag)).findFirst();
    }

    public String flag() {
        return flag;
    }

    /** Returns what the help calls its value. */
    public String label() {
        return definition.label;
    }

    public String help() {
        List<String> names =
                columns().stream().map(column -> Text.name(column.meaning())).toList();
        return definition.help + (names.isEmpty() ? "" : " In --assets: " + String.join(", ", names) + ".");
    }

    /** Returns whether its flag takes no value, and an account gives true or false. */
    public boolean isSwitch() {
        return definition.kind == Kind.SWITCH;
    }

    /** Returns whether a further value is added to the earlier ones, and does not replace them. */
    public boolean isRepeatable() {
        return definition.kind == Kind.NAMES || definition.kind == Kind.LIMIT;
    }

    List<Column> columns() {
        return definition.columns;
    }

    Object parse(String text) {
        try {
            return definition.kind.parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + flag() + "': " + e.getMessage(), e);
        }
    }
}
