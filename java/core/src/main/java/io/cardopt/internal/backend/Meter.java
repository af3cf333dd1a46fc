package io.cardopt.internal.backend;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts the multiply-adds of a back end's work, in whole numbers, whose sum does not depend on their order. */
final class Meter {
    /** About the multiply-adds that one piece of one variable takes. */
    private static final int WORK_OF_PIECE = 16;

    private final LongAdder total = new LongAdder();

    long total() {
        return total.sum();
    }

    void add(double work) {
        total.add((long) work);
    }

    Operator count(Operator operator, Matrix matrix) {
        return new MeteredOperator(this, operator, matrix);
    }

    Exposures count(Exposures exposures, int size, int columns) {
        return new MeteredExposures(this, exposures, size, columns);
    }

    SoftChoice count(SoftChoice choice, PieceTable table) {
        return new MeteredChoice(this, choice, (double) WORK_OF_PIECE * table.size() * table.from().length);
    }

    private record MeteredOperator(Meter meter, Operator inner, Matrix matrix) implements Operator {
        @Override
        public double gradient(double[] x, double[] linear, double[] multipliers, double[] out) {
            meter.add(Work.ofProduct(matrix, x));
            return inner.gradient(x, linear, multipliers, out);
        }

        @Override
        public void hessianProduct(double[] v, double[] diagonal, double[] rowWeights, double[] out) {
            meter.add(Work.ofProduct(matrix, v));
            inner.hessianProduct(v, diagonal, rowWeights, out);
        }

        @Override
        public double[][] products(double[][] vectors) {
            meter.add(Work.ofProducts(matrix, vectors));
            return inner.products(vectors);
        }

        @Override
        public @Nullable DeviceLoop deviceLoop() {
            DeviceLoop loop = inner.deviceLoop();
            return loop == null
                    ? null
                    : (system, reduction, mayIterate, x) ->
                            loop.solve(system, reduction, counted(mayIterate, system), x);
        }

        private BooleanSupplier counted(BooleanSupplier mayIterate, NewtonSystem system) {
            double work = Work.ofProduct(matrix, system.inverse);
            return () -> {
                boolean allowed = mayIterate.getAsBoolean();
                meter.add(allowed ? work : 0);
                return allowed;
            };
        }

        @Override
        public void close() {
            inner.close();
        }
    }

    private record MeteredExposures(Meter meter, Exposures inner, int size, int columns) implements Exposures {
        @Override
        public void times(double[] prices, double[] out) {
            inner.times(prices, out);
            meter.add((double) size * columns);
        }

        @Override
        public void transposeTimes(double[] weights, double[] out) {
            inner.transposeTimes(weights, out);
            meter.add((double) size * columns);
        }

        @Override
        public void gram(double[] weights, double[][] out) {
            inner.gram(weights, out);
            meter.add(Work.ofGram(columns, Vectors.nonzeros(weights, size)));
        }

        @Override
        public void close() {
            inner.close();
        }
    }

    private record MeteredChoice(Meter meter, SoftChoice inner, double work) implements SoftChoice {
        @Override
        public void restrict(int[] allowed, double[] curvatures) {
            inner.restrict(allowed, curvatures);
        }

        @Override
        public double choose(double[] costs, double[] prices, double temperature, double[] means, double[] usages) {
            meter.add(work);
            return inner.choose(costs, prices, temperature, means, usages);
        }

        @Override
        public void secondDerivatives(double[] weights, double[][] couplings, double[][] corner) {
            meter.add(work);
            inner.secondDerivatives(weights, couplings, corner);
        }

        @Override
        public void shares(double[][] out) {
            inner.shares(out);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
