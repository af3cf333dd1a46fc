package io.cardopt.backend.cuda;

import io.cardopt.internal.backend.CheckedExposures;
import io.cardopt.internal.backend.Team;
import java.lang.ref.Cleaner;
import jcuda.driver.CUdeviceptr;

/**
 * Exposures on the device: C by columns, and room for diag(weights) C. It takes all its memory when it opens. Its lock
 * keeps the collector from freeing that memory under a product.
 */
final class CudaExposures extends CheckedExposures {
    /** The columns gathered in one pass over the loadings: a cache line of each. */
    private static final int PANEL = 8;

    private final Team team;
    private final Session session;
    private final CUdeviceptr matrix;
    private final CUdeviceptr weighted;
    private final CUdeviceptr byVariable;
    private final CUdeviceptr byColumn;
    private final CUdeviceptr square;
    private final Cleaner.Cleanable resources;

    private CudaExposures(Session session, double[][] loadings, double[] scales, double[][] rows, Team team) {
        super(loadings, scales, rows);
        this.team = team;
        this.session = session;
        try (Blas blas = session.enter()) {
            matrix = session.allocate((long) size * columns);
            weighted = session.allocate((long) size * columns);
            byVariable = session.allocate(size);
            byColumn = session.allocate(columns);
            square = session.allocate((long) columns * columns);
            sendLoadings(blas.transfers, loadings, scales);
            blas.transfers.putRows(rows, 0, rows.length, size, Transfers.at(matrix, (long) rank * size));
        }
        resources = MatrixCopies.CLEANER.register(this, session::close);
    }

    static CudaExposures open(Device device, double[][] loadings, double[] scales, double[][] rows, Team team) {
        Session session = new Session(device);
        return Undo.onFailure(() -> new CudaExposures(session, loadings, scales, rows, team), session::close);
    }

    private void sendLoadings(Transfers transfers, double[][] loadings, double[] scales) {
        double[][] panel = new double[Math.min(PANEL, rank)][size];
        for (int left = 0; left < rank; left += PANEL) {
            int width = Math.min(PANEL, rank - left);
            for (int i = 0; i < size; i++) {
                for (int a = 0; a < width; a++) {
                    panel[a][i] = scales[i] * loadings[i][left + a];
                }
            }
            transfers.putRows(panel, 0, width, size, Transfers.at(matrix, (long) left * size));
        }
    }

    @Override
    protected synchronized void computeTimes(double[] prices, double[] out) {
        try (Blas blas = session.enter()) {
            blas.transfers.put(prices, columns, byColumn);
            blas.gemv(false, size, columns, 1, matrix, byColumn, 0, byVariable);
            blas.transfers.get(byVariable, out, size);
        }
    }

    @Override
    protected synchronized void computeTransposeTimes(double[] weights, double[] out) {
        try (Blas blas = session.enter()) {
            blas.transfers.put(weights, size, byVariable);
            blas.gemv(true, size, columns, 1, matrix, byVariable, 0, byColumn);
            blas.transfers.get(byColumn, out, columns);
        }
    }

    @Override
    protected synchronized void computeGram(double[] weights, double[][] out) {
        team.checkpoint();
        try (Blas blas = session.enter()) {
            blas.transfers.put(weights, size, byVariable);
            blas.diagonalTimes(size, columns, byVariable, matrix, weighted);
            blas.gemm(true, size, columns, columns, matrix, weighted, 0, square);
            blas.transfers.getTriangle(square, columns, out, columns);
        }
    }

    @Override
    protected synchronized void release() {
        resources.clean();
    }
}
