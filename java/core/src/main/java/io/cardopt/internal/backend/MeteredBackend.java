package io.cardopt.internal.backend;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A back end that counts its work. One that leaves some to the processor is counted twice, as a whole and in that
 * part, and the difference is its own.
 */
public final class MeteredBackend implements Backend {
    /** A back end that did less than this share of the multiply-adds is not the one that did the work. */
    private static final double LEAST_SHARE = 0.1;

    private final Meter meter = new Meter();
    private final Backend inner;
    private final @Nullable MeteredBackend processor;

    private MeteredBackend(Backend inner, @Nullable MeteredBackend processor) {
        this.inner = inner;
        this.processor = processor;
    }

    /** Does the work of {@link #forOneSolve} for a back end that is built on the processor's. */
    public static Backend sharing(Backend processor, UnaryOperator<Backend> builder) {
        MeteredBackend metered = new MeteredBackend(processor, null);
        return new MeteredBackend(builder.apply(metered), metered);
    }

    @Override
    public String worker() {
        if (processor == null) {
            return name();
        }
        long all = meter.total();
        long own = all - processor.meter.total();
        return own > 0 && own >= LEAST_SHARE * all ? name() : processor.name();
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public String description() {
        return inner.description();
    }

    @Override
    public Optional<String> fallback() {
        return inner.fallback();
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        return meter.count(inner.open(matrix, rows, team), matrix);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        meter.add(Work.ofGram(vectors.length, Arguments.commonLength(vectors)));
        return inner.gram(vectors, team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        meter.add(Work.ofCholesky(size));
        return inner.cholesky(a, size, team);
    }

    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        meter.add((double) size * size);
        inner.choleskySolve(factor, size, b);
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        meter.add(2 * Work.ofCholesky(size));
        inner.choleskyInverse(factor, size, out);
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        Exposures exposures = inner.exposures(loadings, scales, rows, team);
        return meter.count(exposures, loadings.length, loadings[0].length + rows.length);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return meter.count(inner.softChoice(table, team), table);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return new MeteredFactor(meter, inner.borderedFactor(rows, mostVariables));
    }

    @Override
    public boolean[] promisingPairs(PairTable table) {
        meter.add((double) table.work());
        return inner.promisingPairs(table);
    }

    @Override
    public SlabKernels slabKernels() {
        return inner.slabKernels();
    }
}
