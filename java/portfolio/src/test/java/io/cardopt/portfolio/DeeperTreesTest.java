package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Options;
import io.cardopt.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Counts on twelve assets, where prices and fixing do real work. The reference tries every set that the counts allow,
 * each as a problem that has only bounds in their place.
 */
class DeeperTreesTest {
    private static final int N = 12;
    private static final int CASES = Integer.getInteger("cardopt.programs", 2000) / 50;
    private static final Options OPTIONS = Options.builder()
            .gap(1e-7)
            .threads(1)
            .timeLimit(Duration.ofHours(1))
            .build();

    @Test
    void countsEqualTheBestOfTheirSets() {
        assertThat(LongStream.range(0, CASES).parallel().mapToObj(DeeperTreesTest::check))
                .filteredOn(Status.OPTIMAL::equals)
                .hasSizeGreaterThan(CASES / 2);
    }

    @Test
    void soDoTheyOnScenarios() {
        assertThat(LongStream.range(0, CASES / 10).parallel().mapToObj(DeeperTreesTest::checkOnScenarios))
                .contains(Status.OPTIMAL);
    }

    /** Takes each measure in turn, and then the highest return and a utility within a CVaR. */
    static Status checkOnScenarios(long seed) {
        Random random = new Random(seed * 7919 + 5);
        double[] betas = random.doubles(N, 0.02, 0.1).toArray();
        double[][] returns = new double[random.nextInt(30, 90)][N];
        for (double[] row : returns) {
            double market = random.nextGaussian();
            Arrays.setAll(row, i -> 0.01 + betas[i] * market + 0.08 * random.nextGaussian());
        }
        PortfolioProblem problem = PortfolioProblem.of(RiskModel.sample(returns));
        PortfolioProblem limited = problem.maxCvar(random.nextDouble(0.08, 0.14), 0.9);
        int goal = (int) (seed % 7);
        problem = goal < 5
                ? problem.minimizeScenarioRisk(List.of(ScenarioMeasure.values()).get(goal), 0.9)
                : goal == 5 ? limited.maximizeReturn(Double.POSITIVE_INFINITY) : limited.maximizeUtility(1);
        return seed % 2 == 0 ? checkGroups(problem, random, seed) : checkTrades(problem, random, seed);
    }

    private static Status check(long seed) {
        Random random = new Random(seed * 7919 + 3);
        double[][] loadings = new double[N][];
        Arrays.setAll(loadings, i ->
                new double[] {random.nextDouble(0.05, 0.25), 0.1 * random.nextGaussian(), 0.1 * random.nextGaussian()});
        RiskModel risk = RiskModel.factor(
                loadings,
                new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                random.doubles(N, 0.002, 0.08).toArray());
        PortfolioProblem problem =
                PortfolioProblem.of(risk.withMean(random.doubles(N, 0, 0.1).toArray()));
        problem = random.nextBoolean() ? problem.maximizeUtility(random.nextDouble(1, 6)) : problem;
        return seed % 2 == 0 ? checkGroups(problem, random, seed) : checkTrades(problem, random, seed);
    }

    private static Status checkGroups(PortfolioProblem problem, Random random, long seed) {
        double buyIn = random.nextDouble(0.02, 0.15);
        int k = 3 + random.nextInt(3);
        int fewest = random.nextInt(2);
        int most = 1 + random.nextInt(2);
        PortfolioProblem whole = problem.buyIn(buyIn)
                .maxAssets(k)
                .groups("sector", byName(i -> "S" + i / 4))
                .groups("country", byName(i -> "C" + i % 3))
                .limit("sector=*:count>=" + fewest)
                .limit("country=*:count<=" + most);
        IntStream sets = IntStream.range(1, 1 << N)
                .filter(set -> Integer.bitCount(set) <= k)
                .filter(set -> IntStream.range(0, 3)
                        .allMatch(g -> Integer.bitCount(set & (0xF << (4 * g))) >= fewest
                                && Integer.bitCount(set & (0x249 << g)) <= most));
        return compare(
                whole,
                sets,
                set -> problem.minWeight(within(set, buyIn, new double[N])).maxWeight(within(set, 1, new double[N])),
                seed);
    }

    private static Status checkTrades(PortfolioProblem problem, Random random, long seed) {
        double[] current = new double[N];
        IntStream.range(0, 8).forEach(eighth -> current[random.nextInt(N)] += 0.125);
        int trades = 2 + random.nextInt(3);
        PortfolioProblem common = problem.current(byName(i -> current[i]))
                .maxAssets(4 + random.nextInt(4))
                .buyIn(random.nextBoolean() ? 0 : random.nextDouble(0.05, 0.12))
                .maxTurnover(random.nextDouble(0.3, 1.5))
                .tradingCost(random.nextBoolean() ? 0 : 0.005);
        IntStream sets = IntStream.range(1, 1 << N).filter(set -> Integer.bitCount(set) == trades);
        return compare(
                common.maxTrades(trades),
                sets,
                set -> common.minWeight(within(set, 0, current)).maxWeight(within(set, 1, current)),
                seed);
    }

    private static Status compare(
            PortfolioProblem whole, IntStream sets, IntFunction<PortfolioProblem> onSet, long seed) {
        Portfolio found = whole.solve(OPTIONS);
        double sign = found.objectiveKind().isMaximized() ? -1 : 1;
        double[] values = sets.mapToObj(set -> onSet.apply(set).solve(OPTIONS))
                .filter(Portfolio::exists)
                .mapToDouble(portfolio -> sign * portfolio.objective())
                .sorted()
                .toArray();
        assertThat(found.status())
                .as("seed %d", seed)
                .isEqualTo(values.length == 0 ? Status.INFEASIBLE : Status.OPTIMAL);
        if (found.exists()) {
            assertThat(sign * found.objective()).as("seed %d", seed).isCloseTo(values[0], withinPercentage(2e-5));
        }
        return found.status();
    }

    private static double[] within(int set, double inside, double[] outside) {
        return IntStream.range(0, N)
                .mapToDouble(i -> ((set >> i) & 1) == 1 ? inside : outside[i])
                .toArray();
    }

    private static <T> Map<String, T> byName(IntFunction<T> value) {
        return IntStream.range(0, N).boxed().collect(Collectors.toMap(i -> String.valueOf(i + 1), value::apply));
    }
}
