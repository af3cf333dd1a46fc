package io.cardopt.internal.solve;

import io.cardopt.Options;
import io.cardopt.internal.model.Culprits;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.proof.ConflictFinder;
import java.util.List;

/** Finds the rules that keep a quadratic above its cap. */
record CapConflict(CapPrograms programs, Run run) {
    /** A rule stays among the culprits if a proof without it takes more nodes. */
    private static final int MAX_NODES = 2000;

    /** Takes a model that is known to be infeasible, with or without its cap. */
    static Culprits find(Model model, QuadraticCap cap, Run run) {
        if (ConflictFinder.refutes(model.domains(), model.rows(), run)) {
            return ConflictFinder.find(model, run);
        }
        CapConflict conflict = new CapConflict(new CapPrograms(model, cap), run);
        return ConflictFinder.find(model, run, conflict::refutes).withRow(cap.name());
    }

    private boolean refutes(Domains domains, List<Row> rows) {
        Options.Builder options = run.options().toBuilder().proof(true).gap(Probe.SIGN_GAP);
        Probe probe = Probe.of(
                programs.leastExcess(domains, rows, new double[domains.size()]),
                options,
                run,
                (found, inner) -> found.bound() > 0 || found.objective() <= 0 || inner.tally().nodes > MAX_NODES);
        return probe.bound() > 0;
    }
}
