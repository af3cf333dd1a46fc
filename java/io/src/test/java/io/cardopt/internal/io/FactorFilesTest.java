package io.cardopt.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorFilesTest extends FileTest {
    /** Every file has its own order of assets and of factors. */
    private FactorFiles files() {
        return new FactorFiles(
                write("x.csv", "asset,market,size / A,1,2 / 007,1,-1 / C,0.5,0"),
                write("f.csv", ",size,market / market,0.01,0.04 / size,0.02,0.01"),
                write("d.csv", "name,variance / C,0.3 / a,0.1 / 007,0.2"));
    }

    @Test
    void matchesAssetsAndFactorsByName() {
        RiskModel risk = InputReader.DEFAULT
                .factors(files(), write("m.csv", "name,mean / 007,0.2 / C,0.3 / A,0.1"))
                .risk();
        assertThat(risk.names()).containsExactly("A", "007", "C");
        assertCovariance(risk, new double[][] {{0.26, 0.01, 0.03}, {0.01, 0.24, 0.015}, {0.03, 0.015, 0.31}});
        assertMean(risk, 0.1, 0.2, 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.csv | A,1.5,2 / 007,1,-1                    | row 1, column 2: "1.5" is a number, but the first row must name
            x.csv | asset,market,size                     | exposures need a header row
            x.csv | ,market,size / A,1,2 / A,1,1          | row 3, column 1: the name "A" is a duplicate
            x.csv | ,market,size / A,1, / C,1,1           | row 2, column 3: the cell is empty
            f.csv | 0.04,0.01 / 0.01,0.02                 | the factors need their names
            f.csv | ,market / market,0.04                 | there is no covariance for the factor "size"
            f.csv | market,value / 0.04,0 / 0,0.02        | row 1, column 2: the table of exposures has no factor named "value"
            f.csv | market,size / 0.04,0.01 / 0.02,0.02   | not symmetric
            f.csv | market,size / 0.04,0.05 / 0.05,0.02   | not positive semidefinite
            d.csv | 0.1 / 0.2 / 0.3                       | each specific variance needs the name of its asset
            d.csv | name,v / A,0.1 / C,0.3                | there is no specific variance for "007"
            d.csv | name,v / A,0.1 / 7,0.2 / C,0.3        | row 3, column 1: the table of exposures has no asset named "7"
            d.csv | name,v / A,0.1 / 007,0.2 / C,-0.3     | row 4, column 1: the specific variance of "C" is negative
            m.csv | 0.1 / 0.2 / 0.3                       | each mean needs the name of its asset
            """)
    void refusesABadPart(String name, String text, String message) {
        FactorFiles files = files();
        Path bad = write(name, text);
        assertRefused(() -> InputReader.DEFAULT.factors(files, folder.resolve("m.csv")), bad, message);
    }
}
