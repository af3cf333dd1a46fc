package io.cardopt.benchmarks.peers;

import io.cardopt.benchmarks.reference.Case;
import io.cardopt.portfolio.Budget;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** A case for ojAlgo, in the big-M form, as it takes no quadratic constraints. */
final class OjAlgoModel {
    private OjAlgoModel() {}

    static Answer solve(Case problem, int seconds) {
        ExpressionsBasedModel model = build(problem);
        model.options.time_abort = 1000L * seconds;
        model.options.time_suffice = 1000L * seconds;
        model.options.integer(
                IntegerStrategy.DEFAULT.withParallelism(() -> 1).withGapTolerance(NumberContext.of(5, 8)));
        long began = System.nanoTime();
        Optimisation.Result result = model.minimise();
        double elapsed = (System.nanoTime() - began) / 1e9;
        double[] x = IntStream.range(0, problem.risk().size())
                .mapToDouble(result::doubleValue)
                .toArray();
        return Answer.of(problem, elapsed, result.getState().isOptimal(), x);
    }

    private static ExpressionsBasedModel build(Case problem) {
        int n = problem.risk().size();
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        IntStream.range(0, n).forEach(i -> model.addVariable().lower(0).upper(problem.maxWeight()[i]));
        IntStream.range(0, n).forEach(i -> model.addVariable().binary());
        Expression variance = model.addExpression().weight(1);
        Expression budget = model.addExpression()
                .lower(problem.budget() == Budget.FULL ? 1 : 0)
                .upper(1);
        Expression count = model.addExpression().upper(problem.maxAssets());
        double[][] q = Peer.scaledCovariance(problem);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                variance.set(i, j, q[i][j]);
            }
            budget.set(i, 1);
            count.set(n + i, 1);
            model.addExpression().upper(0).set(i, 1).set(n + i, -problem.maxWeight()[i]);
            if (problem.buyIn()[i] > 0) {
                model.addExpression().lower(0).set(i, 1).set(n + i, -problem.buyIn()[i]);
            }
        }
        if (Double.isFinite(problem.minReturn())) {
            Expression floor = model.addExpression().lower(1);
            double[] means = Peer.scaledMeans(problem);
            IntStream.range(0, n).forEach(i -> floor.set(i, means[i]));
        }
        return model;
    }
}
