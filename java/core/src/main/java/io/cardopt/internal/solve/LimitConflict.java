package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.SmoothFunction;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.Culprits;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.LossLimit;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.ConflictFinder;
import java.util.List;

/** Finds the rules that keep a quadratic or a loss above its limit. */
record LimitConflict(Model model, Run run) {
    /** A rule stays among the culprits if a proof without it takes more nodes. */
    private static final int MAX_NODES = 2000;

    /** Takes a model that is known to be infeasible, with or without its limits. */
    static Culprits find(Model model, Run run) {
        if (ConflictFinder.refutes(model.domains(), model.rows(), run)) {
            return ConflictFinder.find(model, run);
        }
        List<Constraint> needed = model.constraints();
        for (int c = 0; c < model.constraints().size() && needed.size() > 1; c++) {
            List<Constraint> alone = List.of(model.constraints().get(c));
            needed = under(alone, model, run).refutes(model.domains(), model.rows()) ? alone : needed;
        }
        Culprits culprits = ConflictFinder.find(model, run, under(needed, model, run)::refutes);
        for (Constraint limit : needed) {
            culprits = culprits.withRow(
                    limit.function() instanceof QuadraticCap cap ? cap.name() : ((LossLimit) limit.function()).name());
        }
        return culprits;
    }

    private static LimitConflict under(List<Constraint> limits, Model model, Run run) {
        return new LimitConflict(
                new Model(Objective.zero(model.size()), model.domains(), model.rows(), limits, model.start()), run);
    }

    private boolean refutes(Domains domains, List<Row> rows) {
        Options.Builder options = run.options().toBuilder().proof(true).gap(Probe.SIGN_GAP);
        Probe probe = Probe.of(
                leastExcess(domains, rows),
                options,
                run,
                (found, inner) -> found.bound() > 0 || found.objective() <= 0 || inner.tally().nodes > MAX_NODES);
        return probe.bound() > 0;
    }

    /** Returns the program that minimises the excess over the last limit, and keeps the other. */
    private Model leastExcess(Domains domains, List<Row> rows) {
        List<Constraint> limits = model.constraints();
        SmoothFunction last = limits.get(limits.size() - 1).function();
        double[] zeros = new double[domains.size()];
        if (last instanceof LossLimit limit) {
            Objective excess = new Objective(model.objective().quadratic(), zeros, -limit.upper(), limit.loss(), false);
            return new Model(excess, domains.withCosts(0), rows, limits.subList(0, limits.size() - 1), zeros);
        }
        return new CapPrograms(model, (QuadraticCap) last).leastExcess(domains, rows, zeros);
    }
}
