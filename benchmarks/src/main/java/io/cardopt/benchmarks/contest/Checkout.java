package io.cardopt.benchmarks.contest;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A checkout that {@code mvn package} has built.
 *
 * @param classPath its library, and this checkout's benchmarks
 */
public record Checkout(Path root, String classPath) {
    private static final String VARIABLE = "CARDOPT_EARLIER";

    public static Checkout own() {
        return new Checkout(benchmarkClasses().resolve("../../..").normalize(), System.getProperty("java.class.path"));
    }

    /** Returns the checkout that the environment names, if it names one. */
    public static Optional<Checkout> earlier() {
        String folder = System.getenv(VARIABLE);
        if (folder == null || folder.isEmpty()) {
            return Optional.empty();
        }
        Path root = Path.of(folder).toAbsolutePath();
        Path jars = root.resolve("java/cli/target/lib");
        if (!Files.isDirectory(jars)) {
            throw new IllegalArgumentException(
                    VARIABLE + " must be a checkout that mvn package has built, but there is no " + jars);
        }
        return Optional.of(new Checkout(root, benchmarkClasses() + File.pathSeparator + jars + File.separator + "*"));
    }

    public String launcher() {
        return root.resolve("cardopt").toString();
    }

    private static Path benchmarkClasses() {
        try {
            return Path.of(Checkout.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
