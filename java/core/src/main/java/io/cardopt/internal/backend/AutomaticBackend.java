package io.cardopt.internal.backend;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The automatic choice for one problem. Work on a large matrix goes to a device if it repays the transfers, and the
 * driver is not loaded before then. Once the device has proved unusable or too small, all further work stays on the
 * processor.
 */
final class AutomaticBackend implements Backend {
    /** What Newton's method typically asks of exposures. About half the weights of a Gram matrix are zero. */
    private static final int GRAMS = 30;

    private static final int PRODUCTS = 60;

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
    public Backend forOneSolve() {
        return MeteredBackend.sharing(processor, metered -> new AutomaticBackend(metered, provider, device));
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        double bytes = (double) matrix.bytes();
        if (!isLarge(bytes)) {
            return processor.open(matrix, rows, team);
        }
        Supplier<Operator> onDevice = () -> tryDevice(backend -> backend.open(matrix, rows, team));
        DoublePredicate repaid = work -> fallback == null && provider.repays(work, bytes);
        return repaid.test(0)
                ? onDevice.get()
                : new DeferredOperator(matrix, processor.open(matrix, rows, team), repaid, onDevice);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        double n = vectors.length;
        int length = Arguments.commonLength(vectors);
        boolean suits = isLarge(n * Math.max(n, length) * Double.BYTES)
                && provider.repays(Work.ofGram(vectors.length, length), n * (length + n / 2) * Double.BYTES);
        return suits ? tryDevice(backend -> backend.gram(vectors, team)) : processor.gram(vectors, team);
    }

    /** A triangle goes each way. */
    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        double bytes = (double) size * size * Double.BYTES;
        return (isLarge(bytes) && provider.repays(Work.ofCholesky(size), bytes))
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
        int columns = Arguments.exposureColumns(loadings, scales, rows);
        double size = loadings.length;
        double work = (GRAMS * Work.ofGram(columns, loadings.length / 2)) + (PRODUCTS * Work.STREAMED * size * columns);
        double traffic = (size * (columns + GRAMS + PRODUCTS)) + (GRAMS * Work.ofGram(columns, 1));
        return (isLarge(size * columns * Double.BYTES) && provider.repays(work, traffic * Double.BYTES))
                ? tryDevice(backend -> backend.exposures(loadings, scales, rows, team))
                : processor.exposures(loadings, scales, rows, team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return processor.softChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return processor.borderedFactor(rows, mostVariables);
    }

    private boolean isLarge(double bytes) {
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

    @Override
    public boolean[] promisingPairs(PairTable table) {
        return processor.promisingPairs(table);
    }

    @Override
    public SlabKernels slabKernels() {
        return processor.slabKernels();
    }
}
