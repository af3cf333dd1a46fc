package io.cardopt.backend.jni;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Loads the C library from the jar. */
final class Library {
    private static boolean loaded;

    private Library() {}

    /** Loads the library unless that is done, or throws {@link IllegalStateException} with the reason. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        String platform = System.getProperty("os.name") + "-" + System.getProperty("os.arch");
        String name = System.mapLibraryName("cardopt");
        try (InputStream library = Library.class.getResourceAsStream(platform + "/" + name)) {
            if (library == null) {
                throw new IllegalStateException("no library was built for " + platform + ": " + whyNotBuilt(platform));
            }
            loadCopy(library, name);
            loaded = true;
        } catch (IOException
                | UnsatisfiedLinkError
                | UnsupportedOperationException
                | SecurityException
                | IllegalCallerException e) {
            throw new IllegalStateException("the library did not load: " + e, e);
        }
    }

    private static String whyNotBuilt(String platform) throws IOException {
        try (InputStream reason = Library.class.getResourceAsStream(platform + "/failure.txt")) {
            return reason == null
                    ? "the build found no CMake 3.16 or later, or ran on another platform"
                    : new String(reason.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }

    private static void loadCopy(InputStream library, String name) throws IOException {
        File directory = createPrivateDirectory().toFile();
        File copy = new File(directory, name);
        try {
            Files.copy(library, copy.toPath());
            System.load(copy.getAbsolutePath());
        } finally {
            // A file that cannot be deleted is no reason to refuse a library that has loaded.
            if (!copy.delete() || !directory.delete()) {
                directory.deleteOnExit();
                copy.deleteOnExit();
            }
        }
    }

    /**
     * Avoids {@code createTempDirectory}, whose random source is slow to start. The name need not be secret: creation
     * is atomic, fails if anything has the name, and admits only the owner.
     */
    private static Path createPrivateDirectory() throws IOException {
        Path path = Path.of(System.getProperty("java.io.tmpdir"), "cardopt-" + System.nanoTime());
        try {
            return Files.createDirectory(
                    path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException e) {
            return Files.createTempDirectory("cardopt-");
        }
    }
}
