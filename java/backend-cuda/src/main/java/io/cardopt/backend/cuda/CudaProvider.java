package io.cardopt.backend.cuda;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.BackendProvider;
import io.cardopt.internal.backend.Backends;

/** Provides the GPU back end, and touches no JCuda before {@link #load}. Public for the service loader alone. */
public final class CudaProvider implements BackendProvider {
    /** The smallest matrix that the automatic choice sends to the device. */
    static final String AUTOMATIC_BYTES = "cardopt.cuda.automaticBytes";

    /** The smallest matrix that the back end does not leave to the processor, however it was chosen. */
    static final String DEVICE_BYTES = "cardopt.cuda.deviceBytes";

    /** A dense matrix of 4,096 rows. Smaller work seldom repays starting the driver. */
    private static final long DEFAULT_AUTOMATIC_BYTES = 128L << 20;

    /** A dense matrix of 512 rows. An estimate of where a product outlasts the calls that start it. */
    private static final long DEFAULT_DEVICE_BYTES = 2L << 20;

    /** Estimates of what the processor does while the driver and cuBLAS start, and while a byte is sent. */
    private static final double WORK_OF_START = 1e10;

    private static final double WORK_OF_BYTE = 16;

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public int priority() {
        return 200;
    }

    @Override
    public long leastBytes() {
        try {
            return leastAutomaticBytes();
        } catch (IllegalStateException e) {
            return 1; // So that load is tried, and its reason is shown.
        }
    }

    /** A user who sets the size has measured it, so it then decides alone. */
    @Override
    public boolean repays(double work, double bytes) {
        return System.getProperty(AUTOMATIC_BYTES) != null || work >= WORK_OF_START + WORK_OF_BYTE * bytes;
    }

    @Override
    public Backend load() {
        return load(0);
    }

    @Override
    public Backend load(int device) {
        leastAutomaticBytes();
        long least = bytes(DEVICE_BYTES, DEFAULT_DEVICE_BYTES);
        return new CudaBackend(name(), Driver.device(device), Backends.automatic(), least);
    }

    private static long leastAutomaticBytes() {
        return Math.max(bytes(AUTOMATIC_BYTES, DEFAULT_AUTOMATIC_BYTES), bytes(DEVICE_BYTES, DEFAULT_DEVICE_BYTES));
    }

    /** Returns at least 1, so that empty work never reaches the device, which cannot allocate nothing. */
    private static long bytes(String property, long byDefault) {
        String text = System.getProperty(property);
        if (text == null) {
            return byDefault;
        }
        if (!text.matches("[0-9]{1,18}")) {
            throw new IllegalStateException(property + " must be a whole number of bytes, not '" + text + "'");
        }
        return Math.max(1, Long.parseLong(text));
    }
}
