package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.io.Serializable;

/** The returns behind a risk model: a row for each scenario, for one period whatever the model's unit. */
interface Returns extends Serializable {
    int count();

    /** Returns the same object every time, as it keeps what solves learn. */
    Scenarios scenarios();

    /** Returns a portfolio's return in each scenario. */
    double[] of(double[] weights);

    /** Returns the variance of those, with divisor T - 1. */
    double variance(double[] weights);
}
