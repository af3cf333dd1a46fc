package io.cardopt.portfolio;

import static io.cardopt.portfolio.FourStocks.EXACT;
import static io.cardopt.portfolio.FourStocks.HELD;
import static io.cardopt.portfolio.FourStocks.NEW;
import static io.cardopt.portfolio.FourStocks.PRICES;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Status;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** From weights to shares, orders and cash. */
class OrdersTest {
    @Test
    void salesComeFirstAndWhatStaysHasNoOrder() {
        Portfolio best =
                HELD.capital(10_000).prices(PRICES).wholeShares().maxCash(0).solve(EXACT);
        assertThat(best.shares())
                .containsExactly(entry("A", 400.0), entry("B", 150.0), entry("C", 40.0), entry("D", 8.0));
        assertThat(best.orders())
                .extracting(Order::name, Order::shares, Order::price, Order::value)
                .containsExactlyInAnyOrder(
                        tuple("D", -32.0, 125.0, -4000.0),
                        tuple("A", 200.0, 10.0, 2000.0),
                        tuple("C", 40.0, 50.0, 2000.0))
                .first()
                .isEqualTo(tuple("D", -32.0, 125.0, -4000.0));
        assertThat(best.cash()).isZero();
        assertThat(best.capital()).hasValue(10_000);
    }

    /** Prices in cents and an uneven capital leave rounding in every weight. */
    @Test
    void sharesThatStayComeBackExactly() {
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            double held = trial % 3 == 0 ? random.nextInt(1, 3_000_000) / 1e4 : random.nextInt(1, 300);
            double price = random.nextInt(100, 9000) / 100.0;
            double capital = random.nextInt(4_000_000, 9_000_000) / 100.0;
            PortfolioProblem problem = NEW.current(Map.of("A", held * price / capital))
                    .capital(capital)
                    .prices(Map.of("A", price, "B", 201.37, "C", 333.33, "D", 125.01))
                    .lock(List.of("A"));
            Portfolio best = (trial % 2 == 0 ? problem.wholeShares().lots(Map.of("A", 100.0)) : problem).solve();
            assertThat(best.shares()).containsEntry("A", held);
            assertThat(best.orders()).extracting(Order::name).containsExactlyInAnyOrder("B", "C", "D");
        }
    }

    @Test
    void anOddLotStaysOrGoesWhole() {
        for (int side : new int[] {1, -1}) {
            PortfolioProblem problem = NEW.current(Map.of("A", side * 0.13))
                    .capital(10_000)
                    .prices(PRICES)
                    .lots(Map.of("A", 100.0))
                    .minWeight(-1)
                    .budget(Budget.AT_MOST)
                    .wholeShares();
            assertThat(IntStream.rangeClosed(-250, 350)
                            .filter(shares -> problem.assess(new double[] {side * shares / 1000.0, 0, 0, 0})
                                    .breaches()
                                    .isEmpty()))
                    .containsExactly(-200, -100, 0, 30, 100, 130, 230, 330);
        }
    }

    @Test
    void theOrdersTheirCostsAndTheCashAddUpToTheCapital() {
        Portfolio best = NEW.current(Map.of("D", 0.5))
                .capital(10_000)
                .prices(PRICES)
                .wholeShares()
                .tradingCost(new double[] {0.001, 0.001, 0.001, 0.001}, new double[] {0.003, 0.003, 0.003, 0.003})
                .tradeFee(5.0 / 10_000)
                .costsFromBudget()
                .minCash(0.02)
                .solve();
        double spent = best.orders().stream()
                .mapToDouble(order -> 5 + order.value() * (order.shares() > 0 ? 1.001 : 0.997))
                .sum();
        assertThat(best.status()).isEqualTo(Status.OPTIMAL);
        assertThat(10_000 * best.cash()).isCloseTo(5000 - spent, within(1e-9)).isBetween(200 - 1e-9, 300 + 1e-9);
        assertThat(best.objective()).isEqualTo(best.variance());
    }

    @Test
    void onlyWhatCanBeHeldOrSoldNeedsAPrice() {
        Map<String, Double> three = Map.of("A", 10.0, "B", 20.0, "C", 50.0);
        assertThat(NEW.exclude(List.of("D"))
                        .capital(1000)
                        .prices(three)
                        .wholeShares()
                        .solve()
                        .shares())
                .containsOnlyKeys("A", "B", "C");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        HELD.exclude(List.of("D")).capital(1000).prices(three).wholeShares()::solve)
                .withMessage("whole shares need a price for \"D\"");
        Portfolio unpriced = NEW.capital(1000).prices(three).solve();
        assertThat(unpriced.shares()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(unpriced::orders).withMessageContaining("\"D\" needs a price");
        assertThat(NEW.solve().shares()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(NEW.solve()::orders).withMessageContaining("capital");
    }
}
