package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.Models;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Whole lots against an enumeration in whole numbers, with more of them than the windows of a variable hold. */
class LotsTest {
    private static final int ACCOUNTS = Integer.getInteger("cardopt.programs", 2000) / 25;
    private static final double GAP = 1e-7;
    private static final int CAPITAL = 1000;

    /** A few assets with whole prices, some held in odd lots, and at most 2% in cash. */
    private static final class Account {
        final int n;
        final int places;
        final int lot;
        final int[] prices;
        final int[] held;
        final double[] linear;
        final double fee;
        final double cost;
        final SymmetricMatrix matrix;
        final double[][] entries;

        Account(long seed, int n) {
            Random random = new Random(seed * 7907 + 3);
            this.n = n;
            places = 2 + random.nextInt(n - 1);
            lot = random.nextBoolean() ? 1 : 3;
            prices = random.ints(n, 20 / lot, 150 / lot).toArray();
            held = IntStream.range(0, n)
                    .map(i -> random.nextBoolean() ? 0 : random.nextInt(400 / prices[i]))
                    .toArray();
            linear = random.doubles(n, -0.05, 0).toArray();
            fee = random.nextInt(3) == 0 ? 2e-4 : 0;
            cost = random.nextInt(3) == 0 ? 3e-3 : 0;
            double[][] loadings = IntStream.range(0, n)
                    .mapToObj(i -> random.doubles(2, -0.1, 0.3).toArray())
                    .toArray(double[][]::new);
            double[] specific = random.doubles(n, 0, seed % 3 == 0 ? 1e-9 : 0.1).toArray();
            SymmetricMatrix factors = SymmetricMatrix.factor(loadings, specific);
            entries = IntStream.range(0, n)
                    .mapToObj(i -> IntStream.range(0, n)
                            .mapToDouble(j -> factors.get(i, j))
                            .toArray())
                    .toArray(double[][]::new);
            matrix = seed % 2 == 0 ? factors : SymmetricMatrix.dense(entries);
        }

        double[] weights(int[] shares) {
            return IntStream.range(0, n)
                    .mapToDouble(i -> (double) shares[i] * prices[i] / CAPITAL)
                    .toArray();
        }

        Problem problem() {
            return Problem.minimize(matrix)
                    .plusLinear(linear)
                    .bounds(0, Double.POSITIVE_INFINITY)
                    .row("budget", Fixtures.filled(n, 1), 0.98, 1)
                    .maxNonzeros(places)
                    .reference(weights(held))
                    .changeFees(Fixtures.filled(n, fee))
                    .changeCosts(Fixtures.filled(n, cost))
                    .lots(weights(IntStream.range(0, n).map(i -> lot).toArray()))
                    .build();
        }

        boolean allows(int i, int shares) {
            return (shares - held[i]) % lot == 0 || (shares < held[i] && shares % lot == 0);
        }

        double optimum(int[] shares, int i, int cash, int left) {
            if (i == n) {
                return cash <= CAPITAL / 50 ? value(shares) : Double.POSITIVE_INFINITY;
            }
            double best = Double.POSITIVE_INFINITY;
            for (shares[i] = 0; shares[i] * prices[i] <= (left > 0 ? cash : 0); shares[i]++) {
                if (allows(i, shares[i])) {
                    best = Math.min(
                            best,
                            optimum(shares, i + 1, cash - shares[i] * prices[i], left - Integer.signum(shares[i])));
                }
            }
            return best;
        }

        double value(int[] shares) {
            double[] x = weights(shares);
            double value = 0;
            for (int i = 0; i < n; i++) {
                value += x[i] * (Fixtures.dot(entries[i], x) + linear[i]);
                value += shares[i] == held[i] ? 0 : fee + cost * Math.abs(shares[i] - held[i]) * prices[i] / CAPITAL;
            }
            return value;
        }
    }

    @Test
    void theSolveAndTheTreeAloneEqualEnumeration() {
        assertThat(LongStream.range(0, ACCOUNTS).filter(LotsTest::check).count())
                .isGreaterThan(ACCOUNTS * 3L / 4);
    }

