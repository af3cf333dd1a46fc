package io.cardopt.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Fixtures;
import io.cardopt.Method;
import io.cardopt.Result;
import io.cardopt.internal.Models;
import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.alm.SmoothFitter;
import io.cardopt.internal.model.Fit;
import io.cardopt.internal.model.Fitter;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.ActiveSetSolver;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.QpFitter;
import io.cardopt.internal.scale.Scaling;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search by itself, with no continuous method before it and no tree after. */
class ExchangeSearchTest {
    private static final int SIZE = 30;

    private final Run run = Models.run();

    @ParameterizedTest
    @CsvSource({"1,true", "2,true", "3,true", "4,true", "1,false", "2,false"})
    void repairsAnInfeasibleSupportAndReachesTheOptimum(long seed, boolean priced) {
        double[][] covariance = Fixtures.covariance(SIZE, 80, seed);
        double[] scores = IntStream.range(0, SIZE).asDoubleStream().toArray();
        Row floor = new Row("floor", scores, 20, Double.POSITIVE_INFINITY);
        Model plain = Models.portfolio(covariance, 4, 0.1, 0.4);
        Model model = new Model(
                plain.objective(), plain.domains(), List.of(plain.rows().get(0), floor), List.of(), plain.start());
        Scaling scaling = Scaling.of(model);
        Qp qp = Qp.of(model, scaling);
        Incumbent incumbent = new Incumbent(model, scaling, run, changed -> {});
        Fitter fitter = priced
                ? new QpFitter(qp, new ActiveSetSolver(run))
                : new SmoothFitter(new Lagrangian(model, scaling, run), qp.pieces(), 0, run);
        ExchangeSearch search =
                priced ? ExchangeSearch.of(qp, incumbent, run) : ExchangeSearch.of(qp.pieces(), fitter, incumbent, run);
        Fit start = fitter.fit(holding(0, 1), new double[SIZE + 2]);

        search.improve(start);
        search.restart();

        Result proven = Fixtures.solve(
                Fixtures.portfolio(covariance, 4)
                        .bounds(0, 0.4)
                        .buyIn(0.1)
                        .row("floor", scores, 20, floor.upper())
                        .build(),
                Method.AUTO);
        assertThat(start.isFeasible()).isFalse();
        assertThat(incumbent.objective()).isCloseTo(proven.objective(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6})
    void pricesEqualExactFitsWhileNoBoundBinds(int k) {
        Model longOnly = Models.portfolio(Fixtures.covariance(SIZE, 80, 1), k, 0, 1);
        Model model = new Model(
                longOnly.objective(),
                longOnly.domains().withBounds(Fixtures.filled(SIZE, -9), Fixtures.filled(SIZE, 9)),
                longOnly.rows(),
                List.of(),
                longOnly.start());
        Qp qp = Qp.of(model, Scaling.of(model));
        Fitter fitter = new QpFitter(qp, new ActiveSetSolver(run));
        Fit fit = fitter.fit(holding(2, 3, 5, 7, 11), new double[SIZE + 1]);
        Assignment current = Assignment.of(qp.pieces(), fit);

        List<Move> moves = new PricedMoves(qp).propose(fit, current, new TabuList(SIZE, new SplittableRandom(0)), 0);

        assertThat(moves)
                .isNotEmpty()
                .allSatisfy(move -> assertThat(move.estimate())
                        .isCloseTo(current.fitAfter(move, fitter).value() - fit.value(), withinPercentage(0.01)));
        assertThat(moves.stream().anyMatch(move -> move.leaving() == Move.NONE)).isEqualTo(k == 6);
    }

    private static byte[] holding(int... variables) {
        byte[] choice = new byte[SIZE];
        IntStream.of(variables).forEach(i -> choice[i] = 1);
        return choice;
    }
}
