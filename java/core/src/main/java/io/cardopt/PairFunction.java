package io.cardopt;

import io.cardopt.internal.coupling.KanzowKleinmichel;
import io.cardopt.internal.coupling.SquaredProduct;

/**
 * The function phi(x, y) of Broesamle's general penalty and regularisation methods. It is called with y from 0 to 1,
 * and must be continuously differentiable there, zero where xy = 0 and positive elsewhere (his Condition 3.1).
 */
public interface PairFunction {
    /** Returns phi. */
    double value(double x, double y);

    /** Returns the derivative in x. */
    double slopeX(double x, double y);

    /** Returns the derivative in y. */
    double slopeY(double x, double y);

    /** Returns x^2 y^2. */
    static PairFunction squaredProduct() {
        return new SquaredProduct();
    }

    /** Returns the square of {@code |x| + y - sqrt((|x| - y)^2 + lambda |x| y)}, for lambda between 0 and 4. */
    static PairFunction kanzowKleinmichel(double lambda) {
        Checks.require(lambda > 0 && lambda < 4, "lambda", lambda, "between 0 and 4");
        return new KanzowKleinmichel(lambda);
    }
}
