package io.cardopt;

/**
 * Immutable parameters of the augmented Lagrangian method. They apply to the scaled problem, in which a typical nonzero
 * and the objective's curvature are about 1. The methods that solve a sequence of subproblems use a penalty
 * of their own, and take the other parameters from here.
 */
public final class LagrangianOptions {
    private final Builder values;

    private LagrangianOptions(Builder values) {
        this.values = values;
    }

    /** Returns the default parameters. */
    public static LagrangianOptions defaults() {
        return builder().build();
    }

    /** Returns a builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** See {@link Builder#initialPenalty}. */
    public double initialPenalty() {
        return values.initialPenalty;
    }

    /** See {@link Builder#penaltyGrowth}. */
    public double penaltyGrowth() {
        return values.penaltyGrowth;
    }

    /** See {@link Builder#requiredDecrease}. */
    public double requiredDecrease() {
        return values.requiredDecrease;
    }

    /** See {@link Builder#multiplierLimit}. */
    public double multiplierLimit() {
        return values.multiplierLimit;
    }

    /** See {@link Builder#tolerance}. */
    public double tolerance() {
        return values.tolerance;
    }

    /** See {@link Builder#nonnegativeY}. */
    public boolean nonnegativeY() {
        return values.nonnegativeY;
    }

    /** See {@link Builder#initialY}. */
    public double initialY() {
        return values.initialY;
    }

    /** See {@link Builder#scaled}. */
    public boolean scaled() {
        return values.scaled;
    }

    /** Collects parameters, and refuses a bad one at once. */
    public static final class Builder {
        private double initialPenalty = 0.05;
        private double penaltyGrowth = 2;
        private double requiredDecrease = 0.5;
        private double multiplierLimit = 1e12;
        private double tolerance = 1e-6;
        private boolean nonnegativeY = true;
        private double initialY = 1;
        private boolean scaled = true;

        private Builder() {}

        private Builder(Builder other) {
            initialPenalty = other.initialPenalty;
            penaltyGrowth = other.penaltyGrowth;
            requiredDecrease = other.requiredDecrease;
            multiplierLimit = other.multiplierLimit;
            tolerance = other.tolerance;
            nonnegativeY = other.nonnegativeY;
            initialY = other.initialY;
            scaled = other.scaled;
        }

        /** Sets the first penalty, alpha_0; 0.05 by default. A large one fixes the support too early. */
        public Builder initialPenalty(double value) {
            initialPenalty = Checks.positive("initialPenalty", value);
            return this;
        }

        /** Sets the factor sigma by which the penalty grows; 2 by default. */
        public Builder penaltyGrowth(double value) {
            Checks.require(value > 1 && Double.isFinite(value), "penaltyGrowth", value, "finite and above 1");
            penaltyGrowth = value;
            return this;
        }

        /** Sets tau: the penalty grows unless the violation falls to this share of the last one; 0.5 by default. */
        public Builder requiredDecrease(double value) {
            Checks.require(value > 0 && value < 1, "requiredDecrease", value, "between 0 and 1");
            requiredDecrease = value;
            return this;
        }

        /** Sets the safeguard on the size of the multipliers; 1e12 by default. Zero gives a pure penalty method. */
        public Builder multiplierLimit(double value) {
            multiplierLimit = Checks.nonnegative("multiplierLimit", value);
            return this;
        }

        /** Sets the violation and the gradient at which the method hands over to the fit; 1e-6 by default. */
        public Builder tolerance(double value) {
            tolerance = Checks.positive("tolerance", value);
            return this;
        }

        /** Sets whether the reformulation includes {@code y >= 0}; true by default. Broesamle's methods always do. */
        public Builder nonnegativeY(boolean value) {
            nonnegativeY = value;
            return this;
        }

        /** Sets where every y starts; 1 by default. */
        public Builder initialY(double value) {
            Checks.require(value >= 0 && value <= 1, "initialY", value, "from 0 to 1");
            initialY = value;
            return this;
        }

        /** Sets whether the method scales the problem; true by default. The papers' parameters assume no scaling. */
        public Builder scaled(boolean value) {
            scaled = value;
            return this;
        }

        /** Returns the parameters. The builder can go on to build others. */
        public LagrangianOptions build() {
            return new LagrangianOptions(new Builder(this));
        }
    }
}
