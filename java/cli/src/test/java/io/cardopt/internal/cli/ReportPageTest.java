package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPageTest {
    private static final String SCRIPT = "</td><script>document.title='run'</script>";
    private static final String IMAGE = "\"><img src=x onerror=alert(1)>&amp;";
    private static final String LONG = "W".repeat(300);

    @TempDir
    Path folder;

    private String page(String... flags) throws IOException {
        Path page = folder.resolve("report.html");
        Outcome outcome = Outcome.of(Stream.concat(Stream.of("portfolio", "--report=" + page), Stream.of(flags))
                .toArray(String[]::new));
        assertThat(outcome.code()).as(outcome.err()).isLessThan(2);
        return Files.readString(page);
    }

    private static String row(String... cells) {
        return Stream.of(cells)
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** Uncorrelated returns with variances as 1 to 4 to 16, and a positive mean. */
    private String returns(String header) throws IOException {
        return "--returns="
                + Samples.write(folder, "r.csv", header + "0.02,0.04,0.07\n0.02,0,-0.01\n0,0.04,-0.01\n0,0,0.07\n");
    }

    @Test
    void aBrowserShowsEverySectionAndHostileNamesAsText() throws Exception {
        String table = row("name", "<i>sector", "current")
                + row(SCRIPT, IMAGE, "")
                + row(IMAGE, IMAGE, "")
                + row(LONG, SCRIPT, "1");
        page(
                returns(row(SCRIPT, IMAGE, LONG)),
                "--assets=" + Samples.write(folder, "a.csv", table),
                "--limit=i sector=*:weight<=0.8");
        JsonNode seen = Browser.look(folder);

        assertThat(seen.get("names")).extracting(JsonNode::asText).containsExactly(SCRIPT, LONG, IMAGE);
        assertThat(seen.get("title").asText()).isEqualTo("Portfolio report");
        assertThat(List.of(seen.get("active").asInt(1), seen.get("loaded").asInt(1)))
                .containsOnly(0);
        assertThat(seen.get("overflows").asBoolean(true)).isFalse();
        assertThat(seen.get("sections"))
                .extracting(JsonNode::asText)
                .containsExactly("weights", "frontier", "cumulative", "groups", "binding", "trades", "mandate");
        assertThat(seen.get("text").asText())
                .contains("proven to be the best", "64.00%", "-80.00%", "In-sample", IMAGE + ":weight<=0.8");
        assertThat(seen.at("/bars/0").asDouble() / seen.at("/bars/2").asDouble())
                .isCloseTo(4, within(0.05));
        assertThat(seen.get("lines")).hasSize(3).allMatch(length -> length.asDouble() > 100);
        assertThat(seen.get("dots").asInt()).isBetween(4, 18);
    }

    @Test
    void returnsAreCompounded() throws IOException {
        // A grows by 1.02 * 1.02, and C by 1.07 * 0.99 * 0.99 * 1.07.
        assertThat(page(returns("A,B,C\n"), "--exclude=B", "--objective=tracking", "--benchmark=C"))
                .contains("this portfolio: 4.04%", "C: 12.21%", "tracking error a period");
    }

    @Test
    void aConflictGetsAPage() throws IOException {
        String table = Samples.write(folder, "a.csv", "name,sector\nA,<x>\nB,<x>\nC,<x>\n");
        assertThat(page(returns("A,B,C\n"), "--assets=" + table, "--limit=sector=*:weight<=0.5"))
                .contains("No portfolio can keep these rules", "sector=&lt;x&gt;:weight&lt;=0.5")
                .doesNotContain("<x>", "id=\"weights\"");
    }

    @Test
    void whatLacksDataSaysSoOrIsLeftOut() throws IOException {
        assertThat(page("--covariance", Samples.covariance(folder, "A,B,C"), "--max-assets=2", "--method=alm"))
                .contains("not proven to be the best", "is not known", "no mean returns", "no history")
                .doesNotContain("id=\"trades\"", "id=\"groups\"", "NaN");
        assertThat(page(returns("A,B,C\n"), "--budget=at-most"))
                .contains("all is cash")
                .doesNotContain("NaN");
    }

    @Test
    void pointsWithoutAProofAreMarked() throws IOException {
        assertThat(page("--prices", Samples.EXAMPLE, "--max-assets=3", "--no-proof"))
                .contains("Not proven, and drawn hollow", "<g class=\"open\">");
    }
}
