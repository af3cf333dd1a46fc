package io.cardopt.internal.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher through a link, with a Maven that counts its builds and a JVM that prints its words. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String SHARED = "java/dist/src/main/bin/launch.sh";
    private static final String MAVEN = """
            echo "$*" >> builds
            echo noise
            sleep 0.2
            mkdir -p java/cli/target/lib && touch java/cli/target/cardopt.jar java/cli/target/lib/core.jar
            case "$*" in *java/backend-*)
              mkdir -p "$5/target/runtime" && cd "$5/target" && touch own.jar runtime/core.jar runtime/large.jar ;;
            esac
            """;
    private static final String JAVA = """
            case "$*" in *incubator*) echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2 ;; esac
            case "$*" in
              *backends) echo "native   ${NATIVE:-usable}" ;;
              *bad*) echo 'cardopt: bad' >&2; exit 2 ;;
              *) printf '%s\\n' "$@" ;;
            esac
            """;

    /** Reads standard error to its end. The stand-in for the JVM does not wait for the launcher's filter. */
    private static final String READER = "set -o pipefail; { \"$@\" 2>&1 >&3 | cat >&2; } 3>&1";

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
        Files.createDirectories(root.resolve(SHARED).getParent());
        Files.copy(Samples.ROOT.resolve(SHARED), root.resolve(SHARED));
        Files.createSymbolicLink(bin.resolve("link"), Path.of("../../my project/cardopt"));
        install("mvn", MAVEN);
        install("java", JAVA);
        install("getconf", "echo glibc ${GLIBC:-2.34}");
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
        builder.command()
                .addAll(List.of(
                        "bash", "-c", READER, "reader", bin.resolve("link").toString()));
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
    void limitsInliningUnlessTheVectorApiOrTheUserHasASay() throws Exception {
        assertThat(run().out()).contains("FreqInlineSize");
        assertThat(run("--backend", "java").out()).doesNotContain("FreqInlineSize");
        assertThat(Outcome.of(launch(List.of("JAVA_OPTS=-Xmx1g"))).out()).doesNotContain("-XX:+IgnoreUnrecognized");
    }

    @Test
    void addsTheVectorApiWhereNativeCodeIsNotUsable() throws Exception {
        assertThat(Outcome.of(launch(List.of("NATIVE=not usable"))).out()).contains("jdk.incubator.vector");
    }

    @Test
    void buildsAnOptionalBackEndWhenAnyCommandFirstNamesIt() throws Exception {
        run("portfolio", "--prices", "my --backend nd4j", "--", "--backend=cuda");
        assertThat(builds()).singleElement().asString().doesNotContain("backend");

        Process rival = launch(List.of(), "regress", "--backend=nd4j");
        for (Outcome outcome : List.of(run("portfolio", "--backend", "nd4j"), Outcome.of(rival))) {
            assertThat(outcome.out())
                    .contains("/nd4j/*\n" + Main.class.getName() + "\n")
                    .doesNotContain("cuda", "noise");
            assertThat(outcome.err()).isEmpty();
        }
        assertThat(builds()).hasSize(2).last().asString().contains("-pl java/backend-nd4j -am package");
        try (Stream<Path> files = Files.walk(root.resolve("java/cli/target/launcher"))) {
            assertThat(files.filter(file -> file.getParent().endsWith("nd4j"))
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("own.jar", "large.jar");
        }
        assertThat(run("portfolio").out()).doesNotContain("nd4j");
    }

    @Test
    void putsNd4jsOwnOpenBlasFirstOnAnOlderSystem() throws Exception {
        assertThat(Outcome.of(launch(List.of("GLIBC=2.33"), "--backend=nd4j")).out())
                .containsPattern("/nd4j/\\*:.*/cardopt.jar\n");
    }

    @Test
    void keepsCudaInTheAutomaticChoiceOnceItIsBuilt() throws Exception {
        run("portfolio", "--backend", "cuda");
        assertThat(run("portfolio").out()).contains("/cuda/*");
        assertThat(run("portfolio", "--backend", "native").out()).doesNotContain("cuda");
        Samples.write(sources, "New.java", "");
        assertThat(run("portfolio").out()).contains("/cuda/*");
        assertThat(builds()).hasSize(4);
    }

    @Test
    void runsWithoutAnOptionalBackEndThatFailedToBuild() throws Exception {
        run();
        install("mvn", "echo broken; exit 1");
        assertThat(run("--backend=cuda")).isEqualTo(new Outcome(2, "", "broken\ncardopt: the build failed\n"));
        assertThat(run("portfolio").out()).endsWith("/cardopt.jar\nportfolio\n");
    }

    @Test
    void listsTheBackEndsThatAreNotBuiltWithoutBuildingThem() throws Exception {
        run("--backend=nd4j");
        assertThat(run("backends").out()).isEqualTo("""
                native   usable
                cuda     not built   the first run with --backend cuda downloads and builds it
                """);
        assertThat(builds()).hasSize(2);
    }

    /** The first run builds this module, and Maven downloads nothing for it but what is on this class path. */
    @Test
    void theFirstBuildNeedsNeitherNd4jNorJcuda() {
        ClassLoader loader = LauncherTest.class.getClassLoader();
        assertThat(loader.getResource("picocli/CommandLine.class")).isNotNull();
        assertThat(loader.getResource("org/nd4j/linalg/factory/Nd4j.class")).isNull();
        assertThat(loader.getResource("jcuda/Pointer.class")).isNull();
    }

    @Test
    void sizesTheHeapUnlessTheUserDoes() throws Exception {
        assertThat(run().out()).contains("-Xms", "MaxRAMPercentage");
        for (String setting : List.of("JAVA_OPTS=-Xmx16m", "JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=10")) {
            assertThat(Outcome.of(launch(List.of(setting))).out()).doesNotContain("-Xms", "MaxRAMPercentage");
        }
    }

    @Test
    void refusesAWrongJavaHome() throws Exception {
        Outcome.of(launch(List.of("JAVA_HOME=" + root))).assertRefusal("has no bin/java");
    }
}
