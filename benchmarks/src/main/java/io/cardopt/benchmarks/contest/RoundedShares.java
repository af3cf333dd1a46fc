package io.cardopt.benchmarks.contest;

import io.cardopt.Options;
import io.cardopt.portfolio.PortfolioProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/** Whole shares the usual way: solve without them, and round afterwards. */
final class RoundedShares {
    private final double capital;
    private final double[] prices;
    private final double[] wanted;
    private final double[] shares;

    private RoundedShares(IndexFund fund, double gap) {
        capital = fund.number("--capital", Double.NaN);
        prices = fund.numbers("price");
        PortfolioProblem continuous = fund.without("--whole-shares").problem();
        Map<String, Double> weights =
                continuous.solve(Options.builder().gap(gap).build()).weights();
        wanted = continuous.risk().names().stream()
                .mapToDouble(asset -> capital * weights.getOrDefault(asset, 0.0))
                .toArray();
        shares = new double[prices.length];
        Arrays.setAll(shares, i -> Math.rint(wanted[i] / prices[i]));
    }

    /** Rounds to the nearest share, mends the cash a share at a time, and returns the tracking variance. */
    static double objective(IndexFund fund, double gap) {
        RoundedShares rounded = new RoundedShares(fund, gap);
        while (rounded.cash() < 0) {
            rounded.step(-1);
        }
        while (rounded.cash() > fund.number("--max-cash", Double.NaN)) {
            rounded.step(1);
        }
        double[] weights = rounded.weights();
        if (!fund.problem().assess(weights).breaches().isEmpty()) {
            throw new IllegalStateException("the rounded portfolio of " + fund.name() + " breaks its rules");
        }
        return fund.market().trackingVariance(weights);
    }

    private double[] weights() {
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] * prices[i] / capital)
                .toArray();
    }

    private double cash() {
        return 1 - Arrays.stream(weights()).sum();
    }

    /**
     * Takes the share that adds least to the squared distance from the continuous portfolio, for the money that it
     * moves.
     */
    private void step(int direction) {
        int best = IntStream.range(0, shares.length)
                .filter(i -> wanted[i] > 0 && (direction > 0 ? prices[i] <= capital * cash() : shares[i] > 0))
                .boxed()
                .min(Comparator.comparingDouble(i -> 2 * direction * (shares[i] * prices[i] - wanted[i]) + prices[i]))
                .orElseThrow();
        shares[best] += direction;
    }
}
