package io.cardopt.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.spark.Runs.Seen;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.launcher.JavaModuleOptions;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, in a JVM that has nothing else but Spark's own jars. */
class SparkSubmitIT {
    @TempDir
    Path folder;

    @Test
    void theJobsJarGivesTheResultsOfOneMachine() throws Exception {
        Path accounts = Files.writeString(folder.resolve("accounts.jsonl"), """
                {"id": "a", "max-assets": 3}
                {"id": "b", "limit": ["sector=Air:weight>=0.5"]}
                {"id": "c", 'max-assets': 3}
                """);
        List<String> flags = List.of(
                "--prices",
                Runs.PRICES,
                "--benchmark",
                "FAKE_AIR_9",
                "--objective",
                "tracking",
                "--assets",
                workbook().toString(),
                "--max-assets",
                "4",
                "--no-proof",
                "--accounts",
                accounts.toString());
        Path out = folder.resolve("out");

        Seen seen = submit(flags, out);

        assertThat(seen.out()).as(seen.err()).startsWith("3 accounts: 2 with a portfolio, 1 without");
        Runs.assertLikeBatch(seen, flags, out);
    }

    /** A workbook is read by libraries that the jar renames, and by one that it leaves to Spark. */
    private Path workbook() throws IOException {
        Path file = folder.resolve("assets.xlsx");
        try (OutputStream bytes = Files.newOutputStream(file);
                Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("assets");
            sheet.value(0, 0, "name");
            sheet.value(0, 1, "sector");
            sheet.value(1, 0, "FAKE_AIR_0");
            sheet.value(1, 1, "Air");
        }
        return file;
    }

    private Seen submit(List<String> flags, Path out) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", System.getenv("SPARK_HOME") + "/jars/*", "org.apache.spark.deploy.SparkSubmit"));
        Sessions.SETTINGS.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
        command.addAll(List.of("--master", "local[2]", System.getProperty("cardopt.jobJar"), "--out", out.toString()));
        command.addAll(flags);
        Path stdout = folder.resolve("stdout");
        Path stderr = folder.resolve("stderr");
        Process process = new ProcessBuilder(command)
                .redirectOutput(stdout.toFile())
                .redirectError(stderr.toFile())
                .start();
        try {
            return new Seen(process.waitFor(), Files.readString(stdout), Files.readString(stderr));
        } finally {
            process.destroyForcibly();
        }
    }
}
