package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnCommandsTest {
    private static final String HOUSES =
            Samples.ROOT.resolve("examples/houses.csv").toString();

    /** In its complete rows, y = 1 + 2x + 10 for West + 5 for TRUE. */
    private static final String TABLE = """
            ,x,side,flag,same,y
            a,1,east,F,7,3
            b,2,West,F,7,15
            c,3,east,T,7,12
            d,NA,south,T,7,0
            e,5,West,T,7,26
            f,7,None,F,7,15
            g,4,east,F,7,9
            """;

    @TempDir
    Path folder;

    @Test
    void textBecomesIndicatorsAndIncompleteRowsAreCounted() throws IOException {
        Outcome outcome = regress(TABLE, "--max-features 3");
        JsonNode fit = outcome.json();
        assertThat(fit.get("coefficients").fieldNames()).toIterable().containsExactly("x", "sideWest", "flagTRUE");
        assertThat(fit.at("/coefficients/sideWest").asDouble()).isCloseTo(10, within(1e-9));
        assertThat(fit.get("intercept").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(fit.get("status").asText()).isEqualTo("optimal");
        assertThat(fit.get("rows").asInt()).isEqualTo(6);
        assertThat(fit.get("dropped_rows").asInt()).isEqualTo(1);
        assertThat(outcome.err()).contains("1 incomplete row", "labels the rows", "constant");
    }

    @Test
    void anExcludedColumnDropsNoRowAndAnIncludedOneTakesAPlace() throws IOException {
        assertThat(regress(TABLE, "--exclude x,sideWest --max-features 1")
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(7);
        assertThat(regress(TABLE, "--include side --max-features 2")
                        .json()
                        .get("coefficients")
                        .fieldNames())
                .toIterable()
                .containsExactly("sideNone", "sideWest");
    }

    @Test
    void aRowOfTotalsIsNoObservationAndCurrencySignsMayBeLevels() throws IOException {
        JsonNode fit =
                regress("name,x,y\na,1,3\nb,2,5\nc,4,9\nTotal,7,17\n", "--path").json();
        assertThat(fit.get("intercept").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(regress("p,y\n$,1\n$$,3\n$,1\n", "--path")
                        .json()
                        .at("/coefficients/p$$")
                        .asDouble())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void oneWordTypedInTwoWaysGetsANote() throws IOException {
        for (String typed : new String[] {"west", "West.", "\uFF37est"}) {
            assertThat(regress("side,y\nEast,1\nWest,3\nEast,2\n" + typed + ",4\n", "--path")
                            .err())
                    .contains("column \"side\" has levels that differ only in");
        }
        assertThat(regress("grade,y\nA+,1\nA-,3\nA+,2\nA,4\n", "--path").err()).doesNotContain("differ only in");
    }

    @Test
    void aHeaderMayBeMissingOrHoldNumbers() throws IOException {
        String rows = "1;3,5\n2;5,5\n4;9,5\n";
        assertThat(regress("400,5;y\n" + rows, "--gap 0")
                        .json()
                        .at("/coefficients/400,5")
                        .asDouble())
                .isCloseTo(2, within(1e-9));
        assertThat(run("regress", Samples.write(folder, "bare.csv", rows), "--response V2 --json")
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void crossValidationFindsWhatSetsThePrices() {
        JsonNode fit = run("regress", HOUSES, "--response price --max-features 5 --cv 10 --json")
                .json();
        assertThat(fit.get("path")).hasSize(5);
        assertThat(fit.get("coefficients").fieldNames())
                .toIterable()
                .containsExactly("area", "age", "distance", "districtHarbour");
        assertThat(fit.at("/path/3/cv_error").asDouble())
                .isGreaterThan(fit.get("rss").asDouble() / 200);
        assertThat(run("regress", HOUSES, "--response price --max-features 2 --path")
                        .out())
                .contains("adj. R^2", "BIC", "area, distance", "(intercept)", "optimal");
    }

    @Test
    void separableClassesSuggestARidge() throws IOException {
        String table = "x,y\n1,no\n2,no\n3,yes\n4,yes\n";
        Outcome outcome = regress(table, "--logistic");
        assertThat(outcome.err()).contains("--ridge");
        assertThat(outcome.json().get("message").asText()).contains("--ridge");
        Outcome cured = regress(table, "--logistic --ridge 1");
        assertThat(cured.err()).isEmpty();
        assertThat(cured.json().at("/coefficients/x").asDouble()).isPositive();
    }

    @Test
    void componentsOfDataHaveItsVariances() throws IOException {
        String file = Samples.write(folder, "t.csv", "a,b\n2,1\n-2,1\n2,-1\n-2,-1\n");
        JsonNode json =
                run("pca", file, "--max-features 1 --components 2 --json").json();
        assertThat(json.get("objective").asDouble()).isCloseTo(16.0 / 3, within(1e-9));
        assertThat(json.at("/components/1/loadings/b").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(run("pca", file, "--max-features 1 --standardize").out()).contains("50.00% of the total");
    }

    @Test
    void eachComponentShowsItsBound() {
        String flags = "--standardize --max-features 3 --components 2";
        JsonNode json = run("pca", HOUSES, flags + " --json").json();
        for (JsonNode component : new JsonNode[] {json, json.at("/components/0"), json.at("/components/1")}) {
            assertThat(component.get("status").asText()).isEqualTo("optimal");
            assertThat(component.get("bound").asDouble())
                    .isCloseTo(component.get("objective").asDouble(), within(1e-9));
            assertThat(component.get("gap").asDouble(1)).isZero();
        }
        assertThat(run("pca", HOUSES, flags).out().lines().filter(line -> line.startsWith("bound")))
                .hasSize(2);

        JsonNode unproven = run("pca", HOUSES, flags + " --no-proof --json").json();
        assertThat(unproven.get("status").asText()).isEqualTo("local");
        assertThat(unproven.get("bound").isNull()).isTrue();
    }

    @Test
    void badInputIsNamed() throws IOException {
        regress("x,z\n1,2\n2,3\n", "--path").assertRefusal("--response names \"y\"");
        regress("x,y\n1,2\n2,3\nthree,5\n", "--path").assertRefusal("row 4, column 1");
        regress("x,x,y\n1,2,3\n2,3,4\n", "--path").assertRefusal("duplicate");
        regress("x,y\n1,a\n2,b\n", "--path").assertRefusal("--logistic");
        regress(TABLE, "--logistic").assertRefusal("needs two values");
        regress(TABLE, "--exclude q").assertRefusal("--exclude names \"q\"");
        regress(TABLE, "--exclude y").assertRefusal("names the response");
        regress(TABLE, "--exclude x --include x").assertRefusal("both name");
        regress("s,y\na,1\nb,2\nc,3\nc,5\n", "--include s --max-features 1").assertRefusal("--include alone takes 2");
        regress("x,y\n1,2\n2,3\n", "--cv 1").assertRefusal("--cv is 1");
        run("pca", HOUSES, "--max-features 0").assertRefusal("--max-features is 0");
        Outcome.of("pca").assertRefusal("either --covariance");
    }

    private Outcome regress(String table, String flags) throws IOException {
        return run("regress", Samples.write(folder, "t.csv", table), "--response y --json " + flags);
    }

    private static Outcome run(String command, String file, String flags) {
        return Outcome.of(
                Stream.concat(Stream.of(command, "--data", file, "--time-limit=600"), Stream.of(flags.split(" ")))
                        .toArray(String[]::new));
    }
}