    private static boolean check(long seed) {
        Account account = new Account(seed, 4 + (int) (seed % 5 / 2));
        double optimum = account.optimum(new int[account.n], 0, CAPITAL, account.places);
        Result result = Solver.create(Fixtures.options().gap(GAP).build()).solve(account.problem());
        if (optimum == Double.POSITIVE_INFINITY) {
            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            return false;
        }
        double error = GAP * Math.abs(optimum) + 1e-11;
        int[] shares = IntStream.range(0, account.n)
                .map(i -> (int) Math.round(result.x()[i] * CAPITAL / account.prices[i]))
                .toArray();
        assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
        assertThat(account.weights(shares)).as("seed %d", seed).containsExactly(result.x(), within(1e-14));
        assertThat(account.value(shares)).as("seed %d", seed).isCloseTo(optimum, within(error));
        for (Forced route : List.of(Forced.NOTHING, Forced.PRICES, Forced.PRICES_IN_THE_TREE)) {
            assertThat(treeAlone(account.problem(), route))
                    .as("seed %d, %s", seed, route)
                    .isCloseTo(optimum, within(error));
        }
        return true;
    }

    /** Returns the best objective that the tree finds with no search to help it. */
    static double treeAlone(Problem problem, Forced route) {
        Run run = Models.run(Fixtures.options().gap(GAP));
        Model model = problem.model(run.backend(), run.team(), run::shouldStop);
        Scaling scaling = Scaling.of(model);
        Incumbent incumbent = new Incumbent(model, scaling, run, changed -> {});
        if (!model.domains().isEmpty()) {
            route.during(() -> TreeAloneTest.exhaust(Qp.of(model, scaling), incumbent, route, run));
        }
        return incumbent.ray() != null ? Double.NEGATIVE_INFINITY : incumbent.objective();
    }

    /** Hundreds of holdings are beyond a proof, but not beyond a small gap, and the answer is that of any threads. */
    @Test
    void manyHoldingsBeatRoundingAndKeepTheirBound() {
        int n = 320;
        Random random = new Random(5);
        double[][] loadings = IntStream.range(0, n)
                .mapToObj(i -> random.doubles(6, -0.1, 0.2).toArray())
                .toArray(double[][]::new);
        SymmetricMatrix matrix =
                SymmetricMatrix.factor(loadings, random.doubles(n, 0.02, 0.1).toArray());
        double[] lots = random.doubles(n, 5e-4, 4e-3).toArray();
        Problem.Builder builder =
                Problem.minimize(matrix).bounds(0, 1).maxNonzeros(120).row("budget", Fixtures.filled(n, 1), 0.99, 1);
        Result continuous = Solver.create(Fixtures.options().build()).solve(builder.build());
        double[] rounded = IntStream.range(0, n)
                .mapToDouble(i -> Math.ceil(continuous.x()[i] / lots[i] - 0.45) * lots[i])
                .toArray();
        Problem whole = builder.lots(lots).build();

        Result one =
                Solver.create(Fixtures.options().gap(0.02).threads(1).build()).solve(whole);
        Result two =
                Solver.create(Fixtures.options().gap(0.02).threads(2).build()).solve(whole);

        assertThat(one.status()).isEqualTo(Status.OPTIMAL);
        assertThat(one.x()).containsExactly(two.x());
        assertThat(one.objective()).isBetween(continuous.objective(), Fixtures.dot(rounded, matrix.times(rounded)));
        assertThat(one.bound().orElseThrow()).isGreaterThan(continuous.objective());
    }

    @Test
    void theVerifierKnowsEachRuleOnOrders() {
        Problem problem = Problem.minimize(new double[] {1, 1})
                .bounds(-1000, 1000)
                .reference(new double[] {130, 7})
                .lots(new double[] {100, 0})
                .minChange(new double[] {0, 10})
                .countNegatives("shorts", 1)
                .largeRow("large", 200, 400)
                .build();
        Solver solver = Solver.create();

        assertThat(new double[][] {{-100, 7}, {0, 0}, {30, 17}, {100, -3}, {130, 400}, {330, 200}})
                .matches(points -> Arrays.stream(points)
                        .allMatch(x -> solver.certify(problem, x).isFeasible()));
        assertThat(new double[][] {{-70, 7}, {200, 7}, {131, 7}, {130, 16}, {130, 1}, {-100, -3}, {430, 7}, {230, 201}})
                .matches(points -> Arrays.stream(points)
                        .noneMatch(x -> solver.certify(problem, x).isFeasible()));
    }

