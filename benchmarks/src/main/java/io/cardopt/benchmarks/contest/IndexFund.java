package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A row of reference/markets.csv, or one of two further cases.
 *
 * @param folder the market's name in data/markets; empty if it is generated
 * @param flags the words of the command line
 * @param bestKnown the best objective that is known, if any
 * @param wasProven whether the row says that the release proves it
 */
public record IndexFund(String name, String folder, List<String> flags, double bestKnown, boolean wasProven) {
    static final IndexFund GENERATED =
            new IndexFund("track-90000-20000", "", List.of("--max-assets", "20000"), Double.NaN, false);

    static final IndexFund HIGHEST_RETURN = new IndexFund(
            "return-3000-200",
            "3000",
            List.of(("--objective max-return --assets account.csv --limit sector=*:active<=0.01"
                            + " --limit sector=*:active>=-0.01 --max-assets 200 --max-turnover 0.4 --max-tracking-error 0.02")
                    .split(" ", -1)),
            Double.NaN,
            false);

    private static final int GENERATED_ASSETS = 90_000;
    private static final String BAND = "sector=*:active";

    /** Returns the rows that need no rules but counts, buy-ins, turnover and active bands. */
    static List<IndexFund> references() {
        return rows("(track|bands|turnover|trades)-");
    }

    /** Returns those with minimum trades, fees, sides or whole shares, which a released checkout cannot state. */
    static List<IndexFund> withOrders() {
        return rows("(tickets|neutral|shares)-");
    }

    private static List<IndexFund> rows(String pattern) {
        return ReferenceSet.table("markets.csv", pattern).stream()
                .map(row -> new IndexFund(
                        row[0],
                        row[1],
                        List.of(row[2].split(" ", -1)),
                        Double.parseDouble(row[3]),
                        row.length > 5 && row[5].startsWith("proven")))
                .toList();
    }

    static IndexFund named(String name) {
        return Stream.of(List.of(GENERATED, HIGHEST_RETURN), references(), withOrders())
                .flatMap(List::stream)
                .filter(fund -> fund.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    public IndexedMarket market() {
        return folder.isEmpty() ? IndexedMarket.generate(GENERATED_ASSETS, 1) : IndexedMarket.read(files());
    }

    /** Returns the number that follows a flag, or a default. */
    public double number(String flag, double absent) {
        return flags.contains(flag) ? Double.parseDouble(valueOf(flag)) : absent;
    }

    public boolean isMaximized() {
        return flags.contains("--objective") && !valueOf("--objective").equals("tracking");
    }

    /** Returns a column of the assets' table, with an empty cell as zero. */
    public double[] numbers(String heading) {
        return column(heading).stream()
                .mapToDouble(cell -> cell.isEmpty() ? 0 : Double.parseDouble(cell))
                .toArray();
    }

    public boolean hasCurrent() {
        return flags.contains("account.csv");
    }

    /** Returns how far a sector's weight may be from the index's. Every case with such limits has both sides alike. */
    public double band() {
        return flags.contains("--limit")
                ? Math.abs(Double.parseDouble(valueOf("--limit").substring(BAND.length() + 2)))
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the case without a flag that takes no value. */
    IndexFund without(String flag) {
        return new IndexFund(
                name, folder, flags.stream().filter(word -> !word.equals(flag)).toList(), bestKnown, false);
    }

    public PortfolioProblem problem() {
        IndexedMarket market = market();
        PortfolioProblem problem = objective(market);
        for (int at = 0; at < flags.size(); at++) {
            String flag = flags.get(at);
            problem = switch (flag) {
                case "--whole-shares" -> problem.wholeShares();
                case "--objective", "--benchmark-weights", "--risk-aversion" -> {
                    at++;
                    yield problem;
                }
                case "--assets" -> withTable(problem, flags.get(++at));
                case "--limit" -> withBand(problem, flags.get(++at), market.index());
                default -> withRule(problem, flag, Double.parseDouble(flags.get(++at)));
            };
        }
        return problem;
    }

    private PortfolioProblem objective(IndexedMarket market) {
        PortfolioProblem problem =
                PortfolioProblem.of(isMaximized() ? market.risk().withMean(numbers("mean")) : market.risk());
        Map<String, Double> index = byName(problem, i -> market.index()[i]);
        if (!isMaximized()) {
            return problem.track(index);
        }
        return flags.contains("--risk-aversion")
                ? problem.maximizeUtility(number("--risk-aversion", 0))
                : problem.maximizeReturn(Double.POSITIVE_INFINITY).benchmark(index);
    }

    private PortfolioProblem withRule(PortfolioProblem problem, String flag, double value) {
        return switch (flag) {
            case "--max-assets" -> problem.maxAssets((int) value);
            case "--max-longs" -> problem.maxLongs((int) value);
            case "--max-shorts" -> problem.maxShorts((int) value);
            case "--max-trades" -> problem.maxTrades((int) value);
            case "--buy-in" -> problem.buyIn(value);
            case "--min-weight" -> problem.minWeight(value);
            case "--max-weight" -> problem.maxWeight(value);
            case "--max-gross" -> problem.maxGross(value);
            case "--budget" -> problem.budget(value);
            case "--max-cash" -> problem.maxCash(value);
            case "--max-turnover" -> problem.maxTurnover(value);
            case "--max-tracking-error" -> problem.maxTrackingError(value);
            case "--min-trade" -> problem.minTrade(value);
            case "--trade-fee" -> problem.tradeFee(value);
            case "--cost" -> problem.tradingCost(value);
            case "--capital" -> withPrices(problem.capital(value));
            default -> throw new IllegalArgumentException(name + " has the unknown flag " + flag);
        };
    }

    private PortfolioProblem withPrices(PortfolioProblem problem) {
        double[] prices = numbers("price");
        return problem.prices(byName(problem, i -> prices[i]));
    }

    private PortfolioProblem withTable(PortfolioProblem problem, String file) {
        PortfolioProblem grouped = problem.groups("sector", byName(problem, column("sector")::get));
        if (!file.equals("account.csv")) {
            return grouped;
        }
        double[] current = numbers("current");
        return grouped.current(byName(problem, i -> current[i]));
    }

    /** States a band such as "sector=*:active<=0.01" on the sectors' weights, as an earlier checkout may need it. */
    private PortfolioProblem withBand(PortfolioProblem stated, String limit, double[] index) {
        String rest = limit.substring(BAND.length());
        List<String> sectors = column("sector");
        Map<String, Double> ofIndex = new TreeMap<>();
        for (int i = 0; i < index.length; i++) {
            ofIndex.merge(sectors.get(i), index[i], Double::sum);
        }
        PortfolioProblem problem = stated;
        for (Map.Entry<String, Double> sector : ofIndex.entrySet()) {
            double edge = sector.getValue() + Double.parseDouble(rest.substring(2));
            problem = problem.limit("sector=" + sector.getKey() + ":weight" + rest.substring(0, 2) + edge);
        }
        return problem;
    }

    private static <T> Map<String, T> byName(PortfolioProblem problem, IntFunction<T> valueOfAsset) {
        Map<String, T> values = new HashMap<>();
        problem.risk().names().forEach(asset -> values.put(asset, valueOfAsset.apply(values.size())));
        return values;
    }

    public List<String> column(String heading) {
        return IndexedMarket.column(files().resolve(valueOf("--assets")), heading);
    }

    private String valueOf(String flag) {
        return flags.get(flags.indexOf(flag) + 1);
    }

    private Path files() {
        return ReferenceSet.SHARED.resolve("data/markets").resolve(folder);
    }
}
