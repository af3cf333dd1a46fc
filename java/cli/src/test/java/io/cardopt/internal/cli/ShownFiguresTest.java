package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the output says of its own figures. */
class ShownFiguresTest extends BatchFixture {
    private static final String NORMAL = "assumes normal returns";

    /** A less the index is 0.01, -0.01 and 0, whose standard deviation is 0.01. */
    private String returns() throws IOException {
        String text = "A,B,index\n0.03,-0.05,0.02\n-0.02,0.06,-0.01\n0.04,0.01,0.04\n";
        return "--returns=" + Files.writeString(folder.resolve("r.csv"), text);
    }

    private Outcome portfolio(String flags, String more) throws IOException {
        Stream<String> words = Stream.of((flags + " --max-assets=1").split(" ", -1));
        return Outcome.of(
                Stream.concat(Stream.of("portfolio", returns(), more), words).toArray(String[]::new));
    }

    @Test
    void theRealisedTrackingErrorStandsBesideTheModels() throws IOException {
        String flags = "--objective=tracking --benchmark=index --estimator=ledoit-wolf --periods-per-year=4";
        Path page = folder.resolve("report.html");

        JsonNode json = portfolio(flags, "--json").json();
        assertThat(json.get("realized_tracking_error").asDouble()).isCloseTo(0.02, within(1e-15));
        assertThat(portfolio(flags, "--report=" + page).out())
                .containsPattern("tracking error .*\n +realised +0.02000000 a year");
        assertThat(Files.readString(page)).contains("realised tracking error a year, in-sample</dt><dd>2.00%");
    }

    @Test
    void varAndCvarSayThatTheyAssumeNormalReturns() throws IOException {
        Path page = folder.resolve("report.html");
        Outcome table = portfolio("--objective=cvar", "--report=" + page);
        assertThat(table.out()).containsPattern("assumes +normal returns");
        assertThat(table.err()).contains("cvar " + NORMAL);
        assertThat(Files.readString(page)).contains("cvar " + NORMAL);
        assertThat(portfolio("--objective=var", "--json").json().get("notes").toString())
                .contains("var " + NORMAL);
        assertThat(portfolio("--objective=robust-cvar", "--json").out()).doesNotContain("normal");
    }

    @Test
    void eachAccountHasTheNoteOfItsOwnObjective() throws IOException {
        writeAccounts("{'id':1}", "{'id':2,'objective':'min-variance'}", "{'id':3,'objective':'var'}");
        assertThat(Outcome.of(command(returns(), "--objective=cvar")).err()).contains("cvar " + NORMAL);
        assertThat(results())
                .extracting(result -> result.get("notes").toString().contains(NORMAL))
                .containsExactly(true, false, true);
    }
}
