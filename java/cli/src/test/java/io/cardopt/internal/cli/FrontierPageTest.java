package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three uncorrelated assets with the variances 1, 2 and 4, whose best weights go as 4 to 2 to 1. */
class FrontierPageTest {
    private static final String MARKUP = "</td><img src=x>";

    @TempDir
    Path folder;

    private String page(String... flags) throws IOException {
        Path page = folder.resolve("report.html");
        Outcome outcome = Outcome.of(Stream.concat(Stream.of("frontier", "--report=" + page), Stream.of(flags))
                .toArray(String[]::new));
        assertThat(outcome.code()).as(outcome.err()).isLessThan(2);
        return Files.readString(page);
    }

    private String covariance() throws IOException {
        return "--covariance=" + Samples.covariance(folder, "A," + MARKUP + ",C");
    }

    @Test
    void aBrowserShowsThePointsByReturnAndTheirHoldings() throws Exception {
        String means = Samples.write(folder, "m.csv", "A,0.1\n" + MARKUP + ",0.2\nC,0.3\n");
        page(covariance(), "--mean=" + means, "--max-assets=2", "--points=3");
        JsonNode seen = Browser.look(folder);

        assertThat(seen.get("title").asText()).isEqualTo("Frontier report");
        assertThat(seen.get("sections"))
                .extracting(JsonNode::asText)
                .startsWith("frontier", "composition", "points", "mandate");
        assertThat(seen.get("text").asText()).contains("Every point of this frontier is proven", "13.33% to 30.00%");
        assertThat(seen.get("holdings"))
                .extracting(cell -> cell.asText().strip())
                .containsExactly("A 66.67% " + MARKUP + " 33.33%", MARKUP + " 66.67% C 33.33%", "C 100.00%");
        assertThat(seen.get("dots").asInt()).isEqualTo(3);
        // C fills the last column, and A two thirds of the first.
        assertThat(seen.at("/columns/0").asDouble() / seen.at("/columns/2").asDouble())
                .isCloseTo(1.5, within(0.05));
        assertThat(List.of(seen.get("active").asInt(1), seen.get("loaded").asInt(1)))
                .containsOnly(0);
        assertThat(seen.get("overflows").asBoolean(true)).isFalse();
    }

    @Test
    void countsNeedNoMeansAndSayWhyAPointIsMissing() throws IOException {
        assertThat(page(covariance(), "--by=count", "--max-weight=0.6"))
                .containsSubsequence("max assets", "infeasible", "0.6", "<b>60.00%", "<b>40.00%", "<b>57.14%")
                .contains("<dd>2 to 3</dd>", "75.59% to 82.46%")
                .doesNotContain("mean return", "NaN", "<img");
    }

    @Test
    void pointsWithoutAProofAreMarkedAndManyHoldingsFolded() throws IOException {
        assertThat(page("--prices", Samples.EXAMPLE, "--max-assets=12", "--points=2", "--no-proof"))
                .contains("not proven</h1>", "<g class=\"open\">", "<summary>2 more</summary>", "other assets");
    }

    @Test
    void aConflictGetsAPage() throws IOException {
        assertThat(page(covariance(), "--by=count", "--max-weight=0.2"))
                .contains("No portfolio can keep these rules", "--max-weight 0.2")
                .doesNotContain("id=\"points\"");
    }

    @Test
    void thePageOverwritesNeitherAnInputNorTheCsv() throws IOException {
        String input = Samples.write(folder, "p.csv", "no table");
        String fresh = folder.resolve("new").toString();
        Outcome.of("frontier", "--prices", input, "--report", input).assertRefusal("it is also an input");
        Outcome.of("frontier", "--prices", input, "--out", fresh, "--report", fresh)
                .assertRefusal("it is also --report");
    }
}
