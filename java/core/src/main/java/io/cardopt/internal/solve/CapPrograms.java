package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Jumps;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.StatedQuadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The programs with no cap that stand in for one with a cap. Its objective is f = a q + l, where q is the capped
 * quadratic, a is 0 or 1, and l is linear but for the costs.
 */
record CapPrograms(Model model, QuadraticCap cap) {
    /** Returns a. */
    @SuppressWarnings("ReferenceEquality") // An objective has the cap's very matrix, or none.
    double ownWeight() {
        return model.objective().quadratic() == cap.matrix() ? 1 : 0;
    }

    /** Returns by what {@link #priced} divides the objective. */
    static double unit(double weight) {
        return weight > 0 ? weight : 1;
    }

    /** Returns the program of f + (weight - a) (q - cap), whose optimum is a bound. */
    Model priced(double weight, double[] start) {
        Objective own = model.objective();
        if (weight == ownWeight()) {
            return new Model(own, model.domains(), model.rows(), List.of(), start);
        }
        double price = weight - ownWeight();
        double[] linear = new double[model.size()];
        Arrays.setAll(linear, i -> (own.linear()[i] + price * cap.linear()[i]) / weight);
        Objective objective = quadratic(linear, (own.constant() + price * excessAtZero()) / weight);
        return new Model(objective, model.domains().withCosts(1 / weight), model.rows(), List.of(), start);
    }

    /** Returns the program of q - cap under some rules. If its optimum is positive, they rule out the cap. */
    Model leastExcess(Domains domains, List<Row> rows, double[] start) {
        return new Model(quadratic(cap.linear(), excessAtZero()), domains.withCosts(0), rows, List.of(), start);
    }

    /**
     * Returns a program whose optimum is positive only if no point within the cap has f <= level. For a = 0 it is the
     * least excess with l <= level. For a = 1 it is the least of max(q - cap, f - level), which is q - cap + s with l -
     * s <= level - cap and s >= 0, and then s is a further variable.
     */
    Model atLevel(double level, double[] start) {
        List<Row> rows = new ArrayList<>(model.rows());
        if (level == Double.POSITIVE_INFINITY) {
            return leastExcess(model.domains(), rows, start);
        }
        rows.add(rest(level));
        Model program = leastExcess(model.domains(), rows, start);
        return ownWeight() == 0 ? program : ElasticRow.last(program);
    }

    /** Returns whether there is memory for {@link #atLevel}, which may copy a dense matrix. */
    boolean haveLevels() {
        return ownWeight() == 0 || ElasticRow.fitsHeap(cap.matrix());
    }

    /** Returns the row l <= level - a cap. */
    private Row rest(double level) {
        double a = ownWeight();
        double[] linear = new double[model.size()];
        Arrays.setAll(linear, i -> model.objective().linear()[i] - a * cap.linear()[i]);
        double upper = level - model.objective().constant() + a * excessAtZero();
        Domains domains = model.domains();

        return new Row(
                "the objective",
                linear,
                Double.NEGATIVE_INFINITY,
                upper,
                null,
                domains.changes().haveProportionalCosts() ? domains.changes().costs() : null,
                fixedCosts(domains));
    }

    private static @Nullable Jumps fixedCosts(Domains domains) {
        double[] fees = domains.changes().fees();
        if (fees.length == 0 && domains.nonzeroCost() == 0) {
            return null;
        }
        double[] holdingCosts = new double[domains.size()];
        Arrays.setAll(holdingCosts, i -> domains.counted()[i] ? domains.nonzeroCost() : 0);
        return Jumps.ofCosts(Arrays.copyOf(fees, domains.size()), holdingCosts);
    }

    /** It errs to the side that weakens a bound. */
    private double excessAtZero() {
        return cap.atZero() - cap.upper() - cap.rounding();
    }

    private Objective quadratic(double[] linear, double constant) {
        Matrix matrix = cap.matrix();
        return new Objective(
                matrix, new StatedQuadratic(matrix, null, linear, constant), null, true, cap.definiteness());
    }
}
