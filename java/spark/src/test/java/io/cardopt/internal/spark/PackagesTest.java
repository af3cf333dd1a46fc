package io.cardopt.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackagesTest {
    /** A class in another module's package could use all that the module keeps to itself. */
    @Test
    void theModuleKeepsToItsOwnPackages() throws IOException {
        Path root = Path.of("src/main/java");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.filter(Files::isRegularFile).map(file -> root.relativize(file.getParent())))
                    .containsOnly(Path.of("io/cardopt/spark"), Path.of("io/cardopt/internal/spark"));
        }
    }
}
