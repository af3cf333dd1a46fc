package io.cardopt.internal.spark;

import static io.cardopt.internal.spark.Runs.PRICES;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cardopt.internal.spark.Runs.Seen;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkJobTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = Sessions.start("local[2]", Map.of());
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void oddAndBrokenLinesGiveTheLinesAndTheSummaryOfOneMachine() throws IOException {
        String text = """
                {"id": "007", "max-assets": 3}
                {"id": 12345678901234567890, "exclude": ["FAKE_AIR_0"], "current": {"FAKE_AIR_1": 1}}

                {"id": "Zo\u00eb \ud83d\ude00", "objective": "max-sharpe", "limit": "sector=*:count<=1"}
                {"id": "tight", "max-assets": 2, "max-weight": 0.1}
                {"id": "cut", "max-assets":
                not JSON
                {"max-assets": 2}
                {"max-assets": 3}
                {"id": "007", "max-assets": 2}
                {"id": 1.50, "colour": "red"}
                {"id": "1.50"}
                {"id": "text as numbers", "limit": "sector>=1"}
                """;
        Path accounts = Files.writeString(folder.resolve("a, [b].jsonl"), text.replace("\n", "\r\n"), UTF_16);
        assertLikeBatch(
                1,
                accounts,
                "--prices",
                PRICES,
                "--assets",
                "../../examples/assets.csv",
                "--max-assets",
                "4",
                "--estimator",
                "ledoit-wolf",
                "--periods-per-year",
                "52",
                "--no-proof",
                "--seed",
                "3");
    }

    @Test
    void theRulesOfAnInstanceReachTheExecutors() throws IOException {
        Files.writeString(folder.resolve("mv.txt"), "3\n0.01 0\n0.02 0\n0.03 0\n");
        Files.writeString(folder.resolve("mv.rho"), "0.022\n");
        Files.writeString(folder.resolve("mv.bds"), "0.3 0.6\n0.3 0.6\n0.3 0.6\n");
        Files.writeString(folder.resolve("mv.mat"), "3\n1 0 0\n0 4 0\n0 0 9\n");
        Path accounts = Files.writeString(folder.resolve("a.jsonl"), "{\"id\": 1}");
        assertLikeBatch(0, accounts, "--mv", folder.resolve("mv").toString(), "--periods-per-year", "12");
    }

    @Test
    void aBenchmarksWeightsAndTheirNoteReachTheExecutors() throws IOException {
        Path index = Files.writeString(folder.resolve("index.csv"), "name,weight\nFAKE_AIR_0,0.6\nFAKE_WOOD_6,0.39\n");
        Path accounts = Files.writeString(folder.resolve("a.jsonl"), """
                {"id": 1, "objective": "tracking", "exclude": "FAKE_AIR_0"}
                {"id": 2, "limit": "sector=*:active<=0.1"}
                """);
        assertLikeBatch(
                0,
                accounts,
                "--prices=" + PRICES,
                "--assets=../../examples/assets.csv",
                "--benchmark-weights=" + index);
    }

    @Test
    void holdingsAndTheLastPricesReachTheExecutors() throws IOException {
        Path accounts = Files.writeString(folder.resolve("a.jsonl"), """
                {"id": 1, "capital": 120000}
                {"id": 2, "shares": {"FAKE_AIR_1": 130}, "cash": 9000, "locked": "FAKE_AIR_1"}
                """);
        assertLikeBatch(
                0,
                accounts,
                "--prices=" + PRICES,
                "--current=../../examples/holdings.csv",
                "--whole-shares",
                "--max-assets=3",
                "--no-proof");
    }

    @Test
    void parquetHoldsEveryFieldOfTheJson() throws IOException {
        Path accounts = folder.resolve("accounts");
        spark.sql("SELECT 1 AS id, map('FAKE_AIR_1', 1) AS current, 0.4 AS `max-weight`")
                .write()
                .parquet(accounts.toString());
        List<String> flags = List.of("--prices", PRICES, "--max-assets", "3", "--no-proof", "--accounts");
        Path out = folder.resolve("out.parquet");
        Seen typed = Runs.job(with(flags, accounts), out);
        assertThat(typed.code()).as(typed.err()).isZero();
        Path line = Files.writeString(
                folder.resolve("a.jsonl"), "{\"id\": \"1\", \"current\": {\"FAKE_AIR_1\": 1}, \"max-weight\": 0.4}");
        Path single = folder.resolve("single.jsonl");
        Runs.batch(with(flags, line), single);

        JsonNode expected = JSON.readTree(single.toFile());
        JsonNode stored =
                JSON.readTree(spark.read().parquet(out.toString()).head().json());
        assertThat(expected.get("binding_rules")).isNotEmpty();
        assertThat(stored.get("seconds").doubleValue()).isPositive();
        expected.properties().stream()
                .filter(field -> !field.getKey().equals("seconds"))
                .forEach(field -> assertThat(stored.get(field.getKey()))
                        .as(field.getKey())
                        .isEqualTo(field.getValue()));
    }

    @Test
    void readsAFolderAndFindsAnIdThatAnotherFileHas() throws IOException {
        Path accounts = Files.createDirectory(folder.resolve("accounts"));
        Files.writeString(accounts.resolve("_SUCCESS"), "no account");
        Files.writeString(accounts.resolve("a.jsonl"), "\n{\"id\": \"x\"}\n");
        Files.writeString(accounts.resolve("b.jsonl"), "\n");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(accounts.resolve("c.jsonl.gz")))) {
            packed.write("{\"id\": \"x\"}\n{\"id\": \"y\"}\n".getBytes(UTF_16));
        }
        Seen seen = Runs.job(with(List.of("--prices", PRICES, "--accounts"), accounts), folder.resolve("out"));

        assertThat(seen.out())
                .as(seen.err())
                .startsWith("3 accounts: 2 with a portfolio, 1 without")
                .containsPattern("c.jsonl.gz, line 1: the id \"x\" is a duplicate of .*a.jsonl, line 2");
        assertThat(Runs.lines(folder.resolve("out"))).hasSize(3);
    }

    @Test
    void everyFileCountsWhateverItsDepthItsTypesAndItsPartition() throws IOException {
        Path accounts = folder.resolve("accounts");
        spark.sql("SELECT 'top' AS id, 1 AS max_assets").write().parquet(accounts.toString());
        spark.sql("SELECT 2L AS id, 2.0D AS max_assets").write().parquet(accounts + "/a [b] 100%/c");
        spark.sql("VALUES ('three', 3, 'x'), ('default', NULL, 'y') AS t(id, max_assets, desk)")
                .write()
                .partitionBy("desk", "max_assets")
                .parquet(accounts + "/parts");
        spark.sql("SELECT 'text' AS id, 2 AS max_assets")
                .write()
                .partitionBy("max_assets")
                .json(accounts + "/lines");
        spark.sql("SELECT repeat('x', 5000000) AS exclude, 'long' AS id")
                .write()
                .parquet(accounts + "/long");
        Files.writeString(accounts.resolve("_SUCCESS"), "{\"id\": \"marker\"}");
        Files.writeString(Files.createDirectory(accounts.resolve("_temporary")).resolve("a"), "{\"id\": \"draft\"}");

        List<String> flags = List.of("--prices", PRICES, "--max-assets=4", "--no-proof", "--accounts");
        Seen seen = Runs.job(with(flags, accounts + "/*"), folder.resolve("out"));

        assertThat(seen.err()).contains("the folders desk=... set no rule");
        assertThat(seen.out()).containsPattern("long: error: .*parquet, row 1: the account is longer than the limit");
        Map<String, Integer> held = new HashMap<>();
        for (String line : Runs.lines(folder.resolve("out"))) {
            JsonNode result = JSON.readTree(line);
            held.put(result.get("id").asText(), result.get("weights").size());
        }
        assertThat(held).isEqualTo(Map.of("top", 1, "2", 2, "three", 3, "default", 4, "text", 2, "long", 0));
    }

    @Test
    void aShrunkBenchmarkAndALongLineGiveTheResultsOfOneMachine() throws IOException {
        String text = "{\"id\": 1}\n{\"id\": 2, \"exclude\": \"" + "x".repeat(5_000_000) + "\"}\n{\"id\": 3}";
        assertLikeBatch(
                1,
                Files.writeString(folder.resolve("a.jsonl"), text),
                "--prices=" + PRICES,
                "--estimator=pca:3",
                "--periods-per-year=52",
                "--objective=tracking",
                "--benchmark=FAKE_AIR_0");
    }

    @Test
    void badInputIsOneLineAndLeavesTheOutputAlone() throws IOException {
        Path out = folder.resolve("out");
        Path array = Files.writeString(folder.resolve("array.json"), "[{\"id\": 1}]");
        List<String> flags = List.of("--prices", PRICES, "--accounts");
        assertRefusal(with(flags, folder.resolve("absent")), out, "absent: there is no such file");
        assertRefusal(with(flags, array), out, array + ": this is a JSON array");
        assertRefusal(with(List.of("--prices", PRICES, "--exclude", "B", "--accounts"), array), out, "named \"B\"");
        assertRefusal(with(List.of("--resume", "--accounts"), array), out, "--resume");
        assertThat(out).doesNotExist();

        Files.writeString(out, "earlier");
        assertRefusal(with(flags, array), out, "exists, and is not overwritten");
        assertThat(out).hasContent("earlier");
    }

    private void assertLikeBatch(int code, Path accounts, String... others) throws IOException {
        List<String> flags = with(with(List.of(others), "--accounts"), accounts);
        Seen seen = Runs.job(flags, folder.resolve("out"));
        assertThat(seen.code()).as(seen.err()).isEqualTo(code);
        Runs.assertLikeBatch(seen, flags, folder.resolve("out"));
    }

    private static void assertRefusal(List<String> flags, Path out, String message) {
        Seen seen = Runs.job(flags, out);
        assertThat(seen.code()).isEqualTo(2);
        assertThat(seen.err()).startsWith("cardopt: ").contains(message).hasLineCount(1);
    }

    private static List<String> with(List<String> flags, Object last) {
        return Stream.concat(flags.stream(), Stream.of(last.toString())).toList();
    }
}
