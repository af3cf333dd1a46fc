package io.cardopt.internal.precise;

import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells the exact dependencies among the variables of a quadratic from the near ones, which look the same in a double.
 * That takes a factorisation of all of them in twice the precision, so it waits until somebody has lost a pivot.
 * Threads may share it.
 */
public final class Collinearity {
    /** The least curvature that rounded entries of a matrix can stand for, relative to its diagonal. */
    public static final double OF_ENTRIES = Math.ulp(1.0) / 2;

    private static final double OF_COLUMNS = PreciseQuadratic.COLLINEAR * PreciseQuadratic.COLLINEAR;

    /** One order of the variables finds the shortest combination only to within about this factor. */
    private static final double MARGIN = 4;

    /** With more variables the factorisation would take seconds. */
    private static final int MAX_SIZE = 1000;

    /**
     * What the factorisation found.
     *
     * @param circuits for a variable, the sets in which the other members explain it
     */
    private record Findings(Map<Integer, List<int[]>> circuits, double leastCurvature, double bound) {}

    private static final Findings NOTHING = new Findings(Map.of(), OF_COLUMNS, Double.NEGATIVE_INFINITY);

    private final PreciseQuadratic quadratic;
    private final Domains domains;
    private final Run run;
    private @Nullable Findings findings;

    public Collinearity(Model model, Run run) {
        quadratic = new PreciseQuadratic(model.objective().stated());
        domains = model.domains();
        this.run = run;
    }

    public PreciseQuadratic quadratic() {
        return quadratic;
    }

    /**
     * Returns the least curvature, relative to the diagonal, of a direction that is not redundant and whose pivot is
     * lost in a double. It is below {@link #OF_ENTRIES} if the columns show that there may be such a direction.
     */
    public double leastCurvature() {
        return quadratic.hasColumns() ? findings().leastCurvature : OF_ENTRIES;
    }

    /** Returns whether a variable is known to add nothing to those that are present. */
    public boolean isRedundant(int variable, IntPredicate present) {
        return findings().circuits.getOrDefault(variable, List.of()).stream()
                .anyMatch(circuit -> Arrays.stream(circuit).allMatch(i -> i == variable || present.test(i)));
    }

    /** Returns a bound on the minimum over all variables. */
    public double bound() {
        return Math.max(quadratic.stated.floor(), findings().bound);
    }

    private int[] variables() {
        return Selection.where(domains.size(), i -> domains.parts(i) != Domains.ZERO);
    }

    private synchronized Findings findings() {
        if (findings == null) {
            boolean isLeastSquares = quadratic.stated.target() != null;
            int size = variables().length;
            // Of more columns than rows, the first span all the others, and say nothing of their subsets.
            if (isLeastSquares && size > Math.min(MAX_SIZE, quadratic.stated.rank())) {
                findings = NOTHING;
            } else {
                findings = size > MAX_SIZE ? new Findings(Map.of(), OF_ENTRIES, Double.NEGATIVE_INFINITY) : factor();
            }
        }
        return findings;
    }

    private Findings factor() {
        PreciseFit fit = new PreciseFit(quadratic);
        Map<Integer, List<int[]>> circuits = new HashMap<>();
        double leastCurvature = OF_ENTRIES;
        boolean hasMinimum = true;
        for (int variable : variables()) {
            if (run.shouldStop()) {
                return NOTHING;
            }
            PreciseFit.Residual residual = fit.add(variable);
            switch (residual.kind()) {
                case INDEPENDENT ->
                    leastCurvature = Math.min(leastCurvature, Math.pow(residual.independence() / MARGIN, 2));
                case FLAT -> hasMinimum = false;
                case REDUNDANT -> {
                    int[] circuit = residual.circuit();
                    for (int member : circuit) {
                        circuits.computeIfAbsent(member, none -> new ArrayList<>())
                                .add(circuit);
                    }
                }
            }
        }
        return new Findings(circuits, leastCurvature, hasMinimum ? fit.bound() : Double.NEGATIVE_INFINITY);
    }
}
