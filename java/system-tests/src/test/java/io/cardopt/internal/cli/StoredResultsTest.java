package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cardopt.manual.Manual;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a release printed stays valid. The stored files are never rewritten: a later release adds a folder. */
class StoredResultsTest {
    private static final Path STORED = Manual.ROOT.resolve("java/system-tests/src/test/stored/0.1");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MANDATE = "--prices examples/prices.csv --assets examples/assets.csv"
            + " --periods-per-year 52 --max-assets 5 --max-weight 0.21";

    @ParameterizedTest
    @CsvSource({
        "portfolio.json, portfolio " + MANDATE,
        "regress.json, regress --data examples/houses.csv --response price --max-features 2 --cv 3",
        "pca.json, pca --data examples/houses.csv --standardize --max-features 2 --components 2"
    })
    void everyStoredFieldIsStillPrintedWithItsType(String file, String command) throws IOException {
        assertKeepsFields(file, stored(file), today(command));
    }

    @Test
    void aStoredPortfolioCanBeChecked() throws IOException {
        JsonNode check = today("check --weights portfolio.json " + MANDATE);
        assertThat(check.get("feasible").asBoolean()).isTrue();
        assertHasStoredObjective(check);
    }

    @Test
    void aStoredPortfolioCanBeAStart() throws IOException {
        assertHasStoredObjective(today("portfolio --start portfolio.json " + MANDATE));
    }

    private static void assertHasStoredObjective(JsonNode result) throws IOException {
        assertThat(result.get("objective").asDouble())
                .isCloseTo(stored("portfolio.json").get("objective").asDouble(), withinPercentage(1e-6));
    }

    private static void assertKeepsFields(String place, JsonNode stored, JsonNode today) {
        // A bound and its gap are numbers or null, and a later release may prove more.
        if (stored.isNull() && today.isNumber() && place.matches(".*/(bound|gap)")) {
            return;
        }
        assertThat(today.getNodeType()).as(place).isEqualTo(stored.getNodeType());
        if (stored.isIntegralNumber()) {
            assertThat(today.isIntegralNumber())
                    .as("%s is a whole number", place)
                    .isTrue();
        }
        stored.fieldNames()
                .forEachRemaining(name -> assertKeepsFields(place + "/" + name, stored.get(name), today.path(name)));
        for (int i = 0; stored.isArray() && i < stored.size(); i++) {
            assertKeepsFields(place + "/" + i, stored.get(i), today.path(i));
        }
    }

    private static JsonNode stored(String file) throws IOException {
        return JSON.readTree(STORED.resolve(file).toFile());
    }

    private static JsonNode today(String command) throws IOException {
        return JSON.readTree(Run.in(STORED, command + " --json"));
    }
}
