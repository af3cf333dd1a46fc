package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskMeasure;
import io.cardopt.portfolio.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** An input and its table of assets, matched by name once, for any number of mandates and threads. */
public final class Universe {
    static final double DEFAULT_CONFIDENCE = 0.9;

    private final Input input;
    private final AssetTable table;
    private final Map<String, Double> benchmarkWeights;
    private final Roster roster;
    private final AssetFacts facts;
    private final Notes matching = new Notes();
    private final boolean inputHasRules;
    private final PortfolioProblem common;

    /** Refuses a table with a current weight of an asset that the input lacks. */
    public Universe(Input input, AssetTable table) {
        this(input, table, Map.of());
    }

    /** Takes a benchmark's weights too, by the input's own names. Empty ones are no benchmark. */
    public Universe(Input input, AssetTable table, Map<String, Double> benchmarkWeights) {
        this.benchmarkWeights = benchmarkWeights;
        this.input = input;
        this.table = table;
        roster = new Roster(input);
        facts = new AssetFacts(table, input, roster, matching);
        PortfolioProblem bare = PortfolioProblem.of(withMeans(input.risk(), table, facts));
        PortfolioProblem stated = input.rules().apply(bare);
        inputHasRules = !stated.equals(bare);
        PortfolioProblem described = facts.addColumnsTo(stated, facts.further())
                .exclude(benchmark().stream().toList());
        common = benchmarkWeights.isEmpty() ? described : described.benchmark(benchmarkWeights);
    }

    private static RiskModel withMeans(RiskModel risk, AssetTable table, AssetFacts facts) {
        return table.has(AssetMeaning.MEAN) ? risk.withMean(facts.means(risk.mean())) : risk;
    }

    public Input input() {
        return input;
    }

    /** Returns the names of all that can be held, which a benchmark cannot. */
    public List<String> assets() {
        List<String> names = input.risk().names();
        return names.subList(0, names.size() - (input.hasBenchmark() ? 1 : 0));
    }

    public Optional<String> benchmark() {
        return input.hasBenchmark() ? Optional.of(input.risk().names().get(assets().size())) : Optional.empty();
    }

    /** Returns the holdings of a benchmark that was given as weights; otherwise none. */
    public Map<String, Double> benchmarkWeights() {
        return benchmarkWeights;
    }

    /** Returns their sum in each group of a column. */
    public Map<String, Double> benchmarkWeights(String column) {
        return facts.byGroup(column, benchmarkWeights);
    }

    /** Checks the mandate, and returns its problem. */
    public PortfolioProblem problem(Mandate mandate) {
        mandate.check(table, input.risk().mean().isPresent(), inputHasRules, !benchmarkWeights.isEmpty());
        return aim(mandate, trading(mandate, limits(mandate, weights(mandate, common))));
    }

    /** Throws {@link IllegalArgumentException}, with what is lacking, unless the mandate's portfolio has orders. */
    public void requireOrders(Mandate mandate) {
        throw new IllegalArgumentException("--orders needs the account's value and the prices of the assets");
    }

    private PortfolioProblem weights(Mandate mandate, PortfolioProblem stated) {
        PortfolioProblem problem = stated.budget(mandate.budget())
                .maxAssets(mandate.maxAssets())
                .minAssets(mandate.count(Setting.MIN_ASSETS, 0));
        problem = perAsset(mandate, Setting.BUY_IN, AssetMeaning.BUY_IN, problem, PortfolioProblem::buyIn);
        problem = perAsset(mandate, Setting.MIN_WEIGHT, AssetMeaning.MIN, problem, PortfolioProblem::minWeight);
        problem = perAsset(mandate, Setting.MAX_WEIGHT, AssetMeaning.MAX, problem, PortfolioProblem::maxWeight);
        problem = mandate.has(Setting.MAX_GROSS) ? problem.maxGross(mandate.number(Setting.MAX_GROSS, 0)) : problem;
        return mandate.has(Setting.MIN_RETURN) ? problem.minReturn(mandate.number(Setting.MIN_RETURN, 0)) : problem;
    }

    /** A cell overrides the flag, and the flag what the input states. */
    private PortfolioProblem perAsset(
            Mandate mandate,
            Setting flag,
            AssetMeaning column,
            PortfolioProblem problem,
            BiFunction<PortfolioProblem, double[], PortfolioProblem> rule) {
        if (!mandate.has(flag) && !table.has(column)) {
            return problem;
        }
        if (inputHasRules && !mandate.has(flag) && (column == AssetMeaning.BUY_IN || column == AssetMeaning.MAX)) {
            facts.requireAll(column, "the column replaces what --mv states, so fill it or add " + flag.flag());
        }
        double otherwise = mandate.number(flag, column == AssetMeaning.MAX ? Double.POSITIVE_INFINITY : 0);
        return rule.apply(problem, facts.values(column, otherwise));
    }

