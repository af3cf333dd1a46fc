package io.cardopt.benchmarks.contest;

import io.cardopt.benchmarks.reference.ReferenceSet;
import io.cardopt.internal.io.Inputs;
import io.cardopt.portfolio.PortfolioProblem;
import java.nio.file.Path;
import java.util.List;

/** The problem that each name stands for. */
final class Cases {
    static final List<String> DENSE =
            List.of("sp500-476-5", "sp500-476-10", "indtrack2-10", "vielma-0", "vielma-1", "vielma-2");

    private static final Path DATA = ReferenceSet.SHARED.resolve("data");

    private Cases() {}

    static PortfolioProblem named(String name) {
        if (!DENSE.contains(name)) {
            return IndexFund.named(name).problem();
        }
        int number = Integer.parseInt(name.substring(name.lastIndexOf('-') + 1));
        if (name.startsWith("sp500")) {
            return PortfolioProblem.of(Inputs.prices(DATA.resolve("prices/sp500_476_weekly_prices.csv")))
                    .maxAssets(number);
        }
        if (name.startsWith("indtrack2")) {
            return PortfolioProblem.of(Inputs.orlib(DATA.resolve("orlib/indtrack2.txt")))
                    .track("index")
                    .maxAssets(number);
        }
        String stem = "vielma/classical_200_" + number;
        return PortfolioProblem.of(Inputs.covariance(DATA.resolve(stem + "_cov.csv"), DATA.resolve(stem + "_mean.csv")))
                .maximizeReturn(0.2)
                .maxAssets(10);
    }
}
