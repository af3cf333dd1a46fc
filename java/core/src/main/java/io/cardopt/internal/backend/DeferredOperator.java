package io.cardopt.internal.backend;

import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An operator that starts on the processor, and moves to a device once its products so far would have repaid the move.
 * Nobody knows how many will follow, and this rule loses at most about a factor of two against knowing it.
 */
final class DeferredOperator implements Operator {
    private final Matrix matrix;
    private final DoublePredicate repaid;
    private @Nullable Supplier<Operator> mover;
    private Operator current;
    private double work;

    DeferredOperator(Matrix matrix, Operator first, DoublePredicate repaid, Supplier<Operator> mover) {
        this.matrix = matrix;
        this.repaid = repaid;
        this.mover = mover;
        current = first;
    }

    @Override
    public double gradient(double[] x, double[] linear, double[] multipliers, double[] out) {
        return after(Work.STREAMED * Work.ofProduct(matrix, x)).gradient(x, linear, multipliers, out);
    }

    @Override
    public void hessianProduct(double[] v, double[] diagonal, double[] rowWeights, double[] out) {
        after(Work.STREAMED * Work.ofProduct(matrix, v)).hessianProduct(v, diagonal, rowWeights, out);
    }

    /** Several vectors share one pass over the matrix, so their multiply-adds count as those of a Gram matrix. */
    @Override
    public double[][] products(double[][] vectors) {
        double cost = Math.max(1, Work.STREAMED / Math.max(1, vectors.length));
        return after(cost * Work.ofProducts(matrix, vectors)).products(vectors);
    }

    @Override
    public @Nullable DeviceLoop deviceLoop() {
        return after(0).deviceLoop();
    }

    private synchronized Operator after(double moreWork) {
        work += moreWork;
        if (mover != null && repaid.test(work)) {
            Operator moved = mover.get();
            mover = null;
            current.close();
            current = moved;
        }
        return current;
    }

    @Override
    public synchronized void close() {
        mover = null;
        current.close();
    }
}
