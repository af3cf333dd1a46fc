package io.cardopt.portfolio;

import io.cardopt.Problem;
import io.cardopt.Result;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a portfolio aims at. Costs are added to what is minimised, and taken from the return in what is maximised. */
interface Goal {
    Objective kind();

    Solution solve(Mandate rules, Solves solves);

    /** Returns a problem whose conditions of optimality at the given weights are those of this goal. */
    Problem problemAt(Mandate rules, double[] weights);

    /** Returns the weights of the benchmark, if there is one. */
    default double @Nullable [] benchmark() {
        return null;
    }

    /** Returns the mean returns times a factor. */
    static double[] means(Mandate rules, double factor) {
        return Arrays.stream(rules.risk.mean().orElseThrow())
                .map(mean -> mean * factor)
                .toArray();
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Returns the mean return less the costs. */
    static double netReturn(Mandate rules, double[] weights) {
        return dot(means(rules, 1), weights) - rules.allCosts(weights);
    }

    static double variance(Mandate rules, double[] weights) {
        return Math.max(0, dot(weights, rules.risk.covariance().times(weights)));
    }

    static double volatility(Mandate rules, double[] weights) {
        return Math.sqrt(variance(rules, weights));
    }

    /** Returns the problem that minimises the net return's negative. */
    static Problem highestReturn(Mandate rules) {
        return rules.constrain(Problem.minimize(means(rules, -1)), 1).build();
    }

    /** A goal that is one problem's objective times a unit, which is negative if the goal is maximised. */
    interface Direct extends Goal {
        Problem.Builder objective(Mandate rules);

        default double unit() {
            return 1;
        }

        @Override
        default Problem problemAt(Mandate rules, double[] weights) {
            return rules.constrain(objective(rules), Math.abs(unit())).build();
        }

        @Override
        default Solution solve(Mandate rules, Solves solves) {
            Result result = solves.asAsked(problemAt(rules, new double[0]));
            return Solution.of(result, unit(), rules, solves);
        }
    }

    /** The variance of the return, or of its difference from a benchmark's. */
    record Variance(double @Nullable [] benchmark) implements Direct {
        @Override
        public Objective kind() {
            return benchmark == null ? Objective.MIN_VARIANCE : Objective.TRACKING;
        }

        @Override
        public Problem.Builder objective(Mandate rules) {
            Problem.Builder builder = Problem.minimize(rules.risk.covariance());
            if (benchmark == null) {
                return builder;
            }
            Replica replica = rules.replica(benchmark);
            double[] covariances = rules.risk.covariance().times(replica.weights());
            return builder.plusLinear(
                            Arrays.stream(covariances).map(c -> -2 * c).toArray())
                    .plusConstant(dot(replica.weights(), covariances) + replica.residualVariance());
        }
    }

    /** The mean return less a multiple of the variance. */
    record Utility(double riskAversion) implements Direct {
        @Override
        public Objective kind() {
            return Objective.UTILITY;
        }

        @Override
        public double unit() {
            return -riskAversion;
        }

        @Override
        public Problem.Builder objective(Mandate rules) {
            return Problem.minimize(rules.risk.covariance()).plusLinear(means(rules, 1 / unit()));
        }
    }

    /** A multiple of the volatility less the mean return. */
    record Loss(double coefficient) implements Direct {
        @Override
        public Objective kind() {
            return Objective.MIN_RISK;
        }

        @Override
        public Problem.Builder objective(Mandate rules) {
            return Problem.minimizeRoot(coefficient, rules.risk.covariance()).plusLinear(means(rules, -1));
        }
    }
}