    /** The exclusions come first, as an excluded asset needs no exposure. */
    private PortfolioProblem limits(Mandate mandate, PortfolioProblem stated) {
        List<String> excluded = excluded(mandate);
        PortfolioProblem problem = excluded.isEmpty() ? stated : stated.exclude(excluded);
        List<AssetColumn> unlisted = mandate.limits().stream()
                .map(table::columnOf)
                .filter(column -> !facts.further().contains(column))
                .toList();
        problem = facts.addColumnsTo(problem, unlisted);
        for (LimitText limit : mandate.limits()) {
            try {
                problem = problem.limit(table.resolve(limit).toString());
            } catch (IllegalArgumentException e) {
                // The library's message begins with the word "limit".
                throw new IllegalArgumentException("--" + e.getMessage(), e);
            }
        }
        return problem;
    }

    private List<String> excluded(Mandate mandate) {
        return mandate.exclusions().stream()
                .flatMap(list -> roster.listed(Setting.EXCLUDE.flag(), list))
                .toList();
    }

    private PortfolioProblem trading(Mandate mandate, PortfolioProblem stated) {
        Optional<Map<String, Double>> current = mandate.current()
                .map(weights -> roster.weights("current", weights))
                .or(facts::current);
        if (current.isEmpty()) {
            return stated;
        }
        PortfolioProblem problem =
                stated.current(current.get()).maxTrades(mandate.count(Setting.MAX_TRADES, Integer.MAX_VALUE));
        problem = perAsset(mandate, Setting.COST, AssetMeaning.COST, problem, PortfolioProblem::tradingCost);
        return mandate.has(Setting.MAX_TURNOVER)
                ? problem.maxTurnover(mandate.number(Setting.MAX_TURNOVER, 0))
                : problem;
    }

    private PortfolioProblem aim(Mandate mandate, PortfolioProblem stated) {
        PortfolioProblem problem = stated.holdingCost(mandate.number(Setting.HOLDING_COST, 0));
        return switch (mandate.aim()) {
            case MIN_VARIANCE -> problem;
            case TRACKING ->
                benchmarkWeights.isEmpty()
                        ? problem.track(benchmark()
                                .orElseThrow(
                                        () -> new IllegalArgumentException("the input was read without --benchmark")))
                        : problem.track(benchmarkWeights);
            case UTILITY -> problem.maximizeUtility(mandate.number(Setting.RISK_AVERSION, 1));
            case MAX_SHARPE -> problem.maximizeSharpe(mandate.number(Setting.RISK_FREE, 0));
            case MAX_RETURN -> problem.maximizeReturn(mandate.number(Setting.MAX_VOLATILITY, Double.POSITIVE_INFINITY));
            case VAR, CVAR, ROBUST_VAR, ROBUST_CVAR ->
                problem.minimizeRisk(
                        RiskMeasure.valueOf(mandate.aim().name()),
                        mandate.number(Setting.CONFIDENCE, DEFAULT_CONFIDENCE));
        };
    }

    /** Returns what the rows of {@link PortfolioProblem#certify} stand for. */
    public RowNames rows(Mandate mandate) {
        List<String> limits = mandate.limits().stream()
                .filter(limit -> !limit.isCount())
                .map(table::resolve)
                .flatMap(limit -> limit.group().equals("*")
                        ? facts.labels(limit.column()).map(group -> limit.on(limit.column(), group))
                        : Stream.of(limit))
                .map(LimitText::toString)
                .toList();
        return new RowNames(
                inputHasRules || mandate.has(Setting.MIN_RETURN),
                limits,
                mandate.has(Setting.MAX_GROSS),
                mandate.has(Setting.MAX_TURNOVER));
    }

    /** Returns the further columns that are meant as groups: those with such a limit, and texts that repeat. */
    public List<String> groupings(Mandate mandate) {
        Stream<String> limited = mandate.limits().stream()
                .filter(limit -> !limit.group().isEmpty())
                .map(limit -> table.resolve(limit).column());
        Stream<String> repeating = facts.further().stream()
                .filter(column -> !column.isNumeric())
                .map(AssetColumn::name)
                .filter(facts::repeats);
        return Stream.concat(limited, repeating).distinct().toList();
    }

    /** Returns the further columns that hold numbers, each with the values by asset. */
    public Map<String, Map<String, Double>> exposures() {
        return facts.exposures();
    }

    /** Returns what a user should know of how the table and the mandate are taken. */
    public List<String> notes(Mandate mandate) {
        UseNotes use = new UseNotes(mandate, table, facts);
        boolean annualMeans = table.hasMeans() && input.risk().periodsPerYear().isPresent();
        return Stream.of(
                        matching.lines().stream(),
                        UseNotes.when(
                                annualMeans, "the column \"mean\" of --assets is taken as annual, like the flags"),
                        new SizeNotes(mandate, table, input.risk()).onColumns(),
                        notesOnRules(mandate).stream(),
                        groupings(mandate).stream().flatMap(use::onLookalikes))
                .flatMap(notes -> notes)
                .toList();
    }

    /** Returns those of the {@link #notes} that the rules of one account can add to the notes of its defaults. */
    public List<String> notesOnRules(Mandate mandate) {
        UseNotes use = new UseNotes(mandate, table, facts);
        return Stream.of(
                        use.onIdleColumns(),
                        new SizeNotes(mandate, table, input.risk()).onSettings(),
                        use.onUngrouped(excluded(mandate)),
                        benchmarkWeights.isEmpty() ? Stream.<String>empty() : use.onColumnsNamedActive())
                .flatMap(notes -> notes)
                .toList();
    }
}
