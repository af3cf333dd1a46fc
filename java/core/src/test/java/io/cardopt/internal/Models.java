package io.cardopt.internal;

import io.cardopt.Fixtures;
import io.cardopt.Options;
import io.cardopt.internal.backend.Backends;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import java.util.Arrays;
import java.util.List;

/** Models for tests of the solver's parts. */
public final class Models {
    private Models() {}

    /** Returns the fully invested problem with weights of 0 or from the buy-in to the cap. */
    public static Model portfolio(double[][] covariance, int k, double buyIn, double cap) {
        int n = covariance.length;
        boolean[] counted = new boolean[n];
        Arrays.fill(counted, true);
        return new Model(
                new Objective(new Matrix.Dense(covariance), new double[n], 0, null, true),
                new Domains(new double[n], Fixtures.filled(n, cap), Fixtures.filled(n, buyIn), counted, k, 0),
                List.of(new Row("budget", Fixtures.filled(n, 1), 1, 1)),
                List.of(),
                new double[n]);
    }

    public static Run run() {
        return run(Fixtures.options());
    }

    public static Run run(Options.Builder options) {
        return new Run(options.build(), Backends.automatic(), new Team(1), snapshot -> {});
    }
}
