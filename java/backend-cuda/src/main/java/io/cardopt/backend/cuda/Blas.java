package io.cardopt.backend.cuda;

import static jcuda.jcublas.cublasDiagType.CUBLAS_DIAG_NON_UNIT;
import static jcuda.jcublas.cublasFillMode.CUBLAS_FILL_MODE_UPPER;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_T;
import static jcuda.jcublas.cublasPointerMode.CUBLAS_POINTER_MODE_HOST;
import static jcuda.jcublas.cublasSideMode.CUBLAS_SIDE_LEFT;

import java.nio.DoubleBuffer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;

/**
 * The cuBLAS calls in use, each with its status checked. cuBLAS stores by column, so a row of the host is a column
 * here, and the host's lower triangle is the upper. Closing it ends {@link #enter}, and keeps the handle.
 */
final class Blas implements AutoCloseable {
    /** The routes to and from the device. */
    final Transfers transfers = new Transfers();

    private final Device device;
    private final cublasHandle handle = new cublasHandle();
    private boolean created;

    /** Direct, since for a result on the heap JCublas would wait for the whole device. */
    private final DoubleBuffer scalars = Transfers.directBuffer(2);

    private final Pointer first = Pointer.to(scalars);
    private final Pointer second = first.withByteOffset(Double.BYTES);

    Blas(Device device) {
        this.device = device;
    }

    /** Creates the handle in the current context. */
    void create() {
        Status.cublasCreate(JCublas2.cublasCreate(handle));
        created = true;
        Status.cublas("cublasSetPointerMode", JCublas2.cublasSetPointerMode(handle, CUBLAS_POINTER_MODE_HOST));
    }

    void destroy() {
        if (created) {
            Status.cublas("cublasDestroy", JCublas2.cublasDestroy(handle));
        }
    }

    Blas enter() {
        device.pushContext();
        return this;
    }

    @Override
    public void close() {
        device.popContext();
    }

    private Pointer alpha(double value) {
        scalars.put(0, value);
        return first;
    }

    private Pointer beta(double value) {
        scalars.put(1, value);
        return second;
    }

    private static int operation(boolean transposed) {
        return transposed ? CUBLAS_OP_T : CUBLAS_OP_N;
    }

    void zero(int n, CUdeviceptr x) {
        Status.driver("cuMemsetD8", JCudaDriver.cuMemsetD8(x, (byte) 0, (long) n * Double.BYTES));
    }

    double dot(int n, Pointer x, Pointer y) {
        Status.cublas("cublasDdot", JCublas2.cublasDdot(handle, n, x, 1, y, 1, first));
        return scalars.get(0);
    }

    /** y += ax. */
    void axpy(int n, double a, Pointer x, Pointer y) {
        Status.cublas("cublasDaxpy", JCublas2.cublasDaxpy(handle, n, alpha(a), x, 1, y, 1));
    }

    /** x *= a. */
    void scale(int n, double a, Pointer x) {
        Status.cublas("cublasDscal", JCublas2.cublasDscal(handle, n, alpha(a), x, 1));
    }

    /** Y = diag(d) X, for n x count matrices. */
    void diagonalTimes(int n, int count, Pointer d, Pointer x, Pointer y) {
        Status.cublas("cublasDdgmm", JCublas2.cublasDdgmm(handle, CUBLAS_SIDE_LEFT, n, count, x, n, d, 1, y, n));
    }

    /** y = a op(M) x + by, for M of the given shape. */
    void gemv(boolean transposed, int rows, int columns, double a, Pointer m, Pointer x, double b, Pointer y) {
        int op = operation(transposed);
        Status.cublas(
                "cublasDgemv", JCublas2.cublasDgemv(handle, op, rows, columns, alpha(a), m, rows, x, 1, beta(b), y, 1));
    }

    /** Y = op(M) X + bY, for M of the given shape and {@code count} columns of X. */
    void gemm(boolean transposed, int rows, int columns, int count, Pointer m, Pointer x, double b, Pointer y) {
        int height = transposed ? columns : rows;
        int depth = transposed ? rows : columns;
        int op = operation(transposed);
        int status = JCublas2.cublasDgemm(
                handle, op, CUBLAS_OP_N, height, count, depth, alpha(1), m, rows, x, depth, beta(b), y, height);
        Status.cublas("cublasDgemm", status);
    }

    /** y = Sx, for a symmetric S. */
    void symv(int n, Pointer s, Pointer x, Pointer y) {
        int status = JCublas2.cublasDsymv(handle, CUBLAS_FILL_MODE_UPPER, n, alpha(1), s, n, x, 1, beta(0), y, 1);
        Status.cublas("cublasDsymv", status);
    }

    /** Y = SX, for a symmetric S and {@code count} columns of X. */
    void symm(int n, int count, Pointer s, Pointer x, Pointer y) {
        int status = JCublas2.cublasDsymm(
                handle, CUBLAS_SIDE_LEFT, CUBLAS_FILL_MODE_UPPER, n, count, alpha(1), s, n, x, n, beta(0), y, n);
        Status.cublas("cublasDsymm", status);
    }

    /** S -= X'X on the upper triangle, for X of depth x n. Both are blocks of a matrix with {@code stride} rows. */
    void subtractSquare(int n, int depth, Pointer x, Pointer s, int stride) {
        int status = JCublas2.cublasDsyrk(
                handle, CUBLAS_FILL_MODE_UPPER, CUBLAS_OP_T, n, depth, alpha(-1), x, stride, beta(1), s, stride);
        Status.cublas("cublasDsyrk", status);
    }

    /** Overwrites B, of n x count, with the solution of U'X = B. Both are blocks of a matrix with {@code stride} rows. */
    void solveTransposed(int n, int count, Pointer u, Pointer b, int stride) {
        int fill = CUBLAS_FILL_MODE_UPPER;
        int status = JCublas2.cublasDtrsm(
                handle,
                CUBLAS_SIDE_LEFT,
                fill,
                CUBLAS_OP_T,
                CUBLAS_DIAG_NON_UNIT,
                n,
                count,
                alpha(1),
                u,
                stride,
                b,
                stride);
        Status.cublas("cublasDtrsm", status);
    }

    /** Overwrites b with the solution of op(U) x = b. */
    void trsv(boolean transposed, int n, Pointer u, Pointer b) {
        int op = operation(transposed);
        int status = JCublas2.cublasDtrsv(handle, CUBLAS_FILL_MODE_UPPER, op, CUBLAS_DIAG_NON_UNIT, n, u, n, b, 1);
        Status.cublas("cublasDtrsv", status);
    }
}
