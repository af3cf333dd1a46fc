package io.cardopt.backend.cuda;

import io.cardopt.internal.backend.OutOfDeviceMemory;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** One GPU: its primary context, its memory, and the cuBLAS handles that are not in use. Threads share it. */
final class Device {
    /** Memory that is left free, since cuBLAS loads its kernels when they are first called. */
    static final long RESERVE_BYTES = 128L << 20;

    /** A handle is slow to create and holds device memory, so a few are kept. */
    static final int MAX_IDLE_HANDLES = 8;

    private final String description;
    private final int number;
    private final CUcontext context;
    private final CUcontext popped = new CUcontext();
    private final MatrixCopies copies = new MatrixCopies(this);
    private final Queue<Blas> idle = new ArrayBlockingQueue<>(MAX_IDLE_HANDLES);

    /** Blocks wait here if the context could not be set to free them. */
    private final Queue<CUdeviceptr> unfreed = new ConcurrentLinkedQueue<>();

    private Device(int number, String description, CUcontext context) {
        this.number = number;
        this.description = description;
        this.context = context;
    }

    /** Opens a device of a started driver, and makes sure that cuBLAS runs on it. */
    static Device open(int number) {
        CUdevice id = new CUdevice();
        Status.driver("cuDeviceGet", JCudaDriver.cuDeviceGet(id, number));
        String description = "cuBLAS on device " + number + ", " + describe(id);
        CUcontext context = new CUcontext();
        Status.driver("cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, id));
        Device device = new Device(number, description, context);
        return Undo.onFailure(
                () -> {
                    device.giveBack(device.borrowHandle());
                    return device;
                },
                () -> Status.driver("cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(id)));
    }

    private static String describe(CUdevice id) {
        byte[] name = new byte[256];
        long[] total = new long[1];
        Status.driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, id));
        Status.driver("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(total, id));
        String text = new String(name, StandardCharsets.US_ASCII) + '\0';
        return text.substring(0, text.indexOf('\0')) + ", " + (total[0] >> 20) + " MiB";
    }

    String description() {
        return description;
    }

    MatrixCopies copies() {
        return copies;
    }

    /** Makes the device's context this thread's, until {@link #popContext} gives it its own back. */
    void pushContext() {
        Status.driver("cuCtxPushCurrent", JCudaDriver.cuCtxPushCurrent(context));
    }

    void popContext() {
        Status.driver("cuCtxPopCurrent", JCudaDriver.cuCtxPopCurrent(popped));
    }

    private void inContext(Runnable calls) {
        pushContext();
        try {
            calls.run();
        } finally {
            popContext();
        }
    }

    Blas borrowHandle() {
        Blas kept = idle.poll();
        if (kept != null) {
            return kept;
        }
        Blas blas = new Blas(this);
        return Undo.onFailure(
                () -> {
                    inContext(blas::create);
                    return blas;
                },
                () -> inContext(blas::destroy));
    }

    void giveBack(Blas blas) {
        if (!idle.offer(blas)) {
            inContext(blas::destroy);
        }
    }

    /**
     * Allocates room for so many doubles, giving up the copies of matrices that are not in use if it must. The context
     * must be current.
     *
     * @throws OutOfDeviceMemory if there is none
     */
    CUdeviceptr allocate(long count) {
        long bytes = Math.max(1, count) * Double.BYTES;
        if (bytes > available()) {
            copies.evictIdle();
            long available = available();
            if (bytes > available) {
                throw new OutOfDeviceMemory("too little memory on device " + number + ": " + (((bytes - 1) >> 20) + 1)
                        + " MiB are needed, and " + (available >> 20) + " MiB can be had");
            }
        }
        CUdeviceptr block = new CUdeviceptr();
        Status.driver("cuMemAlloc", JCudaDriver.cuMemAlloc(block, bytes));
        return block;
    }

    private static long available() {
        long[] free = new long[1];
        Status.driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1]));
        return Math.max(0, free[0] - RESERVE_BYTES);
    }

    /** Frees the blocks on any thread. One failure does not spare the others. */
    void free(Iterable<CUdeviceptr> blocks) {
        blocks.forEach(unfreed::add);
        inContext(this::freeWaiting);
    }

    private void freeWaiting() {
        int failure = 0;
        for (CUdeviceptr block = unfreed.poll(); block != null; block = unfreed.poll()) {
            int status = JCudaDriver.cuMemFree(block);
            failure = failure == 0 ? status : failure;
        }
        Status.driver("cuMemFree", failure);
    }
}
