package io.cardopt.internal.loss;

import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Tangent;

/** A multiple of the sum of a differentiable function of each scenario's outcome. */
record SmoothLoss(Outcomes outcomes, Summand summand, double multiple) implements ConvexTerm {
    /** The function of one outcome. */
    interface Summand {
        double value(int t, double y);

        double slope(int t, double y);

        double curvature(double y);
    }

    /** The square of an outcome below zero. */
    record Downside() implements Summand {
        @Override
        public double value(int t, double y) {
            return y < 0 ? y * y : 0;
        }

        @Override
        public double slope(int t, double y) {
            return y < 0 ? 2 * y : 0;
        }

        /** At the kink either side will do, and this one keeps a model at the centre from being flat. */
        @Override
        public double curvature(double y) {
            return y <= 0 ? 2 : 0;
        }
    }

    /** Minus the log likelihood of a class, given the log odds. */
    record Logistic(double[] signs) implements Summand {
        @Override
        public double value(int t, double y) {
            return Math.max(0, -signs[t] * y) + Math.log1p(Math.exp(-Math.abs(y)));
        }

        @Override
        public double slope(int t, double y) {
            return -signs[t] / (1 + Math.exp(signs[t] * y));
        }

        @Override
        public double curvature(double y) {
            double odds = Math.exp(-Math.abs(y));
            return odds / ((1 + odds) * (1 + odds));
        }
    }

    @Override
    public double value(double[] z) {
        double[] y = outcomes.at(z);
        double sum = 0;
        for (int t = 0; t < y.length; t++) {
            sum += summand.value(t, y[t]);
        }
        return multiple * sum;
    }

    /** It is tangent at the outcomes as they were computed, so their rounding does it no harm. */
    @Override
    public Tangent tangent(double[] z) {
        double[] y = outcomes.at(z);
        double[] weights = new double[y.length];
        double constant = 0;
        double terms = 0;
        for (int t = 0; t < y.length; t++) {
            double value = multiple * summand.value(t, y[t]);
            weights[t] = multiple * summand.slope(t, y[t]);
            constant += value - weights[t] * y[t];
            terms += value + Math.abs(weights[t] * y[t]);
        }
        return outcomes.tangent(weights, constant, terms, 0, ScenarioPrices.NONE);
    }

    @Override
    public void addCurvature(double[] z, int[] set, double weight, double[][] block) {
        double[] y = outcomes.at(z);
        ScenarioPrices.Builder curvatures = new ScenarioPrices.Builder();
        for (int t = 0; t < y.length; t++) {
            curvatures.add(t, ScenarioPrices.ORIGIN, summand.curvature(y[t]));
        }
        outcomes.addGram(curvatures.build(), false, set, weight * multiple, block);
    }

    @Override
    public ConvexTerm restrict(int[] kept, double[] point) {
        return new SmoothLoss(outcomes.restrict(kept, point), summand, multiple);
    }

    @Override
    public int depth() {
        return outcomes.count();
    }
}
