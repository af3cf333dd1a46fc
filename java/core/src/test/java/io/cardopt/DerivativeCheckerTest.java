package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DerivativeCheckerTest {
    /** size * (exp(x0 / unit) x1 + x2^3), with errors planted in gradient[2] and hessian[1][0]. */
    private record Sample(double size, double unit, double gradientError, double hessianError)
            implements SmoothFunction {
        @Override
        public double value(double[] x) {
            return size * (Math.exp(x[0] / unit) * x[1] + x[2] * x[2] * x[2]);
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            gradient[0] = size * Math.exp(x[0] / unit) * x[1] / unit;
            gradient[1] = size * Math.exp(x[0] / unit);
            gradient[2] = size * 3 * x[2] * x[2] * (1 + gradientError);
        }

        @Override
        public boolean hessianProduct(double[] x, double[] v, double[] product) {
            double mixed = size * Math.exp(x[0] / unit) / unit;
            product[0] = mixed * (x[1] * v[0] / unit + v[1]);
            product[1] = mixed * v[0] * (1 + hessianError);
            product[2] = size * 6 * x[2] * v[2];
            return true;
        }
    }

    @Property(tries = 60, seed = "3")
    void namesExactlyTheWrongEntryInAnyUnits(
            @ForAll @IntRange(min = -9, max = 9) int size, @ForAll @IntRange(min = -5, max = 5) int unit) {
        double s = Math.pow(10, size);
        double u = Math.pow(10, unit);
        double[] x = {0.5 * u, -1.5, 2};

        assertThat(DerivativeChecker.check(new Sample(s, u, 0, 0), x)).isEmpty();
        assertThat(DerivativeChecker.check(new Sample(s, u, 1e-3, 0), x))
                .singleElement()
                .asString()
                .startsWith("gradient[2] is");
        assertThat(DerivativeChecker.check(new Sample(s, u, 0, 1e-3), x))
                .singleElement()
                .asString()
                .startsWith("hessian[1][0] is");
    }

    @Test
    void acceptsDerivativesOfZero() {
        assertThat(DerivativeChecker.check(new Sample(1, 1, 0, 0), new double[3]))
                .isEmpty();
    }

    @Test
    void givesBothValues() {
        assertThat(DerivativeChecker.check(new Sample(1, 1, 1, 0), new double[] {0, 0, 1}))
                .containsExactly("gradient[2] is 6.0, but differences give 3.0");
    }

    @Test
    void reportsANaN() {
        assertThat(DerivativeChecker.check(new Sample(1, 1, Double.NaN, 0), new double[] {0, 0, 1}))
                .singleElement()
                .asString()
                .startsWith("gradient[2] is NaN");
    }
}
