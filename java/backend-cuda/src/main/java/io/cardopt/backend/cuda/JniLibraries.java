package io.cardopt.backend.cuda;

import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;

/**
 * Has JCuda unpack its JNI libraries into a new, private folder. In the shared temporary folder it would load whatever
 * file has their name, and one that is half written ends the JVM. It takes the folder from the system property alone,
 * so that is changed while it loads.
 */
final class JniLibraries {
    private static final String TEMPORARY = "java.io.tmpdir";

    private static boolean loaded;

    private JniLibraries() {}

    /** Loads them unless that is done, or throws a {@link LinkageError}. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        String shared = System.getProperty(TEMPORARY);
        File folder = privateFolder(shared);
        System.setProperty(TEMPORARY, folder.getPath());
        try {
            MethodHandles.lookup().ensureInitialized(JCudaDriver.class);
            JCublas2.initialize();
            loaded = true;
        } catch (IllegalAccessException e) {
            throw new AssertionError("JCudaDriver is public", e);
        } finally {
            System.setProperty(TEMPORARY, shared);
            remove(folder);
        }
    }

    /** If none can be made, JCuda is given a place that cannot exist: it may still find its libraries on their path. */
    private static File privateFolder(String shared) {
        try {
            return Files.createTempDirectory(new File(shared).toPath(), "cardopt-")
                    .toFile();
        } catch (IOException e) {
            return new File("/dev/null", shared);
        }
    }

    /** A loaded library needs its file no longer. Whatever another thread has put here meanwhile stays. */
    private static void remove(File folder) {
        File[] libraries = folder.listFiles((parent, name) -> name.matches("(lib)?JCu.*"));
        for (File library : libraries == null ? new File[0] : libraries) {
            library.delete();
        }
        folder.delete();
    }
}
