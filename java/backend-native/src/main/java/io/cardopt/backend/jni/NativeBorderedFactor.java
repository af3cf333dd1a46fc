package io.cardopt.backend.jni;

import io.cardopt.internal.backend.CheckedBorderedFactor;

/** A bordered factor on our kernels. Each method copies its vectors in, makes one call, and copies the results out. */
final class NativeBorderedFactor extends CheckedBorderedFactor {
    /** Most factors never outgrow this, and pages that they do not touch cost nothing. */
    private static final int FIRST_CAPACITY = 80;

    private final long kernels;
    private BorderedMemory at;

    /** The softness for which the multipliers' system is factored, or NaN if the variables have changed since. */
    private double factoredSoftness = Double.NaN;

    NativeBorderedFactor(long kernels, int rows, int mostVariables) {
        super(rows, mostVariables);
        this.kernels = kernels;
        at = new BorderedMemory(rows, Math.min(mostVariables, FIRST_CAPACITY));
    }

    @Override
    protected void grow(int variables) {
        if (variables > at.capacity) {
            BorderedMemory old = at;
            at = new BorderedMemory(rowCount, variables);
            at.copyFrom(old, size());
            old.region.close();
            factoredSoftness = Double.NaN;
        }
    }

    @Override
    protected void copyIn(double[][] factor, int variables, double[][] rows) {
        at.region.writeTriangle(at.columns, at.stride, factor, variables);
        for (int r = 0; r < rowCount; r++) {
            at.region.write(at.reduced + r * at.stride, rows[r], variables);
        }
        Jni.adopt(kernels, at.state, variables);
        changed();
    }

    @Override
    protected double computeRow(double[] column, double diagonal, double[] border) {
        Region region = at.region;
        region.write(at.trial, column, size());
        region.write(at.border, border, rowCount);
        double squaredLength = Jni.prepare(kernels, at.state, size());
        region.read(at.border, border, rowCount);
        region.keep();
        return diagonal - squaredLength;
    }

    @Override
    protected void append(double squaredPivot) {
        Jni.commit(kernels, at.state, size(), squaredPivot);
        changed();
    }

    @Override
    protected void computeFlattestDirection(double[] out) {
        Jni.flattestDirection(kernels, at.state, size());
        at.region.read(at.vector, out, size());
        at.region.keep();
    }

    @Override
    protected void rotateOut(int position) {
        Jni.removeVariable(kernels, at.state, size(), position);
        changed();
    }

    @Override
    protected void computeStep(
            double[] gradient,
            double[] residual,
            double softness,
            double[] direction,
            double[] multipliers,
            double[] rowChanges) {
        Region region = at.region;
        region.write(at.vector, gradient, size());
        region.write(at.residual, residual, rowCount);
        // Clearing the factor does not pass through this class, so an empty one is never taken as factored.
        Jni.step(kernels, at.state, size(), softness, size() > 0 && softness == factoredSoftness);
        factoredSoftness = softness;
        region.read(at.vector, direction, size());
        region.read(at.multipliers, multipliers, rowCount);
        region.read(at.residual, rowChanges, rowCount);
        region.keep();
    }

    private void changed() {
        factoredSoftness = Double.NaN;
        at.region.keep();
    }

    @Override
    protected void release() {
        at.region.close();
    }
}
