package io.cardopt.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.cardopt.Fixtures;
import io.cardopt.LagrangianOptions;
import io.cardopt.internal.Models;
import io.cardopt.internal.coupling.Orthogonality;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.scale.Scaling;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inner solver, with sizes on either side of the change from direct solves to conjugate gradients. */
class NewtonTest {
    private final Run run = Models.run();

    /** Returns the method at a random point inside its box, with multipliers that are not zero. */
    private OuterLoop loop(int n) {
        Model model = Models.portfolio(Fixtures.covariance(n, 50 * n, 1), 4, 0.1, 1);
        Scaling scaling = Scaling.of(model);
        Domains domains = scaling.scale(model.domains());
        OuterLoop loop = new OuterLoop(
                new Lagrangian(model, scaling, run),
                new Pairs(domains, IntStream.range(0, n).toArray(), new Orthogonality(), false),
                LagrangianOptions.defaults(),
                run);
        Random random = new Random(2);
        Arrays.setAll(loop.newton.point, i -> random.nextDouble(0.1, 0.8));
        Arrays.fill(loop.newton.upper, 1);
        loop.function.penalty = 0.01;
        loop.function.evaluate(loop.newton.point, loop.newton.gradient);
        loop.function.updateMultipliers(1e-3);
        return loop;
    }

    private static double[] moved(double[] point, double[] direction, double length) {
        double[] result = new double[point.length];
        Arrays.setAll(result, i -> point[i] + length * direction[i]);
        return result;
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 70})
    void gradientMatchesDifferencesOfValues(int n) {
        OuterLoop loop = loop(n);
        double[] point = loop.newton.point;
        double[] direction = Fixtures.gaussians(2 * n, new Random(3));
        double[] gradient = new double[2 * n];

        double ahead = loop.function.evaluate(moved(point, direction, 1e-6), gradient);
        double behind = loop.function.evaluate(moved(point, direction, -1e-6), gradient);
        loop.function.evaluate(point, gradient);

        assertThat(Fixtures.dot(gradient, direction)).isCloseTo((ahead - behind) / 2e-6, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 70})
    void eliminatingYSolvesTheWholeNewtonSystem(int n) {
        OuterLoop loop = loop(n);
        double[] point = loop.newton.point;
        double[] rightSide = Fixtures.gaussians(2 * n, new Random(3));
        boolean[] free = new boolean[2 * n];
        Arrays.fill(free, true);
        double[] step = new double[2 * n];
        double[] ahead = new double[2 * n];
        double[] behind = new double[2 * n];
        loop.function.evaluate(point, ahead);
        loop.function.describeCurvature(point, 0);

        assertThat(new NewtonStep(loop.function, run).compute(free, rightSide, 1e-16, step))
                .isTrue();

        loop.function.evaluate(moved(point, step, 1e-9), ahead);
        loop.function.evaluate(moved(point, step, -1e-9), behind);
        Arrays.setAll(ahead, i -> (behind[i] - ahead[i]) / 2e-9);
        assertThat(ahead).containsExactly(rightSide, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 70})
    void innerLoopAllocatesNothing(int n) {
        OuterLoop loop = loop(n);
        double[] start = loop.newton.point.clone();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        BooleanSupplier never = () -> false;
        long least = Long.MAX_VALUE;
        // The first rounds load classes, and the Vector API allocates until it is compiled.
        for (int round = 0; round < 3000 && least > 0; round++) {
            System.arraycopy(start, 0, loop.newton.point, 0, start.length);
            long before = threads.getCurrentThreadAllocatedBytes();
            loop.newton.minimize(1e-8, never);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(loop.newton.projectedNorm()).isLessThanOrEqualTo(1e-8);
        assertThat(least).isZero();
    }
}