    /** In doubles, 0.07 + 0.03 and 3 x 0.05 / 1.5 are both above 0.1. */
    @Test
    void roundingLosesNoValueThatMeetsALimitExactly() {
        Problem.Builder most = Problem.minimize(new double[] {-1}).bounds(0, 0.1);
        Result traded = Solver.create()
                .solve(most.reference(new double[] {0.07})
                        .minChange(new double[] {0.03})
                        .build());
        double[] lot = {0.05 / 1.5};
        Result bought = Solver.create()
                .solve(Problem.minimize(new double[] {-1})
                        .bounds(0, 1)
                        .lots(lot)
                        .largeRow("large", 0.1, 0)
                        .build());
        double held = Math.nextUp(0.1);
        Result locked = Solver.create()
                .solve(Problem.minimize(new double[] {-1})
                        .bounds(held, held)
                        .reference(new double[] {held})
                        .lots(lot)
                        .largeRow("large", 0.1, 0)
                        .build());

        assertThat(List.of(traded, bought, locked)).allMatch(result -> result.status() == Status.OPTIMAL);
        assertThat(new double[] {traded.x()[0], bought.x()[0], locked.x()[0]}).containsExactly(0.1, 0.1, held);
    }

    /** Three lots of 0.1 are above 0.3 in doubles, and a bound may be the one value that is not large. */
    @Test
    void anEndThatMeetsALotOrAThresholdStays() {
        double[] ones = Fixtures.filled(4, 1);
        Problem lots = Problem.minimize(new double[4])
                .bounds(0, 0.3)
                .reference(new double[] {0.249, 0.2, 0.5, 0})
                .lots(new double[] {0.15, 0.1, 0.05, 4300 / 30000.0})
                .countChanges("trades", 3)
                .row("budget", ones, 0.99, 1)
                .build();
        Problem large = Problem.minimize(new double[] {1, 0})
                .bounds(new double[] {0.2, 0}, new double[] {0.5, 1})
                .row("budget", new double[] {1, 1}, 1, 1)
                .largeRow("large", 0.2, 0.8)
                .build();

        assertThat(Solver.create().solve(lots).x())
                .containsExactly(new double[] {0.249, 0.3, 0.3, 4300 / 30000.0}, within(1e-15));
        assertThat(Solver.create().solve(large).x()).containsExactly(new double[] {0.2, 0.8}, within(1e-15));
    }

    @Test
    void aConflictNamesLotsAndLeastChanges() {
        Problem.Builder builder =
                Problem.minimize(new double[2]).bounds(0, 0.6).row("budget", new double[] {1, 1}, 1, 1);

        Conflict ofLots = Solver.create()
                .solve(builder.lots(new double[] {0.3, 0.3}).build())
                .conflict()
                .orElseThrow();
        Conflict ofChanges = Solver.create()
                .solve(builder.lots(new double[2])
                        .minChange(new double[] {0.7, 0})
                        .build())
                .conflict()
                .orElseThrow();

        assertThat(List.of(ofLots.includesLots(), ofLots.includesMinChanges())).containsExactly(true, false);
        assertThat(List.of(ofChanges.includesLots(), ofChanges.includesMinChanges()))
                .containsExactly(false, true);
    }

    @Test
    void aRowThatNoPointCouldAttainIsRefused() {
        double[] minus = {-1};

        assertThatThrownBy(() -> Problem.minimize(minus)
                        .bounds(0, 1)
                        .feeRow("r", minus, new double[1], minus, 0)
                        .build())
                .hasMessage("row \"r\" gives variable 0 a negative fee, so it needs a least change or a lot");
        assertThatThrownBy(() -> Problem.minimize(minus)
                        .feeRow("r", minus, minus, new double[1], 0)
                        .build())
                .hasMessage("row \"r\" gives variable 0 a negative weight, so it needs a lower bound");
    }
}
