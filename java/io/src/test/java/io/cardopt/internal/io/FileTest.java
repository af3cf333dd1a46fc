package io.cardopt.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.io.table.InputException;
import io.cardopt.portfolio.RiskModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the readers share. In the text of a file, a slash between blanks ends a line. */
abstract class FileTest {
    @TempDir
    Path folder;

    Path write(String name, String text) {
        return write(name, text.replace(" / ", "\n").getBytes(UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void assertCovariance(RiskModel risk, double[][] expected) {
        assertThat(risk.size()).isEqualTo(expected.length);
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected.length; j++) {
                assertThat(risk.covariance().get(i, j)).isCloseTo(expected[i][j], within(1e-14));
            }
        }
    }

    static void assertMean(RiskModel risk, double... expected) {
        assertThat(risk.mean().orElseThrow()).containsExactly(expected, within(1e-14));
    }

    static void assertRefused(ThrowingCallable reading, Path file, String message) {
        assertThatThrownBy(reading)
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }
}
