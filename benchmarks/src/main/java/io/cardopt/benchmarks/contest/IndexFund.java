package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A row of reference/markets.csv, or the one generated case.
 *
 * @param folder the market's name in data/markets; empty if it is generated
 * @param flags the words of the command line
 * @param bestKnown the least tracking variance that is known
 * @param wasProven whether the row says that the release proves it
 */
public record IndexFund(String name, String folder, List<String> flags, double bestKnown, boolean wasProven) {
    static final IndexFund GENERATED =
            new IndexFund("track-90000-20000", "", List.of("--max-assets", "20000"), Double.NaN, false);

    private static final int GENERATED_ASSETS = 90_000;

    /** Returns the rows that need no rules but counts, buy-ins, turnover and active bands. */
    static List<IndexFund> references() {
        return ReferenceSet.table("markets.csv", "(track|bands|turnover|trades)-").stream()
                .map(row -> new IndexFund(
                        row[0],
                        row[1],
                        List.of(row[2].split(" ", -1)),
                        Double.parseDouble(row[3]),
                        row[5].startsWith("proven")))
                .toList();
    }

    static IndexFund named(String name) {
        return name.equals(GENERATED.name)
                ? GENERATED
                : references().stream()
                        .filter(fund -> fund.name.equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    public IndexedMarket market() {
        return folder.isEmpty() ? IndexedMarket.generate(GENERATED_ASSETS, 1) : IndexedMarket.read(files());
    }

    public int maxAssets() {
        return Integer.parseInt(valueOf("--max-assets"));
    }

    PortfolioProblem problem() {
        IndexedMarket market = market();
        PortfolioProblem problem = PortfolioProblem.of(market.risk());
        problem = problem.track(byName(problem, i -> market.index()[i]));
        for (int at = 0; at < flags.size(); at += 2) {
            String value = flags.get(at + 1);
            problem = switch (flags.get(at)) {
                case "--objective", "--benchmark-weights" -> problem;
                case "--assets" -> withTable(problem, value);
                case "--limit" -> withBand(problem, value, market.index());
                case "--max-assets" -> problem.maxAssets(Integer.parseInt(value));
                case "--max-trades" -> problem.maxTrades(Integer.parseInt(value));
                case "--buy-in" -> problem.buyIn(Double.parseDouble(value));
                case "--max-turnover" -> problem.maxTurnover(Double.parseDouble(value));
                default -> throw new IllegalArgumentException(name + " has the unknown flag " + flags.get(at));
            };
        }
        return problem;
    }

    private PortfolioProblem withTable(PortfolioProblem problem, String file) {
        PortfolioProblem grouped = problem.groups("sector", byName(problem, column("sector")::get));
        if (!file.equals("account.csv")) {
            return grouped;
        }
        List<String> current = column("current");
        return grouped.current(byName(problem, i -> current.get(i).isEmpty() ? 0 : Double.parseDouble(current.get(i))));
    }

    /** States a band such as "sector=*:active<=0.01" on the sectors' weights, as an earlier checkout may need it. */
    private PortfolioProblem withBand(PortfolioProblem stated, String limit, double[] index) {
        String rest = limit.substring("sector=*:active".length());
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

    private List<String> column(String heading) {
        return IndexedMarket.column(files().resolve(valueOf("--assets")), heading);
    }

    private String valueOf(String flag) {
        return flags.get(flags.indexOf(flag) + 1);
    }

    private Path files() {
        return ReferenceSet.SHARED.resolve("data/markets").resolve(folder);
    }
}
