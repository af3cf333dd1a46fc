package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.PieceTable;

/** Where the arrays of a {@link NativeSoftChoice} lie, as {@code struct choice} in native/src/kernels.h names them. */
final class ChoicePlaces {
    /** As in native/src/kernels.h. */
    private static final int MAX_ROWS = 128;

    private static final int FIELDS = 22;

    /** About the multiply-adds of a product that take as long as one piece of one variable. */
    private static final int WORK_OF_PIECE = 12;

    final Layout layout = new Layout();
    final int state = layout.add(FIELDS);
    final int stride;
    final int chunks;
    final int allowed;
    final int curvatures;
    final int costs;
    final int prices;
    final int means;
    final int shares;
    final int weights;
    final int couplings;

    private final PieceTable table;
    private final int from;
    private final int to;
    private final int pieceCosts;
    private final int kinks;
    private final int kinkCosts;
    private final int kinkedRows;
    private final int counts;
    private final int minimisers;
    private final int kinksPassed;
    private final int[] results;
    private final int[] work;

    ChoicePlaces(PieceTable table) {
        this.table = table;
        long pieces = table.from().length;
        long kinkCount = table.kinks().length;
        long rows = table.rowCount();
        stride = (int) Block.strideFor(table.size());
        chunks = Chunks.count(table.size() * (pieces * WORK_OF_PIECE + rows));
        from = layout.add(pieces * stride);
        to = layout.add(pieces * stride);
        pieceCosts = layout.add(pieces * stride);
        kinks = layout.add(kinkCount * stride);
        kinkCosts = layout.add(kinkCount * stride);
        kinkedRows = layout.add(table.kinkedRows().length * kinkCount * stride);
        counts = layout.add((long) table.counts().length * stride / 2);
        allowed = layout.add(stride / 2);
        curvatures = layout.add(stride);
        costs = layout.add(stride);
        prices = layout.add(rows);
        means = layout.add(stride);
        shares = layout.add(pieces * stride);
        minimisers = layout.add(stride);
        kinksPassed = layout.add(stride);
        weights = layout.add(stride);
        couplings = layout.add(rows * stride);
        long triangle = rows * (rows + 1) / 2;
        results = new int[chunks];
        work = new int[chunks];
        for (int chunk = 0; chunk < chunks; chunk++) {
            results[chunk] = layout.add(triangle);
            work[chunk] = layout.add(Chunks.BLOCK * (kinkCount + triangle + rows * (pieces + 1)));
        }
    }

    boolean fits() {
        return layout.fits() && table.rowCount() <= MAX_ROWS;
    }

    /** Returns the place of a chunk's usages, or of its corner. */
    int results(int chunk) {
        return results[chunk];
    }

    int work(int chunk) {
        return work[chunk];
    }

    /** Writes the structure and the table. */
    void fill(Region region) {
        int pieces = table.from().length;
        int kinkCount = table.kinks().length;
        region.setFields(state, stride, pieces, kinkCount, table.kinkedRows().length, table.counts().length);
        int[] arrays = {
            from,
            to,
            pieceCosts,
            kinks,
            kinkCosts,
            kinkedRows,
            counts,
            allowed,
            curvatures,
            costs,
            prices,
            means,
            shares,
            minimisers,
            kinksPassed,
            weights,
            couplings
        };
        region.setAddresses(state + FIELDS - arrays.length, arrays);
        writeRows(region, from, table.from(), pieces);
        writeRows(region, to, table.to(), pieces);
        writeRows(region, pieceCosts, table.costs(), pieces);
        writeRows(region, kinks, table.kinks(), kinkCount);
        writeRows(region, kinkCosts, table.kinkCosts(), kinkCount);
        for (int j = 0; j < table.kinkedRows().length; j++) {
            writeRows(region, kinkedRows + j * kinkCount * stride, table.kinkedRows()[j], kinkCount);
        }
        for (int q = 0; q < table.counts().length; q++) {
            region.write(counts, q * stride, table.counts()[q], table.size(), 0);
        }
    }

    private void writeRows(Region region, int offset, double[][] rows, int count) {
        for (int r = 0; r < count; r++) {
            region.write(offset + r * stride, rows[r], table.size(), 0);
        }
    }
}
