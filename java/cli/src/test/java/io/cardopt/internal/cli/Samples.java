package io.cardopt.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;

/** Input files for the tests. */
final class Samples {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    static final String EXAMPLE = ROOT.resolve("examples/prices.csv").toString();

    private Samples() {}

    /** Uncorrelated assets with the variances 1, 2 and 4: the best weights go as 4 to 2 to 1. */
    static String covariance(Path folder, String header) throws IOException {
        return write(folder, "q.csv", header + "\n1,0,0\n0,2,0\n0,0,4\n");
    }

    /** Noise on more assets than periods gives no useful bound, so a proof for 15 assets never ends. */
    static String endlessReturns(Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int t = 0; t < 100; t++) {
            text.append(random.doubles(200, -0.1, 0.1)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return write(folder, "noise.csv", text.toString());
    }

    static String write(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
