package io.cardopt.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class BatchCommandTest extends BatchFixture {
    private static final String PRICES = "--prices=" + Samples.EXAMPLE;

    @Test
    void anAccountsBarePercentageIsNotedInItsResult() throws IOException {
        writeAccounts("{'id':1,'max-weight':50}", "{'id':2,'max-weight':'50%','current':{'A':'100%'}}");
        assertThat(batch().code()).isZero();
        assertThat(results().get(0).get("notes").toString()).contains("--max-weight is 50");
        assertThat(results().get(1).get("notes")).isEmpty();
        assertThat(results().get(1).at("/trades/A").asDouble()).isCloseTo(-0.5, Offset.offset(1e-9));
    }

    @Test
    void aLineIsThePortfolioCommandsObjectWithTheId() throws IOException {
        String assets = "--assets=" + Samples.ROOT.resolve("examples/assets.csv");
        writeAccounts("{'id':'a','max_assets':4,'limit':['sector=*:count<=1'],'exclude':'FAKE_AIR_3'}");
        Outcome.of(command(PRICES, assets, "--max-assets=9", "--limit=beta>=0.9", "--exclude=FAKE_FIRE_1"));
        Outcome single = Outcome.of(
                "portfolio",
                PRICES,
                assets,
                "--max-assets=4",
                "--limit=beta>=0.9",
                "--limit=sector=*:count<=1",
                "--exclude=FAKE_FIRE_1,FAKE_AIR_3",
                "--json");
        assertThat(single.json().get("weights")).hasSize(4);
        assertThat(results()).containsExactly(((ObjectNode) timeless(single.out())).put("id", "a"));
    }

    @Test
    void theExampleHasOneAnswerInAnyOrderOnAnyThreads() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Samples.ROOT.resolve("examples/accounts.jsonl")));
        Files.write(accounts, lines);
        Outcome forward = Outcome.of(command(PRICES, "--max-assets=10", "--threads=1"));
        assertThat(forward.code()).as(forward.out()).isZero();
        assertThat(forward.err()).isEmpty();
        List<JsonNode> expected = new ArrayList<>(results());

        Collections.reverse(lines);
        Collections.reverse(expected);
        Files.write(accounts, lines);
        Files.delete(out);
        Outcome.of(command(PRICES, "--max-assets=10", "--threads=4"));
        assertThat(results()).hasSize(8).isEqualTo(expected);
    }

    @Test
    void badAccountsStopNoOther() throws IOException {
        writeAccounts("{'id':7}", "", "{'id':'b',", "{}", "{'id':'7'}", "{'id':'e','max-weight':0.1}", "{'id':'f'}");
        Outcome outcome = batch();
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(column("id")).containsExactly("7", "b", "null", "7", "e", "f");
        assertThat(column("status")).containsExactly("optimal", "error", "error", "error", "infeasible", "optimal");
        assertThat(outcome.out())
                .contains("6 accounts: 2 with a portfolio, 4 without", "b: error: line 3: the JSON ends")
                .contains("line 4: the \"id\" is missing", "line 5: the id \"7\" is a duplicate of line 1");
        assertThat(results().get(1).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(results().get(0)::fieldNames);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("q.csv", "accounts.jsonl", "results.jsonl", "results.jsonl.inputs");
        }
    }

    @Test
    void flagsMayWaitForWhatTheAccountsBring() throws IOException {
        writeAccounts("{'id':1,'current':{'C':1},'buy-in':0.1}", "{'id':2,'buy-in':0.1}");
        batch("--max-turnover=0.5", "--min-assets=2");
        assertThat(results().get(0).get("turnover").asDouble()).isBetween(0.5 - 1e-9, 0.5 + 1e-9);
        assertThat(column("message").get(1)).contains("needs the current weights");
    }

    @Test
    void accountsAreReadAsPeopleSaveThem() throws IOException {
        String text = "{\"id\":\"Zoë\",\"max-assets\":1}\n{\"id\":2}\n";
        Files.writeString(accounts, text);
        batch();
        List<JsonNode> clean = results();
        assertThat(column("id")).containsExactly("Zoë", "2");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(text.getBytes(UTF_8));
        }
        for (byte[] bytes : List.of(
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                text.getBytes(UTF_16BE),
                ("\uFEFF" + text.replace("\n", "\n\uFEFF")).getBytes(UTF_8),
                text.getBytes(Charset.forName("windows-1252")),
                text.replace('\n', '\r').getBytes(UTF_8),
                ("\n" + text.replace("\n", " \n\t\n") + "\u001A").getBytes(UTF_8),
                text.strip().getBytes(UTF_8),
                packed.toByteArray())) {
            Files.write(accounts, bytes);
            assertThat(batch("--resume").out()).contains("2 kept from before");
            Files.delete(out);
            assertThat(batch().code()).isZero();
            assertThat(results()).isEqualTo(clean);
        }
    }

    @Test
    void badInputToTheRunLeavesNoOutput() throws IOException {
        batch().assertRefusal("there is no such file");
        writeAccounts(" ");
        batch().assertRefusal("there is no account");
        writeAccounts("[", "{'id':1},", "{'id':2}", "]");
        batch().assertRefusal("this is a JSON array");
        writeAccounts("{", "'id':1", "}");
        batch().assertRefusal("JSON on several lines");
        writeAccounts("{'id':1}");
        batch("--exclude=Z").assertRefusal("no asset named \"Z\"");
        batch("--limit=beta>=1").assertRefusal("--limit needs --assets");
        batch("--min-return=1").assertRefusal("needs mean returns");
        Outcome.of("batch", "--covariance=-", "--accounts=-", "--out=" + out).assertRefusal("only one file");
        Outcome.of("batch", "--covariance=" + covariance).assertRefusal("--accounts");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactlyInAnyOrder(accounts, Path.of(covariance));
        }
    }

    @Test
    void noFileIsOverwritten() throws IOException {
        writeAccounts("{'id':1}");
        Files.writeString(out, "mine");
        batch().assertRefusal("exists; add --resume");
        batch("--resume").assertRefusal("is missing");
        assertThat(out).hasContent("mine");
        out = accounts;
        batch("--resume").assertRefusal("it is also an input");
        out = folder.resolve("results.gz");
        batch().assertRefusal("would not be compressed");
    }

    @Test
    void aTerminalShowsABarAndErasesIt() throws IOException {
        writeAccounts("{'id':1}", "{'id':2}");
        assertThat(Outcome.of(true, command("--covariance=" + covariance)).err())
                .contains("[--------------------] 0/2")
                .endsWith("\r\u001B[K");
        assertThat(BatchBar.describe(2500, 10_000, 3, 2))
                .isEqualTo("[#####---------------] 2500/10000  2.0/s  1:02:30 left  3 failed");
    }
}
