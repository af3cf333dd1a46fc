package io.cardopt.internal.nd4j;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;

import java.util.concurrent.Semaphore;
import org.nd4j.linalg.api.blas.BlasException;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.cpu.nativecpu.CpuNDArrayFactory;
import org.nd4j.linalg.cpu.nativecpu.blas.CpuLapack;
import org.nd4j.linalg.cpu.nativecpu.blas.CpuLevel2;
import org.nd4j.linalg.cpu.nativecpu.blas.CpuLevel3;
import org.nd4j.linalg.factory.Nd4j;

/**
 * ND4J's BLAS and LAPACK on blocks. They store columns, so they see each block transposed, and its lower triangle as
 * the upper. The routines are reached through subclasses, because the public gemv and gemm run the slow mmul.
 */
final class Blas {
    /** OpenBLAS has a fixed table of work buffers, and may end the process if more callers need one at once. */
    private static final Semaphore CALLERS = new Semaphore(16);

    private static final Level2 LEVEL2 = new Level2();
    private static final Level3 LEVEL3 = new Level3();
    private static final CpuLapack LAPACK = new CpuLapack();

    private Blas() {}

    /** Starts ND4J, and returns the name of its BLAS. */
    static String start() {
        if (!(Nd4j.factory() instanceof CpuNDArrayFactory factory)) {
            throw new IllegalStateException("it runs on " + Nd4j.getBackend() + ", not on nd4j-native");
        }
        return factory.blas().getBlasVendor().toString().replace("OPENBLAS", "OpenBLAS");
    }

    /** Sets C = AB. */
    static void multiply(Block a, Block b, Block c) {
        product('N', 1, a, b, 0, c);
    }

    /** Sets C = AB'. */
    static void multiplyTransposed(Block a, Block b, Block c) {
        product('T', 1, a, b, 0, c);
    }

    /** Subtracts AB from C. */
    static void subtract(Block a, Block b, Block c) {
        product('N', -1, a, b, 1, c);
    }

    /** Subtracts AB' from C. */
    static void subtractTransposed(Block a, Block b, Block c) {
        product('T', -1, a, b, 1, c);
    }

    private static void product(char form, double scale, Block a, Block b, double keep, Block c) {
        call(() -> {
            if (a.height() == 1) {
                LEVEL2.product(form, scale, a, b, keep, c);
            } else {
                LEVEL3.product(form, scale, a, b, keep, c);
            }
        });
    }

    /** Sets the row y to xQ, from the lower triangle of a symmetric Q. */
    static void multiplySymmetric(Block x, Block q, Block y) {
        call(() -> LEVEL2.symmetricProduct(x, q, y));
    }

    /** Sets the lower triangle of C to that of {@code scale * AA' + keep * C}. */
    static void square(double scale, Block a, double keep, Block c) {
        call(() -> LEVEL3.square(scale, a, keep, c));
    }

    /** Sets the lower triangle of C to that of {@code A'A + keep * C}. */
    static void squareOfColumns(Block a, double keep, Block c) {
        call(() -> LEVEL3.squareOfColumns(a, keep, c));
    }

    /** Replaces each row a of A by the solution of Lx = a. */
    static void solveRows(Block l, Block a) {
        call(() -> LEVEL3.solveRows(l, a));
    }

    /** Replaces the row b by the solution of Lx = b, or of L'x = b. */
    static void solve(Block l, boolean transposed, Block b) {
        call(() -> LEVEL2.solve(l, transposed, b));
    }

    /** Replaces a lower triangle by its Cholesky factor, and returns false if LAPACK finds none. */
    static boolean factor(Block a) {
        int n = a.width();
        // ND4J clears the other triangle slowly, line by line. Shown the first column alone, it finds none to clear.
        INDArray column = Nd4j.create(a.array().data(), new long[] {n, 1}, new long[] {1, n}, 0, 'f', DataType.DOUBLE);
        try {
            call(() -> LAPACK.dpotrf((byte) 'U', n, column, null));
            return true;
        } catch (BlasException e) {
            return false;
        }
    }

    private static void call(Runnable routine) {
        CALLERS.acquireUninterruptibly();
        try {
            routine.run();
        } finally {
            CALLERS.release();
        }
    }

    private static final class Level2 extends CpuLevel2 {
        void product(char form, double scale, Block x, Block b, double keep, Block y) {
            dgemv('f', form, b.width(), b.height(), scale, b.array(), b.width(), x.array(), 1, keep, y.array(), 1);
        }

        void symmetricProduct(Block x, Block q, Block y) {
            dsymv('f', 'U', q.width(), 1, q.array(), q.width(), x.array(), 1, 0, y.array(), 1);
        }

        void solve(Block l, boolean transposed, Block b) {
            dtrsv('f', 'U', transposed ? 'N' : 'T', 'N', l.width(), l.array(), l.width(), b.array(), 1);
        }
    }

    private static final class Level3 extends CpuLevel3 {
        void product(char form, double scale, Block a, Block b, double keep, Block c) {
            int m = c.width();
            int k = a.width();
            dgemm('f', form, 'N', m, c.height(), k, scale, b.array(), b.width(), a.array(), k, keep, c.array(), m);
        }

        void square(double scale, Block a, double keep, Block c) {
            dsyrk('f', 'U', 'T', c.width(), a.width(), scale, a.array(), a.width(), keep, c.array(), c.width());
        }

        void squareOfColumns(Block a, double keep, Block c) {
            dsyrk('f', 'U', 'N', c.width(), a.height(), 1, a.array(), a.width(), keep, c.array(), c.width());
        }

        void solveRows(Block l, Block a) {
            // ND4J hands this one letter to CBLAS as it is, so it must be the CBLAS code.
            char diagonal = (char) CblasNonUnit;
            dtrsm('f', 'L', 'U', 'T', diagonal, a.width(), a.height(), 1, l.array(), l.width(), a.array(), a.width());
        }
    }
}
