package io.cardopt.spark;

import static io.cardopt.spark.Markets.assertSame;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.internal.spark.Sessions;
import io.cardopt.portfolio.Portfolio;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import io.cardopt.portfolio.ScenarioMeasure;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkBatchTest {
    private static final RiskModel RISK = Markets.sample(12, 60);
    private static final PortfolioProblem ANY = PortfolioProblem.of(RISK);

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
    void columnsStateMeasuresOnTheModelsScenarios() {
        Map<String, Row> results = solve(SparkBatch.builder(RISK).withDefault("max-assets", "3"), """
                VALUES ('cdar', 'cdar', NULL), ('limited', 'utility', 0.5D) AS t(id, objective, max_cvar)""");
        Portfolio cdar = ANY.maxAssets(3)
                .minimizeScenarioRisk(ScenarioMeasure.CDAR, 0.95)
                .solve();

        assertSame(results.get("cdar"), cdar);
        assertSame(
                results.get("limited"),
                ANY.maxAssets(3).maxCvar(0.5, 0.95).maximizeUtility(1).solve());
        Row figures = Objects.requireNonNull(results.get("cdar")).getAs("scenario_risk");
        assertThat(figures.<Double>getAs("cdar"))
                .isEqualTo(cdar.scenarioRisk().orElseThrow().value(ScenarioMeasure.CDAR));
    }

    @Test
    void columnsChangeTheDefaultsAndABadAccountGetsItsOwnRow() {
        Map<String, Row> results =
                solve(SparkBatch.builder(RISK).withDefault("max-assets", "4").withDefault("exclude", "A.0"), """
                VALUES ('007', NULL, NULL, NULL, NULL, NULL),
                       ('own', 3.0D, 0.4F, array('A.1', NULL), NULL, NULL),
                       ('held', NULL, NULL, array(), map('A.2', 0.5, 'A.3', 0.5, 'A.4', NULL), 0.6),
                       ('tight', 2, 0.1F, NULL, NULL, NULL),
                       ('typo', NULL, NULL, array('B'), NULL, NULL),
                       ('nan', NULL, float('NaN'), NULL, NULL, NULL)
                AS t(id, `max-assets`, max_weight, exclude, current, max_turnover)""");
        PortfolioProblem usual = ANY.maxAssets(4).exclude(List.of("A.0"));

        assertThat(results).hasSize(6);
        assertSame(results.get("007"), usual.solve());
        assertSame(
                results.get("own"),
                usual.maxAssets(3).maxWeight(0.4).exclude(List.of("A.1")).solve());
        assertSame(
                results.get("held"),
                usual.current(Map.of("A.2", 0.5, "A.3", 0.5)).maxTurnover(0.6).solve());
        assertThat(results.get("tight").<String>getAs("status")).isEqualTo("infeasible");
        assertError(results.get("typo"), "no asset named \"B\"");
        assertError(results.get("nan"), "'NaN' is not a finite number");
        assertThat(results.values()).allMatch(row -> row.<Integer>getAs("format_version") == 1);
    }

    @Test
    void takesSharesAndCashAndReturnsThem(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("assets.csv"),
                RISK.names().stream().collect(Collectors.joining(",20\n", "name,price\n", ",20\n")));
        Row result = solve(
                        SparkBatch.builder(RISK)
                                .assets(table)
                                .withDefault("max-assets", "2")
                                .withDefault("whole-shares", "true"),
                        "SELECT 'a' AS id, map('A.1', 30) AS shares, 405 AS cash, array('A.1') AS locked")
                .get("a");
        Map<String, Double> shares = result.getJavaMap(result.fieldIndex("shares"));
        assertThat(shares).containsEntry("A.1", 30.0).containsValue(20.0).hasSize(2);
        assertThat(result.<Double>getAs("cash")).isCloseTo(5.0 / 1005, within(1e-12));
    }

    @Test
    void tracksABenchmarksWeights() {
        Map<String, Double> index = Map.of("A.0", 0.5, "A.1", 0.3, "A.2", 0.2);
        SparkBatch.Builder builder =
                SparkBatch.builder(RISK).withDefault("objective", "tracking").benchmarkWeights(index);
        assertSame(
                solve(builder, "VALUES ('two', 2) AS t(id, max_assets)").get("two"),
                ANY.track(index).maxAssets(2).solve());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.withDefault("benchmark", "A.11").broadcast(spark))
                .withMessageContaining("give one benchmark");
    }

    @Test
    void takesANumberAsIdAStructOfHoldingsAndABenchmark() {
        Map<String, Row> results = solve(
                SparkBatch.builder(RISK).withDefault("objective", "tracking").withDefault("benchmark", "A.11"),
                "SELECT 9007199254740993 AS id, 3 AS max_assets, named_struct('A.1', 1, 'A.2', NULL) AS current");
        assertSame(
                results.get("9007199254740993"),
                ANY.maxAssets(3)
                        .exclude(List.of("A.11"))
                        .current(Map.of("A.1", 1.0))
                        .track("A.11")
                        .solve());
    }

    @Test
    void onlyTheFirstRowWithAnIdIsSolved() {
        try (SparkBatch batch = SparkBatch.builder(RISK).broadcast(spark)) {
            List<Row> rows = new ArrayList<>(
                    batch.solve(spark.sql("VALUES ('a', 3), (NULL, 2), ('a', 2), (NULL, 2) AS t(id, max_assets)"))
                            .collectAsList());
            rows.sort(Comparator.comparing(row -> row.getAs("id") + " " + row.getAs("status")));
            assertThat(rows).hasSize(4);
            assertError(rows.get(0), "the id \"a\" is a duplicate");
            assertSame(rows.get(1), ANY.maxAssets(3).solve());
            rows.subList(2, 4).forEach(row -> assertError(row, "the \"id\" is missing"));
        }
    }

    @Test
    void theTableOfAssetsTravelsAndErrorsNameTheDriversFile() throws IOException {
        Path table = Files.writeString(folder.resolve("assets.csv"), "name,sector\nA.1,x\nA.2,x\nA.3,y\n");
        SparkBatch.Builder builder = SparkBatch.builder(RISK).assets(table);
        Files.delete(table);
        Map<String, Row> results = solve(
                builder, "VALUES ('good', array('sector=x:weight>=0.7')), ('bad', array('sector>=1')) AS t(id, limit)");

        Map<String, String> sectors = Map.of("A.1", "x", "A.2", "x", "A.3", "y");
        assertSame(
                results.get("good"),
                ANY.groups("sector", sectors).limit("sector=x:weight>=0.7").solve());
        assertError(results.get("bad"), table + ", row 2");
    }

    @Test
    void refusesOnTheDriverWhatSuitsNoAccount() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkBatch.builder(RISK).withDefault("max-assets", "0"))
                .withMessageContaining("--max-assets");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkBatch.builder(RISK).withDefault("benchmark", "A.0"))
                .withMessageContaining("last asset");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        SparkBatch.builder(RISK).withDefault("exclude", "B").broadcast(spark))
                .withMessageContaining("no asset named \"B\"");
        Options local = Options.builder().cancellation(new Cancellation()).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkBatch.builder(RISK).options(local).broadcast(spark))
                .withMessageContaining("cancel the Spark job");

        SparkBatch batch = SparkBatch.builder(RISK).broadcast(spark);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> batch.solve(spark.sql("SELECT 1 AS account")))
                .withMessageContaining("no column \"id\"");
        Dataset<Row> late = batch.solve(spark.range(1));
        batch.close();
        batch.close();
        assertThatThrownBy(late::collectAsList).hasStackTraceContaining("after it was destroyed");
        assertThatIllegalStateException().isThrownBy(() -> batch.solve(spark.range(1)));
    }

    @Test
    void aKilledTaskStopsItsSolveAndStoresNothing() throws Exception {
        Options endless = Options.builder()
                .gap(0)
                .timeLimit(Duration.ofHours(1))
                .threads(8)
                .build();
        Path out = folder.resolve("out");
        try (SparkBatch batch =
                SparkBatch.builder(Markets.sample(300, 150)).options(endless).broadcast(spark)) {
            Dataset<Row> results = batch.solve(spark.sql("SELECT 'hard' AS id, 15 AS max_assets"));
            CompletableFuture<Void> job = CompletableFuture.runAsync(() -> {
                spark.sparkContext().setJobGroup("endless", "", false);
                results.write().json(out.toString());
            });
            while (threadsIn("io.cardopt.internal.proof.Dive").isEmpty()) {
                assertThat(job).isNotDone();
                Thread.sleep(20);
            }
            assertThat(threadsIn("io.cardopt.internal."))
                    .as("the threads of a task with one core")
                    .hasSize(1);

            spark.sparkContext().cancelJobGroup("endless");
            assertThatThrownBy(job::join).hasMessageContaining("cancelled");
            while (!threadsIn("org.apache.spark.scheduler.Task").isEmpty()) {
                Thread.sleep(20);
            }
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).isEmpty();
        }
    }

    @Test
    void theManualsCodeRuns() throws Exception {
        String page = Files.readString(Path.of("../../docs/spark.md"));
        String[] importsAndBody = page.split("```java\\R", 2)[1].split("```", 2)[0].split("\\R\\R", 2);
        Path source =
                Files.writeString(folder.resolve("Page.java"), """
                %s
                public class Page {
                    public static void run(org.apache.spark.sql.SparkSession spark, io.cardopt.portfolio.RiskModel risk) {
                        %s
                    }
                }""".formatted(importsAndBody[0], importsAndBody[1]));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Page")
                    .getMethod("run", SparkSession.class, RiskModel.class)
                    .invoke(null, spark, RISK);
        }
    }

    private static List<Thread> threadsIn(String classPrefix) {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> Arrays.stream(thread.getValue())
                        .anyMatch(frame -> frame.getClassName().startsWith(classPrefix)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Map<String, Row> solve(SparkBatch.Builder builder, String accounts) {
        try (SparkBatch batch = builder.broadcast(spark)) {
            return batch.solve(spark.sql(accounts)).collectAsList().stream()
                    .collect(toMap(row -> row.getAs("id"), row -> row));
        }
    }

    private static void assertError(Row row, String message) {
        assertThat(row.<String>getAs("status")).isEqualTo("error");
        assertThat(row.<String>getAs("message")).contains(message);
    }
}
