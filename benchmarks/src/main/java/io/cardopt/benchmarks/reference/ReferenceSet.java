package io.cardopt.benchmarks.reference;

import io.cardopt.internal.io.Inputs;
import io.cardopt.internal.io.MvInstance;
import io.cardopt.portfolio.Budget;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The sets of cases with known values, read from the folder that the property {@code cardopt.shared} names. */
public enum ReferenceSet {
    /** Frangioni and Gentile's instances with a count limit, no buy-ins and a budget of at most 1. */
    MV_CARDINALITY,
    /** The same instances as their authors state them: buy-ins, a full budget and no count limit. */
    MV_BUY_IN,
    /** OR-Library's five markets with at most ten assets of at least 1% each. */
    ORLIB,
    /** Least variance on 476 stocks. */
    SP500,
    /** Least variance on 2,196 stocks. */
    NASDAQ,
    /** OR-Library's frontiers, which have no count limit. */
    FRONTIERS;

    public static final Path SHARED = Path.of(System.getProperty("cardopt.shared", "../shared"));

    private static final Map<String, MvInstance> INSTANCES = new ConcurrentHashMap<>();
    private static final Map<String, RiskModel> MARKETS = new ConcurrentHashMap<>();

    /** Returns every case whose place in the set is a multiple of the stride. */
    public List<Case> cases(int stride) {
        List<String[]> rows = rows();
        return IntStream.range(0, rows.size())
                .filter(r -> r % stride == 0)
                .mapToObj(r -> toCase(rows.get(r)))
                .toList();
    }

    /** Returns the case at the given place in the set. */
    public Case get(int place) {
        return toCase(rows().get(place));
    }

    private List<String[]> rows() {
        return switch (this) {
            case MV_CARDINALITY -> table("mv_cardinality.csv", "size");
            case MV_BUY_IN -> table("mv_buy_in.csv", "size");
            case ORLIB -> table("orlib_cardinality.csv", "port");
            case SP500 -> table("prices_cardinality.csv", "sp500");
            case NASDAQ -> table("prices_cardinality.csv", "nasdaq");
            case FRONTIERS -> frontierPoints();
        };
    }

    private Case toCase(String[] row) {
        double[] numbers =
                Arrays.stream(row).skip(1).mapToDouble(Double::parseDouble).toArray();
        int k = (int) numbers[0];
        return switch (this) {
            case MV_CARDINALITY -> {
                MvInstance mv = instance(row[0]);
                double[] none = new double[mv.risk().size()];
                yield new Case(
                        row[0] + " k=" + k,
                        mv.risk(),
                        k,
                        none,
                        mv.maxWeight(),
                        mv.minReturn(),
                        Budget.AT_MOST,
                        numbers[1],
                        0);
            }
            case MV_BUY_IN -> {
                MvInstance mv = instance(row[0]);
                int all = mv.risk().size();
                yield new Case(
                        row[0] + " buy-ins",
                        mv.risk(),
                        all,
                        mv.buyIn(),
                        mv.maxWeight(),
                        mv.minReturn(),
                        Budget.FULL,
                        numbers[0],
                        numbers[1]);
            }
            case ORLIB -> uniform(row[0] + " return=" + row[2], orlib(row[0]), k, 0.01, numbers[1], numbers[2]);
            case SP500, NASDAQ ->
                uniform(row[0] + " k=" + k, prices(row[0]), k, 0, Double.NEGATIVE_INFINITY, numbers[1]);
            case FRONTIERS ->
                uniform(
                        row[0] + " return=" + row[1],
                        orlib(row[0]),
                        orlib(row[0]).size(),
                        0,
                        numbers[0],
                        numbers[1]);
        };
    }

    private static Case uniform(String name, RiskModel risk, int k, double buyIn, double floor, double reference) {
        double[] buyIns = new double[risk.size()];
        double[] maxima = new double[risk.size()];
        Arrays.fill(buyIns, buyIn);
        Arrays.fill(maxima, 1);
        return new Case(name, risk, k, buyIns, maxima, floor, Budget.FULL, reference, 0);
    }

    private static MvInstance instance(String name) {
        return INSTANCES.computeIfAbsent(
                name, key -> Inputs.mv(SHARED.resolve("data/mv").resolve(key)));
    }

    private static RiskModel orlib(String file) {
        return MARKETS.computeIfAbsent(
                file, key -> Inputs.orlib(SHARED.resolve("data/orlib").resolve(key)));
    }

    private static RiskModel prices(String file) {
        return MARKETS.computeIfAbsent(
                file, key -> Inputs.prices(SHARED.resolve("data/prices").resolve(key)));
    }

    /** Returns the rows of a file of reference values whose start matches a regular expression. */
    public static List<String[]> table(String file, String prefix) {
        return lines(SHARED.resolve("reference").resolve(file)).stream()
                .filter(line -> line.matches(prefix + ".*"))
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static List<String[]> frontierPoints() {
        List<String[]> points = new ArrayList<>();
        for (int market = 1; market <= 5; market++) {
            for (String line : lines(SHARED.resolve("data/orlib/portef" + market + ".txt"))) {
                points.add(("port" + market + ".txt " + line).split("\\s+", -1));
            }
        }
        return points;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
