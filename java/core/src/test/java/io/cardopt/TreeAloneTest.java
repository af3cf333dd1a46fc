package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.Models;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.pieces.Pieces;
import io.cardopt.internal.proof.BranchAndBound;
import io.cardopt.internal.proof.RootRelaxation;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.Factors;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * A search mostly finds the optimum first, and then hides a bound that cuts it off. Here the tree starts from the second
 * best point, the hardest cutoff, and must find the best. That comes from fitting every choice of pieces.
 */
class TreeAloneTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 2000);
    private static final double GAP = 1e-7;

    @Test
    void fewVariables() {
        assertThat(solved(PROGRAMS / 20, 9, 4, 0)).isGreaterThan(PROGRAMS / 40);
    }

    /** The others are mostly sure to stay inside their bounds, and so are eliminated. */
    @Test
    void fewDecisionsAmongManyVariables() {
        assertThat(solved(PROGRAMS / 50, 6, 3, 40)).isGreaterThan(PROGRAMS / 100);
    }

    /** Eliminating the others must keep what the decisions' pieces add to the rows. */
    @Test
    void ordersAmongManyVariables() {
        long solved = LongStream.range(0, PROGRAMS / 50)
                .filter(seed -> check(new RandomMarket(seed, 4, 3, 30).withOrders(), seed))
                .count();

        assertThat(solved).isGreaterThan(PROGRAMS / 200);
    }

    private static long solved(int count, int decisions, int places, int others) {
        return LongStream.range(0, count)
                .filter(seed -> check(new RandomMarket(seed, decisions, places, others), seed))
                .count();
    }

    private static boolean check(RandomMarket market, long seed) {
        Run run = Models.run(Fixtures.options().gap(GAP));
        Model model = market.inFactors().model(run.backend(), run.team(), run::shouldStop);
        Scaling scaling = Scaling.of(model);
        Qp qp = Qp.of(model, scaling);
        List<Fit> fits = new ArrayList<>();
        enumerate(new QpFitter(qp, new ActiveSetSolver(run)), new byte[qp.size()], 0, fits);
        fits.sort(Comparator.comparingDouble(Fit::value));
        double optimum = fits.isEmpty() ? Double.POSITIVE_INFINITY : fits.get(0).value();
        double error = GAP * Math.abs(optimum) + 1e-9 * (1 + Math.abs(qp.constant()));
        for (Forced route : List.of(Forced.NOTHING, Forced.WORKING_SETS, Forced.PRICES, Forced.PRICES_IN_THE_TREE)) {
            Incumbent incumbent = new Incumbent(model, scaling, run, changed -> {});
            fits.stream()
                    .filter(fit -> fit.value() > optimum + 10 * error)
                    .limit(1)
                    .forEach(incumbent::offer);
            double bound = route.during(() -> exhaust(qp, incumbent, route, run));
            if (fits.isEmpty()) {
                assertThat(bound).as("seed %d, %s", seed, route).isEqualTo(optimum);
            } else {
                assertThat(incumbent.value()).as("seed %d, %s", seed, route).isCloseTo(optimum, within(error));
                assertThat(bound).as("seed %d, %s", seed, route).isBetween(optimum - 2 * error, optimum + error / 10);
            }
        }
        return !fits.isEmpty();
    }

    private static void enumerate(QpFitter fitter, byte[] choice, int i, List<Fit> fits) {
        Qp qp = fitter.qp();
        if (i < choice.length) {
            for (int left = qp.pieces().all()[i]; left != 0; left = Pieces.rest(left)) {
                choice[i] = (byte) Pieces.first(left);
                enumerate(fitter, choice, i + 1, fits);
            }
        } else if (qp.pieces().squaredExcess(choice) == 0) {
            Fit fit = fitter.fit(choice, new double[qp.size() + qp.rowCount()]);
            if (fit.isFeasible()) {
                fits.add(fit);
            }
        }
    }

    static double exhaust(Qp qp, Incumbent incumbent, Forced route, Run run) {
        BranchAndBound tree = new BranchAndBound(qp, incumbent, run);
        Factors factors = qp.hessian().factors();
        if (route == Forced.NOTHING || factors == null) {
            tree.solveRoot();
            tree.extractCheapDiagonal();
        } else {
            try (RootRelaxation relaxation = tree.relaxRoot(factors, route == Forced.WORKING_SETS ? 2 : qp.size())) {
                if (relaxation != null) {
                    relaxation.solve(incumbent.cutoff(GAP));
                    tree.narrow(relaxation);
                }
            }
        }
        tree.extractWeightedDiagonal();
        while (tree.canAdvance()) {
            tree.advance();
        }
        return tree.bound();
    }
}
