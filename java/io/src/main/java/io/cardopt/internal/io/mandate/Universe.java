package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An input and its table of assets, matched by name once, for any number of mandates and threads. */
public final class Universe {
    private final Input input;
    private final AssetTable table;
    private final Map<String, Double> benchmarkWeights;
    private final Roster roster;
    private final AssetFacts facts;
    private final Notes matching = new Notes();
    private final Optional<Positions> holdings;
    private final Sources sources;
    private final PortfolioProblem common;

    /** Refuses a table with a current weight of an asset that the input lacks. */
    public Universe(Input input, AssetTable table) {
        this(input, table, Map.of(), Optional.empty());
    }

    /** Takes a benchmark's weights and the holdings of a file too, by the input's own names. Empty weights are none. */
    public Universe(Input input, AssetTable table, Map<String, Double> benchmarkWeights, Optional<Positions> holdings) {
        this.holdings = holdings;
        this.benchmarkWeights = benchmarkWeights;
        this.input = input;
        this.table = table;
        roster = new Roster(input);
        facts = new AssetFacts(table, input, roster, matching);
        PortfolioProblem bare = PortfolioProblem.of(withMeans(input.risk(), table, facts));
        PortfolioProblem stated = input.rules().apply(bare);
        sources = new Sources(
                input.risk().mean().isPresent(),
                input.risk().scenarioCount() > 0,
                !stated.equals(bare),
                !benchmarkWeights.isEmpty(),
                holdings.isPresent(),
                holdings.filter(held -> !held.areWeights()).isPresent());
        if (holdings.isPresent() && table.has(AssetMeaning.CURRENT)) {
            matching.add("--current takes the place of the column \"current\" of --assets");
        }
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

    /** Returns the holdings of {@code --current}. */
    public Optional<Positions> holdings() {
        return holdings;
    }

    AssetFacts facts() {
        return facts;
    }

    Roster roster() {
        return roster;
    }

    /** Returns the assets that a setting lists. */
    List<String> named(Mandate mandate, Setting setting) {
        return mandate.names(setting).stream()
                .flatMap(list -> roster.listed(setting.flag(), list))
                .toList();
    }

    /** Checks the mandate, and returns its problem. */
    public PortfolioProblem problem(Mandate mandate) {
        Situation situation = situation(mandate);
        situation.check();
        return new Terms(this, situation, new Valuer(this, situation).value()).applyTo(common);
    }

    /** Throws {@link IllegalArgumentException}, with what is lacking, unless the mandate's portfolio has orders. */
    public void requireOrders(Mandate mandate) {
        Situation situation = situation(mandate);
        Need.CAPITAL.objection(situation).ifPresent(complaint -> {
            throw new IllegalArgumentException("--orders " + complaint);
        });
        new Valuer(this, situation).value().requirePrices("--orders");
    }

    private Situation situation(Mandate mandate) {
        return new Situation(mandate, table, sources);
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
        Situation situation = situation(mandate);
        UseNotes use = new UseNotes(situation, facts);
        boolean annualMeans = table.hasMeans() && input.risk().periodsPerYear().isPresent();
        return Stream.of(
                        matching.lines().stream(),
                        UseNotes.when(
                                annualMeans, "the column \"mean\" of --assets is taken as annual, like the flags"),
                        new SizeNotes(situation, input.risk()).onColumns(),
                        notesOnRules(mandate).stream(),
                        groupings(mandate).stream().flatMap(use::onLookalikes))
                .flatMap(notes -> notes)
                .toList();
    }

    /** Returns those of the {@link #notes} that the rules of one account can add to the notes of its defaults. */
    public List<String> notesOnRules(Mandate mandate) {
        Situation situation = situation(mandate);
        UseNotes use = new UseNotes(situation, facts);
        return Stream.of(
                        use.onIdleColumns(),
                        new SizeNotes(situation, input.risk()).onSettings(),
                        ScenarioNotes.of(mandate, input.risk()),
                        onHoldings(situation),
                        new Locks(situation, facts).notes(),
                        use.onFeesFromBudget(),
                        use.onUngrouped(named(mandate, Setting.EXCLUDE)),
                        benchmarkWeights.isEmpty() ? Stream.<String>empty() : use.onColumnsNamedActive())
                .flatMap(notes -> notes)
                .toList();
    }

    /**
     * The holdings of the defaults need not be any account's. Those that cannot be valued are an error of the problem.
     */
    private Stream<String> onHoldings(Situation situation) {
        try {
            return situation.mandate().isDefaults()
                    ? Stream.empty()
                    : new Valuer(this, situation).value().notes().stream();
        } catch (IllegalArgumentException e) {
            return Stream.empty();
        }
    }
}
