package io.cardopt.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class VectorsTest {
    private static final int LONGEST = 150;

    private final Samples samples = new Samples();
    private final double[] a = samples.vector(LONGEST);
    private final double[] b = samples.vector(LONGEST);

    @Test
    void dotMatchesItsDefinitionAtEveryLength() {
        for (int length = 0; length <= LONGEST; length++) {
            assertThat(Vectors.dot(a, b, length)).isCloseTo(Naive.dot(a, b, length), within(Naive.TOLERANCE));
        }
    }

    @Test
    void scalarAndVectorDotsGiveTheSameBits() {
        Setup.JAVA_VECTOR.load();
        Kernels vector = KernelChoice.automatic().kernels();
        assertThat(vector).isNotSameAs(ScalarKernels.INSTANCE);
        for (int length = 0; length <= LONGEST; length++) {
            assertThat(vector.dot(a, b, length)).isEqualTo(ScalarKernels.INSTANCE.dot(a, b, length));
        }
    }

    @Test
    void axpyChangesOnlyTheFirstEntries() {
        double[] y = {1, 2, 3};
        Vectors.axpy(2, new double[] {10, 20, 30}, y, 2);
        assertThat(y).containsExactly(21, 42, 3);
    }

    @Test
    void combineMatchesItsDefinitionWithAnyNumberOfZeroWeights() {
        double[][] rows = samples.rows(12, LONGEST);
        for (int count = 0; count < rows.length; count++) {
            for (int nonzeros = 0; nonzeros <= rows.length; nonzeros++) {
                double[] weights = samples.sparse(rows.length, nonzeros);
                double[] added = Naive.transposeTimes(Arrays.copyOf(rows, count), weights, 37);
                double[] y = a.clone();
                Vectors.combine(rows, weights, count, y, 37);
                assertThat(Naive.distance(y, Naive.sum(a, Arrays.copyOf(added, LONGEST))))
                        .isLessThan(Naive.TOLERANCE);
            }
        }
    }
}
