package io.cardopt;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Immutable parameters of the regularisation and penalty methods, which solve a sequence of subproblems. */
public final class ContinuationOptions {
    /** The functions theta that stand in for |u| on [-1, 1]. */
    public enum Smoothing {
        /** 1 - (2 / pi) cos(pi u / 2). */
        SINE,
        /** (3 + 6 u^2 - u^4) / 8. */
        POLYNOMIAL
    }

    private final Builder values;

    private ContinuationOptions(Builder values) {
        this.values = values;
    }

    /** Returns the default parameters. */
    public static ContinuationOptions defaults() {
        return builder().build();
    }

    /** Returns a builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** See {@link Builder#initialRelaxation}. */
    public double initialRelaxation() {
        return values.initialRelaxation;
    }

    /** See {@link Builder#relaxationFactor}. */
    public double relaxationFactor() {
        return values.relaxationFactor;
    }

    /** See {@link Builder#leastRelaxation}. */
    public double leastRelaxation() {
        return values.leastRelaxation;
    }

    /** See {@link Builder#initialWeight}. */
    public double initialWeight() {
        return values.initialWeight;
    }

    /** See {@link Builder#weightGrowth}. */
    public double weightGrowth() {
        return values.weightGrowth;
    }

    /** See {@link Builder#complementarity}. */
    public double complementarity() {
        return values.complementarity;
    }

    /** See {@link Builder#inexactness}. */
    public double inexactness() {
        return values.inexactness;
    }

    /** See {@link Builder#function}. */
    public Optional<PairFunction> function() {
        return Optional.ofNullable(values.function);
    }

    /** See {@link Builder#smoothing}. */
    public Smoothing smoothing() {
        return values.smoothing;
    }

    /** Collects parameters, and refuses a bad one at once. */
    public static final class Builder {
        private double initialRelaxation = 32;
        private double relaxationFactor = 0.5;
        private double leastRelaxation = 1e-12;
        private double initialWeight = 2e-4;
        private double weightGrowth = 2;
        private double complementarity = 1e-5;
        private double inexactness = 1e-4;
        private @Nullable PairFunction function;
        private Smoothing smoothing = Smoothing.SINE;

        private Builder() {}

        private Builder(Builder other) {
            initialRelaxation = other.initialRelaxation;
            relaxationFactor = other.relaxationFactor;
            leastRelaxation = other.leastRelaxation;
            initialWeight = other.initialWeight;
            weightGrowth = other.weightGrowth;
            complementarity = other.complementarity;
            inexactness = other.inexactness;
            function = other.function;
            smoothing = other.smoothing;
        }

        /** Sets the first t of a regularisation; 32 by default. */
        public Builder initialRelaxation(double value) {
            initialRelaxation = Checks.positive("initialRelaxation", value);
            return this;
        }

        /** Sets the factor by which t falls; 0.5 by default. */
        public Builder relaxationFactor(double value) {
            Checks.require(value > 0 && value < 1, "relaxationFactor", value, "between 0 and 1");
            relaxationFactor = value;
            return this;
        }

        /** Sets the t below which a regularisation gives up; 1e-12 by default. */
        public Builder leastRelaxation(double value) {
            leastRelaxation = Checks.positive("leastRelaxation", value);
            return this;
        }

        /** Sets the first weight, rho, of a penalty method; 2e-4 by default. */
        public Builder initialWeight(double value) {
            initialWeight = Checks.positive("initialWeight", value);
            return this;
        }

        /** Sets the factor by which that weight grows; 2 by default. */
        public Builder weightGrowth(double value) {
            Checks.require(value > 1 && Double.isFinite(value), "weightGrowth", value, "finite and above 1");
            weightGrowth = value;
            return this;
        }

        /** Sets the largest |xy| at which the sequence ends; 1e-5 by default. */
        public Builder complementarity(double value) {
            complementarity = Checks.positive("complementarity", value);
            return this;
        }

        /**
         * Sets a subproblem's tolerance as a share of the last one's largest |xy|; 1e-4 by default. With 0, each is
         * solved to {@link LagrangianOptions#tolerance}.
         */
        public Builder inexactness(double value) {
            inexactness = Checks.nonnegative("inexactness", value);
            return this;
        }

        /** Sets the function of the penalty methods and of the general regularisation, in place of their own. */
        public Builder function(PairFunction value) {
            function = Objects.requireNonNull(value, "function");
            return this;
        }

        /** Sets the regularisation function of Steffensen and Ulbrich; the sine by default. */
        public Builder smoothing(Smoothing value) {
            smoothing = Objects.requireNonNull(value, "smoothing");
            return this;
        }

        /** Returns the parameters. The builder can go on to build others. */
        public ContinuationOptions build() {
            return new ContinuationOptions(new Builder(this));
        }
    }
}
