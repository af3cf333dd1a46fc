package io.cardopt.portfolio;

import io.cardopt.Problem;
import java.util.Arrays;

/**
 * What a portfolio minimises.
 *
 * @param riskCoefficient c of c * volatility - mean return; 0 for the variance
 * @param holdingCost what each held asset adds
 */
record Goal(double riskCoefficient, double holdingCost) {
    static final Goal VARIANCE = new Goal(0, 0);

    Problem.Builder objective(RiskModel risk) {
        if (riskCoefficient == 0) {
            return Problem.minimize(risk.covariance()).nonzeroCost(holdingCost);
        }
        double[] losses =
                Arrays.stream(risk.mean().orElseThrow()).map(mean -> -mean).toArray();
        return Problem.minimizeRoot(riskCoefficient, risk.covariance())
                .plusLinear(losses)
                .nonzeroCost(holdingCost);
    }
}
