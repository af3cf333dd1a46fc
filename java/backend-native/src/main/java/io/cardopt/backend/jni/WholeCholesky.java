package io.cardopt.backend.jni;

/** Cholesky factors, solves and inverses that each take one call on a copy of the triangle. */
final class WholeCholesky {
    private final long kernels;

    WholeCholesky(long kernels) {
        this.kernels = kernels;
    }

    boolean factor(double[][] a, int size) {
        int stride = (int) Block.strideFor(size);
        Layout layout = new Layout();
        int square = layout.add((long) Block.padded(size) * stride);
        try (Region region = RegionPool.take(layout)) {
            region.writeTriangle(square, stride, a, size);
            if (!Jni.cholesky(kernels, region.address(square), stride, size)) {
                return false;
            }
            region.readTriangle(square, stride, a, size);
            return true;
        }
    }

    void solve(double[][] factor, int size, double[] b) {
        int stride = (int) Block.strideFor(size);
        Layout layout = new Layout();
        int vector = layout.add(size);
        int square = layout.add((long) size * stride);
        try (Region region = RegionPool.take(layout)) {
            region.writeTriangle(square, stride, factor, size);
            region.write(vector, b, size);
            Jni.choleskySolve(kernels, region.address(square), stride, size, region.address(vector));
            region.read(vector, b, size);
        }
    }

    /** Returns false, having done nothing, if the factor and its inverse do not fit one region. */
    boolean invert(double[][] factor, int size, double[][] out) {
        int stride = (int) Block.strideFor(size);
        Layout layout = new Layout();
        int square = layout.add((long) Block.padded(size) * stride);
        int work = layout.add((long) Block.padded(size) * stride);
        if (!layout.fits()) {
            return false;
        }
        try (Region region = RegionPool.take(layout)) {
            region.writeTriangle(square, stride, factor, size);
            Jni.choleskyInverse(kernels, region.address(square), stride, size, region.address(work));
            region.readTriangle(square, stride, out, size);
            return true;
        }
    }
}
