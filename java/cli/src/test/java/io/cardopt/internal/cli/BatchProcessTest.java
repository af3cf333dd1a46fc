package io.cardopt.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Batches in processes of their own, which are killed, interrupted and fed by pipes. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs GNU env")
@Timeout(120)
class BatchProcessTest extends BatchFixture {
    private final List<Process> started = new ArrayList<>();

    private Process start(String... args) throws IOException {
        List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT"));
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        words.add("-Xmx96m");
        words.add(Main.class.getName());
        words.addAll(List.of(args));
        started.add(new ProcessBuilder(words).start());
        return started.get(started.size() - 1);
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    private void awaitOutput(Process process, long bytes) throws Exception {
        while (!Files.exists(out) || Files.size(out) < bytes) {
            assertThat(process.isAlive()).as("the run goes on").isTrue();
            Thread.sleep(1);
        }
    }

    @Test
    void runsThatAreKilledAddUpToOneRun() throws Exception {
        writeAccounts(IntStream.range(0, 1500)
                .mapToObj(i -> "{'id':" + i % 1490 + ",'max-assets':" + i % 4 + "}")
                .toArray(String[]::new));
        String[] resume = command("--covariance=" + covariance, "--backend=java", "--resume");
        Outcome undisturbed = Outcome.of(resume);
        List<JsonNode> expected = results();
        long size = Files.size(out);
        Files.delete(out);

        for (long bytes : new long[] {0, size / 20, size / 10}) {
            Process process = start(resume);
            awaitOutput(process, bytes);
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(128 + 9);
        }
        Outcome resumed = Outcome.of(resume);
        assertThat(resumed.code()).isEqualTo(1);
        assertThat(resumed.out())
                .startsWith(undisturbed.out().lines().findFirst().orElseThrow());
        assertThat(resumed.out()).contains("kept from before");
        assertThat(column("id"))
                .isEqualTo(
                        expected.stream().map(line -> line.get("id").asText()).toList());
        assertThat(column("message"))
                .isEqualTo(expected.stream()
                        .map(line -> line.get("message").asText())
                        .toList());
        assertThat(column("status")).hasSize(1500).containsOnly("optimal", "error");
    }

    @Test
    void aRunKeepsOthersOutAndCtrlCStoresNoCutSolve() throws Exception {
        writeAccounts("{'id':1,'no-proof':true,'max-assets':1}", "{'id':2}", "{'id':3}");
        String[] resume = command(
                "--returns=" + Samples.endlessReturns(folder), "--max-assets=15", "--time-limit=100", "--resume");
        Process process = start(resume);
        awaitOutput(process, 1);

        Outcome second = Outcome.of(resume);
        assertThat(second.code()).isEqualTo(2);
        assertThat(second.err()).contains("another run is writing");

        assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
        Outcome outcome = Outcome.of(process);
        assertThat(outcome.code()).isEqualTo(130);
        assertThat(outcome.out()).startsWith("1 of 3 accounts");
        assertThat(outcome.err()).contains("--resume finishes the run");
        assertThat(column("id")).containsExactly("1");
    }

    @Test
    void pipedAccountsCanBeResumedButNotAPipedModel() throws Exception {
        writeAccounts("{'id':1}");
        assertThat(piping(accounts, "batch", "--covariance=" + covariance, "--accounts=-", "--out=" + out)
                        .code())
                .isZero();
        assertThat(batch("--resume").out()).contains("1 kept");

        Files.delete(out);
        assertThat(piping(Path.of(covariance), command("--covariance=-")).err()).contains("cannot be resumed");
        assertThat(column("status")).containsExactly("optimal");
        batch("--resume").assertRefusal("--covariance cannot be compared");
    }

    @Test
    void aLineThatIsLargerThanTheHeapFailsAlone() throws Exception {
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(accounts))) {
            packed.write("{\"id\":1}\n{\"id\":2,\"exclude\":\"".getBytes(UTF_8));
            byte[] megabyte = "x".repeat(1 << 20).getBytes(UTF_8);
            for (int i = 0; i < 100; i++) {
                packed.write(megabyte);
            }
            packed.write("\"}\n{\"id\":3}".getBytes(UTF_8));
        }
        Outcome outcome = Outcome.of(start(command("--covariance=" + covariance)));
        assertThat(outcome.out()).as(outcome.err()).contains("2: error: line 2: the account is longer than the limit");
        assertThat(column("status")).containsExactly("optimal", "error", "optimal");
    }

    private Outcome piping(Path file, String... args) throws Exception {
        Process process = start(args);
        try (OutputStream in = process.getOutputStream()) {
            Files.copy(file, in);
        }
        return Outcome.of(process);
    }
}
