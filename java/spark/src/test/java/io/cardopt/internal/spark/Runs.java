package io.cardopt.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.cli.Console;
import io.cardopt.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** Runs of the job and of {@code cardopt batch}, and their comparison. */
final class Runs {
    static final String PRICES = "../../examples/prices.csv";

    /** What a user sees of one run. */
    record Seen(int code, String out, String err) {}

    private Runs() {}

    static Seen job(List<String> flags, Path out) {
        return run(SparkJob::run, flags.stream(), out);
    }

    static Seen batch(List<String> flags, Path out) {
        return run(Main::run, Stream.concat(Stream.of("batch"), flags.stream()), out);
    }

    private static Seen run(ToIntBiFunction<Console, String[]> program, Stream<String> flags, Path folder) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args =
                Stream.concat(flags, Stream.of("--out", folder.toString())).toArray(String[]::new);
        int code = program.applyAsInt(new Console(new PrintWriter(out), new PrintWriter(err), false), args);
        return new Seen(code, out.toString(), err.toString());
    }

    /** Asserts that the job's exit code, summary and lines are those of cardopt batch, but for order and times. */
    static void assertLikeBatch(Seen job, List<String> flags, Path out) throws IOException {
        Path single = out.resolveSibling(out.getFileName() + "-single.jsonl");
        Seen batch = batch(flags, single);
        assertThat(batch.code()).as(batch.err()).isLessThan(2);
        assertThat(job.code()).as(job.err()).isEqualTo(batch.code());
        assertThat(timeless(job.out())).isEqualTo(timeless(batch.out()));
        assertThat(lines(out).stream().map(Runs::timeless))
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(single).stream().map(Runs::timeless).toList());
    }

    static List<String> lines(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path part : files.filter(file -> file.getFileName().toString().startsWith("part-"))
                    .toList()) {
                lines.addAll(Files.readAllLines(part));
            }
        }
        return lines;
    }

    private static String timeless(String text) {
        return text.replaceAll("\"seconds\":[^,]+|done in .*", "");
    }
}
