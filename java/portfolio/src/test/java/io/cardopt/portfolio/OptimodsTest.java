package io.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cardopt.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The portfolios that Gurobi's OptiMods publish. */
class OptimodsTest {
    private static final Path SHARED = Path.of(System.getProperty("cardopt.shared", "../shared"));

    /** Published weights have six decimals, so they miss their budget by up to 5e-6, at a price of about 0.02. */
    private static final double DIGITS = 1e-7;

    private final Map<String, String[]> published = new HashMap<>();
    private RiskModel risk;
    private PortfolioProblem problem;

    @BeforeEach
    void read() throws IOException {
        Path reference = SHARED.resolve("reference/optimods.csv");
        assumeTrue(Files.exists(reference), "there is no " + reference);
        Files.readAllLines(reference).forEach(line -> published.put(line.split(",", -1)[0], line.split(",", -1)));
        List<String> lines = Files.readAllLines(SHARED.resolve("data/peers/optimods_returns.csv"));
        risk = RiskModel.sample(
                        lines.stream().skip(1).map(line -> numbers(line, ",")).toArray(double[][]::new))
                .withNames(List.of(lines.get(0).split(",")));
        problem = PortfolioProblem.of(risk).maximizeUtility(50);
    }

    private static double[] numbers(String text, String separator) {
        return Arrays.stream(text.split(separator))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Portfolio proven(PortfolioProblem stated) {
        Portfolio best = stated.solve(FourStocks.EXACT);
        assertThat(best.status()).as(best.message()).isEqualTo(Status.OPTIMAL);
        assertThat(stated.assess(best.result().x()).breaches()).isEmpty();
        return best;
    }

    private void assertMatches(String row, PortfolioProblem stated) {
        Portfolio best = proven(stated);
        assertThat(best.objective())
                .as(row)
                .isGreaterThan(Double.parseDouble(published.get(row)[3]) - DIGITS);
        assertThat(best.result().x()).as(row).containsExactly(numbers(published.get(row)[2], " "), within(1e-4));
    }

    @Test
    void longOnly() {
        assertMatches("plain", problem);
        assertMatches("3 positions", problem.maxAssets(3));
    }

    /** With a budget of 1, shorts of at most 0.3 are a gross exposure of at most 1.6. */
    @Test
    void withShorts() {
        PortfolioProblem levered = problem.minWeight(-0.3).maxGross(1.6);
        assertMatches("130/30", levered);
        assertMatches("130/30 buy-in", levered.buyIn(0.05));
    }

    /**
     * There a sale's fee is 0.002 and a purchase's 0.001; here a fee is an asset's, so it is set by the published side.
     */
    @Test
    void twoTradesWithFees() {
        double[] current = {0.06, 0, 0, 0.23, 0.37, 0.18, 0, 0.09, 0.07, 0};
        double[] target = numbers(published.get("2 trades with fees")[2], " ");
        Map<String, Double> held = new HashMap<>();
        double[] fees = new double[current.length];
        for (int i = 0; i < current.length; i++) {
            held.put(risk.names().get(i), current[i]);
            fees[i] = target[i] < current[i] ? 0.002 : 0.001;
        }
        assertMatches(
                "2 trades with fees",
                problem.current(held).maxTrades(2).tradeFee(fees).costsFromBudget());
    }

    @Test
    void aProportionalCostShrinksTheBudget() {
        Portfolio best = proven(problem.current(Map.of()).tradingCost(0.0025).costsFromBudget());
        assertThat(Arrays.stream(best.result().x()).sum()).isCloseTo(0.997506, within(5e-7));
        assertThat(best.objective())
                .isCloseTo(proven(problem.budget(1 / 1.0025)).objective(), within(1e-12));
    }

    /**
     * The published model pays all ten fees with fewer trades, since less invested is better there. This one cannot.
     */
    @Test
    void aFeeIsPaidOnlyForATrade() {
        Portfolio best = proven(problem.current(Map.of()).tradeFee(0.005).costsFromBudget());
        assertThat(Arrays.stream(best.result().x()).sum())
                .isCloseTo(1 - 0.005 * best.weights().size(), within(1e-12));
        assertThat(best.weights().values()).allMatch(weight -> weight >= 0.005);
        assertThat(best.objective()).isLessThan(proven(problem.budget(0.95)).objective());
    }

    /** Cash that earns a rate is the same as means less that rate. */
    @Test
    void cashAtARiskFreeRate() {
        double[] excess = Arrays.stream(risk.mean().orElseThrow())
                .map(mean -> mean - 0.0025)
                .toArray();
        Portfolio best =
                proven(PortfolioProblem.of(risk.withMean(excess)).maxCash(1).maximizeUtility(6.25));
        assertThat(best.cash()).isCloseTo(0.1682, within(5e-5));
    }
}
