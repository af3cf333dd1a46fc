package io.cardopt.internal.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher through a link, with a Maven that counts its builds and a JVM that prints its words. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            echo "$*" >> builds
            echo noise
            sleep 0.2
            mkdir -p java/cli/target/lib && touch java/cli/target/cardopt.jar
            """;
    private static final String JAVA = """
            case "$*" in *incubator*) echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2 ;; esac
            case "$*" in
              *backends) echo "native   ${NATIVE:-usable}" ;;
              *bad*) echo 'cardopt: bad' >&2; exit 2 ;;
              *) printf '%s\\n' "$@" ;;
            esac
            """;

    @TempDir
    Path folder;

    private Path root;
    private Path sources;
    private Path bin;

    @BeforeEach
    void layOut() throws IOException {
        root = folder.resolve("my project");
        sources = Files.createDirectories(root.resolve("java/core/src/main"));
        bin = Files.createDirectories(folder.resolve("my jdk/bin"));
        Files.copy(Samples.ROOT.resolve("cardopt"), root.resolve("cardopt"), COPY_ATTRIBUTES);
        Files.createSymbolicLink(bin.resolve("link"), Path.of("../../my project/cardopt"));
        install("mvn", MAVEN);
        install("java", JAVA);
    }

    private void install(String name, String script) throws IOException {
        assertThat(Files.writeString(bin.resolve(name), "#!/bin/sh\n" + script)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Process launch(List<String> environment, String... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                "env", "-i", "PATH=" + bin + ":" + System.getenv("PATH"), "JAVA_HOME=" + bin.getParent());
        builder.command().addAll(environment);
        builder.command().add(bin.resolve("link").toString());
        builder.command().addAll(List.of(args));
        return builder.directory(folder.toFile()).start();
    }

    private Outcome run(String... args) throws Exception {
        return Outcome.of(launch(List.of(), args));
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(root.resolve("builds"));
    }

    @Test
    void buildsOnceForEachStateOfTheSources() throws Exception {
        Process rival = launch(List.of(), "a b");
        for (Outcome outcome : List.of(run("a b"), Outcome.of(rival), run("a b"))) {
            assertThat(outcome.out()).endsWith("/cardopt.jar\na b\n").doesNotContain("noise", "incubator");
            assertThat(outcome.err()).isEmpty();
        }
        assertThat(builds()).singleElement().asString().contains("-pl java/cli -am package");

        Samples.write(sources, "New.java", "");
        assertThat(run().code()).isZero();
        assertThat(builds()).hasSize(2);
    }

    @Test
    void showsAFailedBuildAndTriesAgain() throws Exception {
        install("mvn", "echo broken; exit 1");
        assertThat(run()).isEqualTo(new Outcome(2, "", "broken\ncardopt: the build failed\n"));
        install("mvn", MAVEN);
        assertThat(run().code()).isZero();
    }

    @Test
    void passesJavaOptsAndYieldsTheCollector() throws Exception {
        assertThat(Outcome.of(launch(List.of("JAVA_OPTS=-Xmx1g -XX:+UseG1GC"))).out())
                .contains("-Xmx1g\n-XX:+UseG1GC\n")
                .doesNotContain("SerialGC");
    }

    @Test
    void addsTheVectorApiForTheJavaBackendWithoutItsWarning() throws Exception {
        assertThat(run("--backend", "java").out()).contains("jdk.incubator.vector");
        run("bad", "--backend=java").assertRefusal("bad");
    }

    @Test
    void addsTheVectorApiWhereNativeCodeIsNotUsable() throws Exception {
        assertThat(Outcome.of(launch(List.of("NATIVE=not usable"))).out()).contains("jdk.incubator.vector");
    }

    @Test
    void refusesAWrongJavaHome() throws Exception {
        Outcome.of(launch(List.of("JAVA_HOME=" + root))).assertRefusal("has no bin/java");
    }
}
