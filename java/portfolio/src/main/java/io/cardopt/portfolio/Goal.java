package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a portfolio aims at. Costs are added to what is minimised, and taken from the return in what is maximised. */
interface Goal {
    Objective kind();

    Solution solve(Rules rules, Solves solves);

    /** States a problem whose conditions of optimality at the given weights are those of this goal. */
    Statement stateAt(Rules rules, double[] weights);

    /** Returns the goal's measure of risk, which knows the benchmark if the goal is on the difference from one. */
    Variance risk();

    /** Returns the same goal for another measure of risk, and for the return beyond that one's benchmark. */
    Goal measuring(Variance risk);

    /** Returns the rules with any that this goal brings, or refuses them. */
    default Rules completing(Rules rules) {
        return rules;
    }

    /** Returns the risk that a frontier sets against the return. */
    default Goal alongFrontier() {
        return risk();
    }

    /** Returns whether its own problem has the covariance in it. */
    default boolean needsCovariance() {
        return true;
    }

    /** Returns what to call the goal, if the published methods cannot pursue it. */
    default Optional<String> automaticOnly() {
        return Optional.empty();
    }

    /** Returns the mean returns times a factor. */
    static double[] means(Rules rules, double factor) {
        return Arrays.stream(rules.risk.mean().orElseThrow())
                .map(mean -> mean * factor)
                .toArray();
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Returns the mean return less the costs. */
    static double netReturn(Rules rules, double[] weights) {
        return dot(means(rules, 1), weights) - rules.costs.charged(weights, rules);
    }

    /** States the problem that minimises the net return's negative. */
    static Statement highestReturn(Rules rules) {
        return rules.state(Problem.minimize(means(rules, -1)), 1);
    }

    /** A goal that is one problem's objective times a unit, which is negative if the goal is maximised. */
    interface Direct extends Goal {
        Problem.Builder objective(Rules rules);

        default double unit() {
            return 1;
        }

        default Statement state(Rules rules) {
            return rules.state(objective(rules), Math.abs(unit()));
        }

        @Override
        default Statement stateAt(Rules rules, double[] weights) {
            return state(rules);
        }

        @Override
        default Solution solve(Rules rules, Solves solves) {
            Statement statement = state(rules);
            return Solution.of(solves.asAsked(statement.problem()), statement, unit(), solves);
        }
    }

    /** The variance of the return, or of its difference from a benchmark's. */
    record Variance(double @Nullable [] benchmark) implements Direct {
        static final Variance ABSOLUTE = new Variance(null);

        @Override
        public Objective kind() {
            return benchmark == null ? Objective.MIN_VARIANCE : Objective.TRACKING;
        }

        @Override
        public Variance risk() {
            return this;
        }

        @Override
        public Goal measuring(Variance risk) {
            return risk;
        }

        /** Returns the weights at which this variance is least, and its value there. */
        Replica centre(Rules rules) {
            return benchmark == null ? new Replica(rules.filled(0), 0) : rules.replica(benchmark);
        }

        double at(double[] weights, Rules rules) {
            return at(weights, rules, true);
        }

        double at(double[] weights, Rules rules, boolean withMatrix) {
            Replica centre = centre(rules);
            double[] difference = centre.from(weights);
            return Math.max(0, dot(difference, rules.risk.covariances(difference, withMatrix)))
                    + centre.residualVariance();
        }

        double benchmarkReturn(Rules rules) {
            return benchmark == null ? 0 : dot(means(rules, 1), benchmark);
        }

        @Override
        public Problem.Builder objective(Rules rules) {
            Problem.Builder builder = Problem.minimize(rules.risk.covariance());
            if (benchmark == null) {
                return builder;
            }
            Replica replica = centre(rules);
            double[] covariances = rules.risk.covariance().times(replica.weights());
            return builder.plusLinear(
                            Arrays.stream(covariances).map(c -> -2 * c).toArray())
                    .plusConstant(dot(replica.weights(), covariances) + replica.residualVariance());
        }

        /** Starts a problem that minimises a multiple of this variance's root. */
        Problem.Builder root(double coefficient, Rules rules) {
            Replica centre = centre(rules);
            return Problem.minimizeRoot(
                    coefficient, rules.risk.covariance(), centre.weights(), centre.residualVariance());
        }
    }

    /** The mean return less a multiple of the variance. */
    record Utility(double riskAversion, Variance risk) implements Direct {
        @Override
        public Objective kind() {
            return Objective.UTILITY;
        }

        @Override
        public Goal measuring(Variance other) {
            return new Utility(riskAversion, other);
        }

        @Override
        public double unit() {
            return -riskAversion;
        }

        @Override
        public Problem.Builder objective(Rules rules) {
            return risk.objective(rules)
                    .plusLinear(means(rules, 1 / unit()))
                    .plusConstant(risk.benchmarkReturn(rules) / riskAversion);
        }
    }

    /** A multiple of the volatility less the mean return. */
    record ParametricLoss(double coefficient, Variance risk) implements Direct {
        @Override
        public Objective kind() {
            return Objective.MIN_RISK;
        }

        @Override
        public Goal measuring(Variance other) {
            return new ParametricLoss(coefficient, other);
        }

        @Override
        public Rules completing(Rules rules) {
            if (rules.cvarLimit != null) {
                throw new IllegalArgumentException("a measure of loss from the volatility does not go with "
                        + rules.cvarLimit.name() + ": minimise a measure on the scenarios, or the variance");
            }
            return rules;
        }

        @Override
        public Problem.Builder objective(Rules rules) {
            return risk.root(coefficient, rules).plusLinear(means(rules, -1)).plusConstant(risk.benchmarkReturn(rules));
        }
    }

    /** The mean return, within a limit on the risk that may be infinite. */
    record Return(double maxRisk, Variance risk) implements Direct {
        @Override
        public Objective kind() {
            return Objective.MAX_RETURN;
        }

        @Override
        public Goal measuring(Variance other) {
            return new Return(maxRisk, other);
        }

        @Override
        public Rules completing(Rules rules) {
            if (maxRisk == Double.POSITIVE_INFINITY) {
                return rules;
            }
            RiskLimit given = rules.riskLimit;
            double most = given == null ? maxRisk : Math.min(maxRisk, given.most());
            return rules.with(next -> next.riskLimit = new RiskLimit(risk.benchmark() != null, most).replacing(given));
        }

        @Override
        public boolean needsCovariance() {
            return false;
        }

        @Override
        public Optional<String> automaticOnly() {
            return Rule.TRADING_GROSS_OR_COUNTS;
        }

        @Override
        public double unit() {
            return -1;
        }

        @Override
        public Problem.Builder objective(Rules rules) {
            return Problem.minimize(means(rules, -1)).plusConstant(risk.benchmarkReturn(rules));
        }
    }
}
