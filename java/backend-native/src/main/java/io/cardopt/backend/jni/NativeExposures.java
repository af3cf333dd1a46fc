package io.cardopt.backend.jni;

import io.cardopt.internal.backend.CheckedExposures;
import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.Team;

/** Exposures on our kernels: a copy of C by rows, and one call for each chunk of variables. */
final class NativeExposures extends CheckedExposures {
    /** As in native/src/kernels.h. */
    private static final int GRAM_DEPTH = 64;

    private final long kernels;
    private final Team team;
    private final Places at;
    private final Region region;

    /** Where the arrays lie. Each chunk has a partial product, and a triangle followed by a tile. */
    static final class Places {
        final Layout layout = new Layout();
        private final int width;
        private final int gramStride;
        private final int gramDistance;
        private final int chunks;
        private final int matrix;
        private final int byVariable;
        private final int byColumn;
        private final int grams;

        Places(int size, int columns) {
            width = Block.padded(columns);
            gramStride = (int) Block.strideFor(columns);
            long gramEntries = ((long) width + GRAM_DEPTH) * gramStride;
            gramDistance = (int) gramEntries;
            chunks = Chunks.count((long) size * columns);
            matrix = layout.add((long) Block.padded(size) * width);
            byVariable = layout.add(size);
            byColumn = layout.add((long) chunks * width);
            grams = layout.add(Chunks.gramCount(size, columns) * gramEntries);
        }
    }

    NativeExposures(long kernels, Places at, double[][] loadings, double[] scales, double[][] rows, Team team) {
        super(loadings, scales, rows);
        this.kernels = kernels;
        this.team = team;
        this.at = at;
        region = RegionPool.take(at.layout);
        for (int i = 0; i < size; i++) {
            int row = at.matrix + i * at.width;
            region.write(row, loadings[i], rank);
            for (int j = 0; j < rows.length; j++) {
                region.set(row + rank + j, rows[j][i]);
            }
        }
        region.write(at.byVariable, scales, size);
        Jni.scaleRows(kernels, rowsFrom(0), size, rank, columns, region.address(at.byVariable));
        region.keep();
    }

    @Override
    protected void computeTimes(double[] prices, double[] out) {
        region.write(at.byColumn, prices, columns, 0);
        team.run(at.chunks, (chunk, member) -> {
            int from = Chunks.start(chunk, at.chunks, size);
            int count = Chunks.start(chunk + 1, at.chunks, size) - from;
            Jni.times(kernels, rowsFrom(from), count, columns, region.address(at.byColumn), vectorFrom(from));
        });
        region.read(at.byVariable, out, size);
        region.keep();
    }

    @Override
    protected void computeTransposeTimes(double[] weights, double[] out) {
        region.write(at.byVariable, weights, size);
        team.run(at.chunks, (chunk, member) -> {
            int from = Chunks.start(chunk, at.chunks, size);
            int count = Chunks.start(chunk + 1, at.chunks, size) - from;
            long partial = region.address(at.byColumn + chunk * at.width);
            Jni.transposeTimes(kernels, rowsFrom(from), count, columns, vectorFrom(from), partial);
        });
        region.read(at.byColumn, out, columns);
        for (int chunk = 1; chunk < at.chunks; chunk++) {
            for (int a = 0; a < columns; a++) {
                out[a] += region.get(at.byColumn + chunk * at.width + a);
            }
        }
        region.keep();
    }

    @Override
    protected void computeGram(double[] weights, double[][] out) {
        region.write(at.byVariable, weights, size);
        int chunks = Chunks.gramCount(weights, size, columns);
        team.run(chunks, (chunk, member) -> {
            int from = Chunks.start(chunk, chunks, size);
            int count = Chunks.start(chunk + 1, chunks, size) - from;
            int gram = at.grams + chunk * at.gramDistance;
            long tile = region.address(gram + at.width * at.gramStride);
            Jni.weightedGram(
                    kernels,
                    rowsFrom(from),
                    count,
                    columns,
                    vectorFrom(from),
                    tile,
                    region.address(gram),
                    at.gramStride);
        });
        if (chunks > 1) {
            Jni.addTriangles(kernels, region.address(at.grams), at.gramStride, columns, at.gramDistance, chunks);
        }
        region.readTriangle(at.grams, at.gramStride, out, columns);
        region.keep();
    }

    private long rowsFrom(int variable) {
        return region.address(at.matrix + variable * at.width);
    }

    private long vectorFrom(int variable) {
        return region.address(at.byVariable + variable);
    }

    @Override
    protected void release() {
        region.close();
    }
}
