package io.cardopt.backend.cuda;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** Loads the libraries, and keeps each device that was opened until the process ends. */
final class Driver {
    /** JCuda's message holds two stack traces. This is the line in which the system's loader names the cause. */
    private static final Pattern CAUSE = Pattern.compile("\\S+: cannot open shared object file|No resource found.*");

    private static final Map<Integer, Device> DEVICES = new HashMap<>();

    /** Only the first attempt to load a class gives the reason. */
    private static @Nullable String loadFailure;

    private Driver() {}

    /**
     * Returns the device with the given number.
     *
     * @throws IllegalStateException with the reason, if it is not usable
     */
    static synchronized Device device(int number) {
        Device device = DEVICES.get(number);
        if (device == null) {
            start();
            requireDevice(number);
            device = Device.open(number);
            DEVICES.put(number, device);
        }
        return device;
    }

    private static void start() {
        if (loadFailure != null) {
            throw new IllegalStateException(loadFailure);
        }
        int status;
        try {
            JniLibraries.load();
            status = JCudaDriver.cuInit(0);
        } catch (LinkageError e) {
            loadFailure = "the NVIDIA driver and cuBLAS 12 did not load (" + causeOf(e) + ")";
            throw new IllegalStateException(loadFailure, e);
        }
        Status.driver("cuInit", status);
    }

    private static String causeOf(LinkageError error) {
        String text = String.valueOf(error.getCause() == null ? error : error.getCause());
        Matcher cause = CAUSE.matcher(text);
        if (cause.find()) {
            return cause.group();
        }
        return text.lines().filter(line -> line.startsWith("java.")).reduce(text, (earlier, later) -> later);
    }

    private static void requireDevice(int number) {
        int[] count = new int[1];
        Status.driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
        if (number >= count[0]) {
            throw new IllegalStateException(
                    "there is no device " + number + ": the driver has " + count[0] + ", numbered from 0");
        }
    }
}
