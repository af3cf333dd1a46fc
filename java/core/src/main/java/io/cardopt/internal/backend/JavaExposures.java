package io.cardopt.internal.backend;

import java.util.Arrays;

/** Exposures in plain Java, on the caller's own arrays, so that opening copies nothing. */
final class JavaExposures extends CheckedExposures {
    private final double[][] loadings;
    private final double[] scales;
    private final double[][] rows;
    private final Kernels kernels;
    private final Team team;
    private final int chunks;
    private final double[] scaled;
    private final double[][] partials;
    private WeightedGram[] grams = new WeightedGram[0];

    JavaExposures(double[][] loadings, double[] scales, double[][] rows, Kernels kernels, Team team) {
        super(loadings, scales, rows);
        this.loadings = loadings;
        this.scales = scales;
        this.rows = rows;
        this.kernels = kernels;
        this.team = team;
        chunks = Chunks.count((long) size * columns);
        scaled = new double[size];
        partials = new double[chunks][columns];
    }

    @Override
    protected void computeTimes(double[] prices, double[] out) {
        double[] factorPrices = Arrays.copyOf(prices, rank);
        double[] rowPrices = Arrays.copyOfRange(prices, rank, columns);
        team.run(chunks, (chunk, member) -> {
            int from = Chunks.start(chunk, chunks, size);
            int to = Chunks.start(chunk + 1, chunks, size);
            timesLoadings(factorPrices, from, to, out);
            Vectors.combine(rows, rowPrices, 0, rows.length, out, from, to);
        });
    }

    private void timesLoadings(double[] prices, int from, int to, double[] out) {
        double[] scratch = new double[Kernels.SCRATCH];
        int i = from;
        for (; i + 4 <= to; i += 4) {
            kernels.fourDots(loadings, i, prices, out, scratch);
        }
        for (; i < to; i++) {
            out[i] = Vectors.dot(loadings[i], prices, rank);
        }
        for (i = from; i < to; i++) {
            out[i] *= scales[i];
        }
    }

    @Override
    protected void computeTransposeTimes(double[] weights, double[] out) {
        team.run(
                chunks,
                (chunk, member) -> combine(
                        weights,
                        Chunks.start(chunk, chunks, size),
                        Chunks.start(chunk + 1, chunks, size),
                        partials[chunk]));
        System.arraycopy(partials[0], 0, out, 0, columns);
        for (int chunk = 1; chunk < chunks; chunk++) {
            Vectors.axpy(1, partials[chunk], out, columns);
        }
    }

    private void combine(double[] weights, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
            scaled[i] = weights[i] == 0 ? 0 : weights[i] * scales[i];
        }
        Arrays.fill(sums, 0);
        Vectors.combine(loadings, scaled, from, to, sums, 0, rank);
        for (int j = 0; j < rows.length; j++) {
            double[] row = rows[j];
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += weights[i] == 0 ? 0 : weights[i] * row[i];
            }
            sums[rank + j] = sum;
        }
    }

    @Override
    protected void computeGram(double[] weights, double[][] out) {
        int count = Chunks.gramCount(weights, size, columns);
        if (grams.length < count) {
            grams = new WeightedGram[count];
            Arrays.setAll(grams, chunk -> new WeightedGram(loadings, scales, rows, kernels));
        }
        team.run(
                count,
                (chunk, member) -> grams[chunk].compute(
                        weights, Chunks.start(chunk, count, size), Chunks.start(chunk + 1, count, size)));
        for (int a = 0; a < columns; a++) {
            System.arraycopy(grams[0].row(a), 0, out[a], 0, a + 1);
            for (int chunk = 1; chunk < count; chunk++) {
                Vectors.axpy(1, grams[chunk].row(a), out[a], a + 1);
            }
        }
    }
}
