package io.cardopt.internal.backend;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The automatic choice for one problem. Work on a large matrix goes to a device, whose driver is not loaded before
 * then. Once the device has proved unusable or too small, all further work stays on the processor.
 */
final class AutomaticBackend implements Backend {
    private final Backend processor;
    private final BackendProvider provider;
    private final int device;
    private final long leastBytes;
    private volatile Backend reported;
    private volatile @Nullable String fallback;

    AutomaticBackend(Backend processor, BackendProvider provider, int device) {
        this.processor = processor;
        this.provider = provider;
        this.device = device;
        leastBytes = provider.leastBytes();
        reported = processor;
    }

    /** Returns the device's name from its first work until a fallback. */
    @Override
    public String name() {
        return (fallback == null ? reported : processor).name();
    }

    @Override
    public String description() {
        return (fallback == null ? reported : processor).description();
    }

    @Override
    public Optional<String> fallback() {
        return Optional.ofNullable(fallback);
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        return suitsDevice((double) matrix.bytes())
                ? tryDevice(backend -> backend.open(matrix, rows, team))
                : processor.open(matrix, rows, team);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        double entries = (double) vectors.length * Math.max(vectors.length, Arguments.commonLength(vectors));
        return suitsDevice(entries * Double.BYTES)
                ? tryDevice(backend -> backend.gram(vectors, team))
                : processor.gram(vectors, team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        return suitsDevice((double) size * size * Double.BYTES)
                ? tryDevice(backend -> backend.cholesky(a, size, team))
                : processor.cholesky(a, size, team);
    }

    /** Stays on the processor at any size: it reads each entry twice, which costs about as much as sending it. */
    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        processor.choleskySolve(factor, size, b);
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        processor.choleskyInverse(factor, size, out);
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        return processor.exposures(loadings, scales, rows, team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return processor.softChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return processor.borderedFactor(rows, mostVariables);
    }

    private boolean suitsDevice(double bytes) {
        return bytes >= leastBytes && fallback == null;
    }

    private <T> T tryDevice(Function<Backend, T> work) {
        Backend onDevice;
        try {
            onDevice = provider.load(device);
        } catch (IllegalStateException | LinkageError e) {
            return fallBack(e, work);
        }
        try {
            reported = onDevice;
            return work.apply(onDevice);
        } catch (OutOfDeviceMemory e) {
            return fallBack(e, work);
        }
    }

    private <T> T fallBack(Throwable cause, Function<Backend, T> work) {
        fallback = provider.name() + ": " + cause.getMessage();
        return work.apply(processor);
    }
}
