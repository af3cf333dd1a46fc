package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;

class CholeskyInverseTest {
    private final Samples samples = new Samples();

    @EverySetup
    void invertsTheMatrixAndAgreesWithJava(Setup setup) {
        Backend backend = setup.load();
        for (int n : new int[] {0, 1, 2, 7, 8, 9, 24, 33, 53, 130}) {
            double[][] triangle = samples.definiteTriangle(n);
            double[][] factor = Samples.copy(triangle);
            assertThat(backend.cholesky(factor, n, new Team(1))).isTrue();
            double[][] inverse = samples.definiteTriangle(n);
            backend.choleskyInverse(factor, n, inverse);
            double[][] matrix = mirrored(triangle);
            double[][] columns = mirrored(inverse);
            for (int i = 0; i < n; i++) {
                double[] unit = new double[n];
                unit[i] = 1;
                assertThat(Naive.distance(Naive.times(matrix, columns[i]), unit))
                        .isLessThan(Naive.TOLERANCE);
            }
            Backends.named("java").choleskyInverse(factor, n, factor);
            assertThat(Naive.distance(inverse, factor)).isLessThan(Naive.TOLERANCE);
        }
    }

    private static double[][] mirrored(double[][] triangle) {
        double[][] square = new double[triangle.length][triangle.length];
        for (int i = 0; i < square.length; i++) {
            int row = i;
            Arrays.setAll(square[i], j -> triangle[Math.max(row, j)][Math.min(row, j)]);
        }
        return square;
    }

    @EverySetup
    void refusesTrianglesThatAreTooSmall(Setup setup) {
        Backend backend = setup.load();
        double[][] three = samples.definiteTriangle(3);
        assertThatIllegalArgumentException().isThrownBy(() -> backend.choleskyInverse(three, 4, new double[4][4]));
        assertThatIllegalArgumentException().isThrownBy(() -> backend.choleskyInverse(three, 3, new double[3][2]));
    }
}
