package io.cardopt.internal.io.batch;

import static io.cardopt.internal.io.batch.Samples.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.report.AccountId;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongLineTest {
    private static final String TOO_LONG = "the account is longer than the limit of 4,000,000 characters";
    private static final RunInputs INPUTS = new RunInputs(Map.of());

    @TempDir
    Path folder;

    private static String padded(String start, int length, String end) {
        return json(start + " ".repeat(length - start.length() - end.length()) + end);
    }

    private List<ResultLine> run(Path file) throws IOException {
        Path out = folder.resolve("r.jsonl");
        try (AccountsFile accounts = AccountsFile.read(file, out);
                ResultsFile results = ResultsFile.open(out, INPUTS, true)) {
            new BatchRun(accounts, results).finish(Samples.solver(Mandate.DEFAULT), Samples.OPTIONS, progress -> {});
        }
        return Files.readAllLines(out).stream().map(ResultLine::parse).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void aLineAboveTheLimitFailsAlone(String encoding) throws IOException {
        String text = String.join(
                "\r\n",
                padded("{'id':1,", 4_000_000, "'seed':1}"),
                padded("{'id':2,", 4_000_001, "'seed':1}"),
                " ".repeat(4_000_009),
                padded("", 4_000_003, "{'id':55}"),
                json("{'id':5}"));
        List<ResultLine> results = run(Files.write(folder.resolve("a.jsonl"), text.getBytes(encoding)));

        assertThat(results)
                .extracting(result -> result.id() + " " + (result.hasPortfolio() ? "solved" : result.message()))
                .containsExactly("1 solved", "2 line 2: " + TOO_LONG, "null line 4: " + TOO_LONG, "5 solved");
    }

    @Test
    void aResultOfAReleaseWithNoLimitIsKept() throws IOException {
        String text = padded("{'seed':1,", 5_000_000, "'id':1}") + json("\n{'id':2}");
        Path file = Files.write(folder.resolve("a.jsonl"), text.getBytes(UTF_8));
        run(file);
        ResultLine stored = Samples.solver(Mandate.DEFAULT).solve(json("{'id':1}"), "");
        Files.writeString(folder.resolve("r.jsonl"), stored.json());

        assertThat(run(file))
                .allMatch(ResultLine::hasPortfolio)
                .extracting(ResultLine::id)
                .containsExactly(new AccountId("1", true), new AccountId("2", true));
    }

    @Test
    void piecesAddUpToTheLinesAndTheFingerprintOfTheWholeText() throws IOException {
        List<String> letters = List.of("a", "b", " ", " ", "\t", "\r", "\n", "\uD83D\uDE00");
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            String text =
                    random.ints(30, 0, letters.size()).mapToObj(letters::get).collect(Collectors.joining());
            LinePieces pieces = new LinePieces(new StringReader(text), 1 + trial % 4);
            Fingerprint fingerprint = new Fingerprint();
            List<String> lines = new ArrayList<>();
            for (String start = pieces.nextLine(); start != null; start = pieces.nextLine()) {
                StringBuilder line = new StringBuilder();
                for (String piece = start; piece != null; piece = pieces.more()) {
                    assertThat(piece.length()).isLessThanOrEqualTo(2 + trial % 4);
                    fingerprint.addPiece(piece);
                    line.append(piece);
                }
                fingerprint.endText();
                lines.add(line.toString());
            }
            assertThat(lines).isEqualTo(text.lines().toList());
            List<String> accounts = text.lines()
                    .filter(line -> !line.isBlank())
                    .map(String::strip)
                    .toList();
            assertThat(fingerprint).hasToString(Fingerprint.ofTexts(accounts));
        }
    }
}
