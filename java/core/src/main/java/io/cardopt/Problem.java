package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Team;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Changes;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.DeclaredConvex;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Jumps;
import io.cardopt.internal.model.LossLimit;
import io.cardopt.internal.model.Memory;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.Quota;
import io.cardopt.internal.model.RootFunction;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.StatedQuadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable problem of the form
 *
 * <pre>
 * minimise    f(x) + x'Qx + c'x + constant + rho * nonzeros(x)
 * subject to  bounds, linear rows, g(x) &lt;= 0, h(x) = 0,
 *             nonzeros(x) &lt;= k,  x_i = 0 or |x_i| &gt;= buyIn_i
 * </pre>
 *
 * An optimum can be proven if the problem is known to be convex on each support: give quadratic and linear parts as
 * such, a function of scenarios as a {@link Loss}, and any other convex function to {@link #minimizeConvex}. Absolute
 * values, changes from a reference, lots and further counts need such a problem, and {@link Method#AUTO}.
 */
public final class Problem {
    /** About how many arrays of the problem's size a solve holds at once. */
    private static final double VECTORS_A_SOLVE = 50;

    private static final double COPIES_A_ROW = 4;

    private record Cap(String name, SymmetricMatrix matrix, double[] centre, double upper) {}

    private final SymmetricMatrix quadratic;
    private final double @Nullable [] target;
    private final double rootCoefficient;
    private final double @Nullable [] rootCentre;
    private final double rootOffset;
    private final double[] linear;
    private final double constant;
    private final @Nullable SmoothFunction smooth;
    private final Domains domains;
    private final List<Row> rows;
    private final List<Constraint> constraints;
    private final @Nullable Cap cap;
    private final double[] start;

    private Problem(Builder builder) {
        quadratic = builder.quadratic;
        target = builder.target;
        rootCoefficient = builder.rootCoefficient;
        rootCentre = builder.rootCentre;
        rootOffset = builder.rootOffset;
        linear = builder.linear.clone();
        Changes changes = new Changes(
                builder.reference, builder.changeCosts, builder.changeFees, builder.minChange, builder.lots);
        constant = builder.constant + changes.sizesAtZero(changes.costs()) + changes.feesAtZero(changes.fees());
        smooth = builder.smooth;
        Domains stated = new Domains(
                builder.lower,
                builder.upper,
                builder.buyIn,
                builder.counted,
                builder.maxNonzeros,
                builder.nonzeroCost,
                changes,
                List.of());
        FromZero fromZero = new FromZero(stated);
        domains = stated.withQuotas(builder.quotas.stream().map(fromZero::quota).toList());
        rows = builder.rows.stream().map(fromZero::row).toList();
        constraints = builder.allConstraints();
        cap = builder.cap;
        start = builder.start;
    }

    /** Starts a problem that minimises a function of the given number of variables. */
    public static Builder minimize(int size, SmoothFunction objective) {
        return new Builder(zeroMatrix(size), Objects.requireNonNull(objective, "objective"));
    }

    /**
     * Starts a problem that minimises a function which the caller declares convex within the bounds. With linear rows,
     * and bounds that are given or follow from the rows, its tangents prove an optimum or a gap. If a solve sees a
     * tangent above the function, it throws {@link IllegalArgumentException} with both points.
     */
    public static Builder minimizeConvex(int size, SmoothFunction objective) {
        return minimize(size, new DeclaredConvex(Objects.requireNonNull(objective, "objective")));
    }

    /**
     * Starts a problem that minimises a loss. The semivariance and the logistic loss are proven where the variables are
     * bounded. The others are piecewise linear, and take only {@link Method#AUTO} and no constraint of the caller's
     * own.
     */
    public static Builder minimizeLoss(Loss loss) {
        return minimize(loss.size(), loss.stated());
    }

    /**
     * Starts a problem that minimises the semivariance or the logistic loss, plus the sum of {@code ridge_i x_i^2}. A
     * variable with a positive ridge needs no bounds for a proof.
     */
    public static Builder minimizeLoss(Loss loss, double[] ridge) {
        if (loss.stated().kind().isPiecewiseLinear()) {
            throw new IllegalArgumentException("a ridge goes only with the semivariance or the logistic loss");
        }
        double[] diagonal = Checks.nonnegativeCopy("ridge", ridge, loss.size());
        return new Builder(SymmetricMatrix.factor(new double[loss.size()][0], diagonal), loss.stated());
    }

    /** Starts a problem that minimises x'Qx, with no factor of one half. */
    public static Builder minimize(SymmetricMatrix quadratic) {
        return new Builder(quadratic, null);
    }

    /**
     * Starts a problem that minimises {@code |B'x - y|^2 + x'Dx}: least squares, with a ridge if D is not zero. As x'Qx
     * and a linear term, the same problem would lose half the digits of nearly collinear columns.
     *
     * @param columns BB' + D from {@link SymmetricMatrix#factor}, whose loadings of a variable are its column of data
     * @param target y, with an entry for each factor
     */
    public static Builder minimizeSquares(SymmetricMatrix columns, double[] target) {
        if (!(columns.stated() instanceof Matrix.Factor factor)) {
            throw new IllegalArgumentException("least squares needs a matrix in factor form, but this is dense");
        }
        Builder builder = new Builder(columns, null);
        builder.target = Checks.finiteCopy("target", target, factor.rank());
        if (!Double.isFinite(Vectors.dot(target, target, target.length))) {
            throw new IllegalArgumentException("the target is too large: its squares overflow");
        }
        return builder;
    }

    /**
     * Starts a problem that minimises {@code coefficient * sqrt(x'Qx)}, with a positive coefficient and a positive
     * semidefinite Q. Where the root is zero, so is the slope that the solver uses.
     */
    public static Builder minimizeRoot(double coefficient, SymmetricMatrix quadratic) {
        Builder builder = new Builder(quadratic, null);
        builder.rootCoefficient = Checks.positive("coefficient", coefficient);
        if (!quadratic.mayBePositiveSemidefinite()) {
            throw new IllegalArgumentException("the matrix under a root must be positive semidefinite, and is not");
        }
        return builder;
    }

    /**
     * Starts a problem that minimises {@code coefficient * sqrt((x - centre)'Q(x - centre) + offset)}, such as a
     * multiple of a tracking error. The offset may not be negative.
     */
    public static Builder minimizeRoot(double coefficient, SymmetricMatrix quadratic, double[] centre, double offset) {
        Builder builder = minimizeRoot(coefficient, quadratic);
        builder.rootCentre = Checks.finiteCopy("centre", centre, quadratic.size());
        builder.rootOffset = Checks.nonnegative("offset", offset);
        return builder;
    }

    /** Starts a problem that minimises c'x. */
    public static Builder minimize(double[] linear) {
        return new Builder(zeroMatrix(linear.length), null).plusLinear(linear);
    }

    private static SymmetricMatrix zeroMatrix(int size) {
        Checks.require(size > 0, "the number of variables", size, "at least 1");
        return SymmetricMatrix.factor(new double[size][0], new double[size]);
    }

    /** Returns the number of variables. */
    public int size() {
        return linear.length;
    }

    /** Once there is no time left, a factor form is not multiplied out. */
    Model model(Backend backend, Team team, BooleanSupplier isLate) {
        Memory.requireHeap(
                (VECTORS_A_SOLVE + COPIES_A_ROW * rows.size()) * size() * Double.BYTES,
                "a solve with " + size() + " variables and " + rows.size() + " rows");
        Matrix matrix = prepared(quadratic, backend, team, isLate);
        Objective objective = rootCoefficient > 0
                ? root(matrix)
                : new Objective(
                        matrix,
                        new StatedQuadratic(quadratic.stated(), target, linear, constant),
                        smooth,
                        smooth == null && quadratic.definiteness().isPlausible(backend, team),
                        (cap == null ? quadratic : cap.matrix).definiteness());
        List<Constraint> all = new ArrayList<>(constraints);
        if (cap != null) {
            Matrix capped = cap.matrix.equals(quadratic) ? matrix : prepared(cap.matrix, backend, team, isLate);
            all.add(
                    0,
                    new Constraint(
                            QuadraticCap.of(cap.name, capped, cap.matrix.definiteness(), cap.centre, cap.upper),
                            false));
        }
        return new Model(objective, domains, rows, all, start);
    }

    private static Matrix prepared(SymmetricMatrix matrix, Backend backend, Team team, BooleanSupplier isLate) {
        return Objects.requireNonNullElse(team.unless(isLate, () -> matrix.prepared(backend, team)), matrix.stated());
    }

    private Objective root(Matrix matrix) {
        Matrix none = Objective.zero(size()).quadratic();
        return new Objective(
                none,
                new StatedQuadratic(none, null, linear, constant),
                new RootFunction(
                        rootCoefficient, matrix, rootCentre != null ? rootCentre : new double[size()], rootOffset),
                false,
                quadratic.definiteness());
    }

    /** Collects the parts of a problem. Every array is copied. */
    public static final class Builder {
        private final int size;
        private final SymmetricMatrix quadratic;
        private final @Nullable SmoothFunction smooth;
        private final double[] linear;
        private final List<Row> rows = new ArrayList<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private final List<Quota> quotas = new ArrayList<>();
        private double[] reference;
        private double[] changeCosts;
        private double[] changeFees = Changes.ABSENT;
        private double[] minChange = Changes.ABSENT;
        private double[] lots = Changes.ABSENT;
        private double @Nullable [] target;
        private @Nullable Cap cap;
        private @Nullable LossLimit lossLimit;
        private double rootCoefficient;
        private double @Nullable [] rootCentre;
        private double rootOffset;
        private double constant;
        private double[] lower;
        private double[] upper;
        private double[] buyIn;
        private boolean[] counted;
        private int maxNonzeros = Integer.MAX_VALUE;
        private double nonzeroCost;
        private double[] start;

        private Builder(SymmetricMatrix quadratic, @Nullable SmoothFunction smooth) {
            this.quadratic = quadratic;
            this.smooth = smooth;
            size = quadratic.size();
            linear = new double[size];
            lower = filled(Double.NEGATIVE_INFINITY);
            upper = filled(Double.POSITIVE_INFINITY);
            buyIn = new double[size];
            start = new double[size];
            reference = start;
            changeCosts = start;
            counted = new boolean[size];
            Arrays.fill(counted, true);
        }

        private double[] filled(double value) {
            double[] values = new double[size];
            Arrays.fill(values, value);
            return values;
        }

        /** Adds c'x to the objective. */
        public Builder plusLinear(double[] coefficients) {
            double[] added = Checks.finiteCopy("linear", coefficients, size);
            Arrays.setAll(linear, i -> linear[i] + added[i]);
            return this;
        }

        /** Adds a constant to the objective. It counts in the relative gap. */
        public Builder plusConstant(double value) {
            constant += Checks.finite("constant", value);
            return this;
        }

        /** Gives every variable the same bounds, which may be infinite. By default variables are free. */
        public Builder bounds(double lower, double upper) {
            return bounds(filled(lower), filled(upper));
        }

        /** Gives each variable its bounds. A variable whose bounds exclude zero is always a nonzero. */
        public Builder bounds(double[] lower, double[] upper) {
            double[] from = Checks.copy("lower", lower, size);
            double[] to = Checks.copy("upper", upper, size);
            for (int i = 0; i < size; i++) {
                if (!Checks.isRange(from[i], to[i])) {
                    throw Checks.emptyRange("variable " + i, from[i], to[i]);
                }
            }
            this.lower = from;
            this.upper = to;
            return this;
        }

        /** Requires every variable to be zero or at least this large in magnitude. */
        public Builder buyIn(double magnitude) {
            return buyIn(filled(Checks.nonnegative("buyIn", magnitude)));
        }

        /** Requires each variable to be zero or at least as large in magnitude as its entry. */
        public Builder buyIn(double[] magnitudes) {
            buyIn = Checks.nonnegativeCopy("buyIn", magnitudes, size);
            return this;
        }

        /**
         * Adds the row {@code lower <= coefficients'x <= upper}. Either side may be infinite, and equal sides make an
         * equation. The name stands for the row in a {@link Conflict}.
         */
        public Builder row(String name, double[] coefficients, double lower, double upper) {
            String label = label(name);
            if (!Checks.isRange(lower, upper)) {
                throw Checks.emptyRange(label, lower, upper);
            }
            rows.add(new Row(name, Checks.finiteCopy(label, coefficients, size), lower, upper));
            return this;
        }

        /** Adds the row {@code weights'|x| <= upper}. No weight may be negative. */
        public Builder sizeRow(String name, double[] weights, double upper) {
            double[] sizes = Checks.nonnegativeCopy(label(name), weights, size);
            rows.add(new Row(
                    name,
                    new double[size],
                    Double.NEGATIVE_INFINITY,
                    Checks.finite(label(name), upper),
                    sizes,
                    null,
                    null));
            return this;
        }

        /** Sets the point from which changes are measured; zero by default. */
        public Builder reference(double[] x) {
            reference = Checks.finiteCopy("reference", x, size);
            return this;
        }

        /** Adds the row {@code coefficients'x + weights'|x - reference| <= upper}. No weight may be negative. */
        public Builder changeRow(String name, double[] coefficients, double[] weights, double upper) {
            rows.add(new Row(
                    name,
                    Checks.finiteCopy(label(name), coefficients, size),
                    Double.NEGATIVE_INFINITY,
                    Checks.finite(label(name), upper),
                    null,
                    Checks.nonnegativeCopy(label(name), weights, size),
                    null));
            return this;
        }

        /**
         * Adds the row {@code coefficients'x + weights'|x - reference| + fees <= upper}, where a variable pays its fee
         * if it differs from its reference. Weights and fees may have either sign, so an equation is two such rows. A
         * variable with a negative weight needs a lower bound, and one with a negative fee a least change or a lot.
         */
        public Builder feeRow(String name, double[] coefficients, double[] weights, double[] fees, double upper) {
            double[] fixed = unlessZero(Checks.finiteCopy(label(name), fees, size));
            rows.add(new Row(
                    name,
                    Checks.finiteCopy(label(name), coefficients, size),
                    Double.NEGATIVE_INFINITY,
                    Checks.finite(label(name), upper),
                    null,
                    Checks.finiteCopy(label(name), weights, size),
                    fixed.length == 0 ? null : Jumps.ofFees(fixed)));
            return this;
        }

        /**
         * Adds the row in which the variables above a positive threshold add up to at most {@code upper}. There may be
         * one.
         */
        public Builder largeRow(String name, double threshold, double upper) {
            if (rows.stream().anyMatch(Row::hasThresholds)) {
                throw new IllegalArgumentException(
                        label(name) + " is a second row on large variables, and there may be one");
            }
            Jumps large = Jumps.above(size, Checks.positive("threshold", threshold));
            rows.add(new Row(
                    name,
                    new double[size],
                    Double.NEGATIVE_INFINITY,
                    Checks.nonnegative(label(name), upper),
                    null,
                    null,
                    large));
            return this;
        }

        private static String label(String name) {
            return "row \"" + Objects.requireNonNull(name, "name") + "\"";
        }

        /** Adds {@code costs'|x - reference|} to the objective. No cost may be negative. */
        public Builder changeCosts(double[] costs) {
            changeCosts = Checks.nonnegativeCopy("changeCosts", costs, size);
            return this;
        }

        /** Adds its fee to the objective for each variable that differs from its reference. No fee may be negative. */
        public Builder changeFees(double[] fees) {
            changeFees = unlessZero(Checks.nonnegativeCopy("changeFees", fees, size));
            return this;
        }

        /** Requires each variable to be at its reference, or zero, or at least its entry away from its reference. */
        public Builder minChange(double[] sizes) {
            minChange = unlessZero(Checks.nonnegativeCopy("minChange", sizes, size));
            return this;
        }

        /**
         * Requires each variable to change by a whole number of its lots; a size of 0 leaves it continuous. The odd
         * part of a reference may stay or go whole: from 130 in lots of 100, the values are ..., -100, 0, 30, 100, 130,
         * 230, ...
         */
        public Builder lots(double[] sizes) {
            lots = unlessZero(Checks.nonnegativeCopy("lots", sizes, size));
            return this;
        }

        private static double[] unlessZero(double[] values) {
            return Arrays.stream(values).anyMatch(value -> value != 0) ? values : Changes.ABSENT;
        }

        /** Allows at most so many variables to differ from the reference. The name stands for this in a {@link Conflict}. */
        public Builder countChanges(String name, int most) {
            return countAll(name, Quota.Kind.CHANGES, most);
        }

        /** Allows at most so many variables to be above zero. */
        public Builder countPositives(String name, int most) {
            return countAll(name, Quota.Kind.POSITIVES, most);
        }

        /** Allows at most so many variables to be below zero. */
        public Builder countNegatives(String name, int most) {
            return countAll(name, Quota.Kind.NEGATIVES, most);
        }

        private Builder countAll(String name, Quota.Kind kind, int most) {
            Checks.require(most >= 0, "the most " + kind.name().toLowerCase(Locale.ROOT), most, "at least 0");
            boolean[] all = new boolean[size];
            Arrays.fill(all, true);
            quotas.add(new Quota(Objects.requireNonNull(name, "name"), all, kind, Integer.MIN_VALUE, most));
            return this;
        }

        /**
         * Requires from {@code fewest} to {@code most} nonzeros among the given variables. With a positive {@code fewest}
         * they need buy-ins or lots, as a nonzero could otherwise be as small as it likes.
         */
        public Builder countNonzeros(String name, int[] variables, int fewest, int most) {
            Checks.require(
                    0 <= fewest && fewest <= most,
                    "count \"" + name + "\"",
                    "from " + fewest + " to " + most,
                    "a range from 0 up");
            quotas.add(new Quota(
                    Objects.requireNonNull(name, "name"), mask(variables), Quota.Kind.NONZEROS, fewest, most));
            return this;
        }

        /**
         * Adds the constraint {@code (x - centre)'Q(x - centre) <= upper}, such as a limit on a variance or a tracking
         * error. There may be one, and it leaves an optimum provable. Its multiplier is the first of {@link
         * Multipliers#constraints}, and its name stands for it among {@link Conflict#rows}.
         *
         * @param q positive semidefinite. Unless the objective is linear or a loss, it must be the very matrix of the
         *     objective or of its root.
         */
        public Builder limitQuadratic(String name, SymmetricMatrix q, double[] centre, double upper) {
            String label = "the quadratic limit \"" + Objects.requireNonNull(name, "name") + "\"";
            Checks.require(q.size() == size, "the size of the matrix of " + label, q.size(), String.valueOf(size));
            if (cap != null) {
                throw new IllegalArgumentException(label + " comes after \"" + cap.name + "\", and there may be one");
            }
            if ((smooth != null && !(smooth instanceof ScenarioLoss)) || !(q.equals(quadratic) || isLinear())) {
                throw new IllegalArgumentException(
                        label + " needs a linear objective, a loss, or the objective's own matrix");
            }
            if (!q.mayBePositiveSemidefinite()) {
                throw new IllegalArgumentException(
                        "the matrix of " + label + " must be positive semidefinite, and is not");
            }
            cap = new Cap(
                    name, q, Checks.finiteCopy("the centre of " + label, centre, size), Checks.finite(label, upper));
            return this;
        }

        /**
         * Adds the constraint {@code loss <= upper}, for a loss that is piecewise linear, such as a CVaR. There may be
         * one, it needs a convex objective that is no root, and it leaves an optimum provable. Its multiplier follows a
         * quadratic limit's in {@link Multipliers#constraints}, and its name stands for it among {@link Conflict#rows}.
         */
        public Builder limitLoss(String name, Loss loss, double upper) {
            String label = "the limit \"" + Objects.requireNonNull(name, "name") + "\"";
            Checks.require(
                    loss.size() == size, "the number of variables of " + label, loss.size(), String.valueOf(size));
            if (lossLimit != null) {
                throw new IllegalArgumentException(
                        label + " comes after \"" + lossLimit.name() + "\", and there may be one");
            }
            if (!loss.stated().kind().isPiecewiseLinear()) {
                throw new IllegalArgumentException(label + " needs a loss that is piecewise linear");
            }
            lossLimit = new LossLimit(name, loss.stated(), Checks.finite(label, upper));
            return this;
        }

        private List<Constraint> allConstraints() {
            return Stream.concat(
                            Stream.ofNullable(lossLimit).map(limit -> new Constraint(limit, false)),
                            constraints.stream())
                    .toList();
        }

        private boolean isLinear() {
            return rootCoefficient == 0
                    && quadratic.stated() instanceof Matrix.Factor factor
                    && factor.rank() == 0
                    && !factor.hasDiagonal();
        }

        /** Adds the constraint {@code g(x) <= 0}. */
        public Builder subjectTo(SmoothFunction g) {
            constraints.add(new Constraint(Objects.requireNonNull(g, "g"), false));
            return this;
        }

        /** Adds the constraint {@code h(x) = 0}. */
        public Builder subjectToZero(SmoothFunction h) {
            constraints.add(new Constraint(Objects.requireNonNull(h, "h"), true));
            return this;
        }

        /** Allows at most k of the counted variables to be nonzero. By default there is no limit. */
        public Builder maxNonzeros(int k) {
            Checks.require(k >= 0, "maxNonzeros", k, "at least 0");
            maxNonzeros = k;
            return this;
        }

        /** Adds rho to the objective for each counted variable that is nonzero. */
        public Builder nonzeroCost(double rho) {
            nonzeroCost = Checks.nonnegative("nonzeroCost", rho);
            return this;
        }

        /** Counts only these variables, so that an intercept or a helper variable is exempt. By default all count. */
        public Builder counting(int... variables) {
            counted = mask(variables);
            return this;
        }

        private boolean[] mask(int[] variables) {
            boolean[] chosen = new boolean[size];
            for (int i : variables) {
                Checks.require(i >= 0 && i < size, "a counted variable", i, "from 0 to " + (size - 1));
                chosen[i] = true;
            }
            return chosen;
        }

        /**
         * Starts from this point and not from zero, as from an earlier result's {@link Result#x}. It need not be
         * feasible. {@link Method#AUTO} searches from its support, and returns nothing worse than the best fit of that.
         */
        public Builder start(double[] x) {
            start = Checks.finiteCopy("start", x, size);
            return this;
        }

        /** Returns the problem. The builder can go on to build others. */
        public Problem build() {
            return new Problem(this);
        }
    }
}
