package io.cardopt.backend.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.cli.Main;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line in a process of its own, which has no stand-in and is shown no GPU. */
@Tag("stand-in")
class NoDriverTest {
    private static final String REASON = "(libcu\\S+: cannot open shared object file|CUDA_ERROR_\\w+)";

    @TempDir
    Path folder;

    private String run(int exitCode, String property, String... flags) throws Exception {
        Path prices = Files.writeString(folder.resolve("prices.csv"), """
                date,A,B,C
                2024-01-01,10,20,30
                2024-01-02,11,19,31
                2024-01-03,10.5,21,29
                2024-01-04,12,20,30.5
                2024-01-05,11,22,32
                """);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder);
        builder.command().addAll(List.of("-D" + CudaProvider.DEVICE_BYTES + "=0", "-D" + property));
        builder.command().add("-Xlog:class+load:file=" + folder.resolve("classes.log"));
        builder.command().addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        builder.command().addAll(List.of("portfolio", "--prices", prices.toString(), "--max-assets", "2"));
        builder.command().addAll(List.of(flags));
        builder.environment().put("CUDA_VISIBLE_DEVICES", "");
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exitCode);
        return output;
    }

    private boolean triedToLoad() throws Exception {
        return Files.readString(folder.resolve("classes.log")).contains(" jcuda.LibUtils ");
    }

    @Test
    void aSmallProblemDoesNotLookForTheDriver() throws Exception {
        assertThat(run(0, CudaProvider.AUTOMATIC_BYTES + "=1000")).doesNotContain("fallback", "cuda");
        assertThat(triedToLoad()).isFalse();
    }

    @Test
    void aLargeProblemFallsBack() throws Exception {
        assertThat(run(0, CudaProvider.AUTOMATIC_BYTES + "=1")).containsPattern("fallback +cuda: .*" + REASON);
        assertThat(triedToLoad()).isTrue();
    }

    @Test
    void aHalfWrittenLibraryInTheTemporaryFolderIsNotLoaded() throws Exception {
        String name =
                LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName("JCudaDriver-" + JCudaVersion.get()));
        try (InputStream library = LibUtils.class.getResourceAsStream("/lib/" + name)) {
            Files.write(folder.resolve(name), library.readNBytes(20_000));
        }
        assertThat(run(0, CudaProvider.AUTOMATIC_BYTES + "=1")).containsPattern("fallback +cuda: .*" + REASON);
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder(name, "prices.csv", "classes.log");
        }
    }

    @Test
    void byNameItIsAnError() throws Exception {
        assertThat(run(2, CudaProvider.AUTOMATIC_BYTES + "=1000", "--backend", "cuda", "--device", "1"))
                .containsPattern("cardopt: --backend: back end 'cuda' is not usable: .*" + REASON + "\\)?\n$");
    }
}
