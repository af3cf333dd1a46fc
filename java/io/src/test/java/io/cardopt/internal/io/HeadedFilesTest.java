package io.cardopt.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test gives the same numbers in the layouts and units of R, pandas and vendors. */
class HeadedFilesTest extends FileTest {
    private static final List<String> ASSETS = List.of("A", "B", "C");
    private static final String COVARIANCE = ",A,B,C / A,0.04,0.01,0 / B,0.01,0.09,0.02 / C,0,0.02,0.16";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "","V1","V2" / "1",0.04,0.01 / "2",0.01,0.09                    | V1
            "";"A";"B" / "1";0,04;0,01 / "2";0,01;0,09                      | A
            "V1" "V2" / "1" 0.04 0.01 / "2" 0.01 0.09                       | V1
            "A" "B" / "A" 0.04 0.01 / "B" 0.01 0.09                         | A
            ,0,1 / A,0.04,0.01 / B,0.01,0.09                                | A
            ,index,A,B / 0,B,0.01,0.09 / 1,A,0.04,0.01                      | A
            %^2,A,B / A,400,100 / B,100,900                                 | A
            a,b,cov / A,A,0.04 / A,B,0.01 / B,B,0.09                        | A
            A,A,0.04 / B,A,0.01 / B,B,0.09                                  | A
            ,,0 / A,A,0.04 / A,B,0.01 / B,A, / B,B,0.09                     | A
            Ticker,Ticker,0 / A,A,0.04 / A,B,0.01 / B,A,0.01 / B,B,0.09     | A
            ,Var1,Var2,Freq / 1,A,A,0.04 / 2,B,A,0.01 / 3,A,B,0.01 / 4,B,B,0.09 | A
            i,j,covariance / 71,71,0.04 / 71,72,0.01 / 72,72,0.09           | 71
            """)
    void readsACovariance(String text, String firstName) {
        RiskModel risk = Inputs.covariance(write("q.csv", text));
        assertCovariance(risk, new double[][] {{0.04, 0.01}, {0.01, 0.09}});
        assertThat(risk.names().get(0)).isEqualTo(firstName);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,cov / A,A,4 / A,B,1 / B,A,2 / B,B,9 | row 4, column 3: the covariance is not symmetric
            a,b,cov / A,A,4 / A,B,1 / A,B,1 / B,B,9 | row 4, column 1: the pair of "A" and "B" is a duplicate of row 3
            a,b,cov / A,A,4 / A,B,1                 | row 3, column 2: "B" has no variance
            """)
    void refusesBadPairs(String text, String message) {
        Path file = write("q.csv", text);
        assertRefused(() -> Inputs.covariance(file), file, message);
    }

    /** What holds for one list of values holds for all. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Ticker,0 / C,0.2 / A,0.5 / B,0.3",
                "Firm,0 / C,0.2 / A,0.5 / B,0.3",
                "0 / 0.5 / 0.3 / 0.2",
                ",0 / 0,0.5 / 1,0.3 / 2,0.2",
                "\"\";\"x\" / \"1\";0,5 / \"2\";0,3 / \"3\";0,2",
                ",stock,x / 1,C,0.2 / 2,A,0.5 / 3,B,0.3",
                ",Ticker,0 / 2,C,0.2 / 0,A,0.5 / 1,B,0.3",
                ",A,B,C / 1,0.5,0.3,0.2",
                "Name,Ticker,x / Corv,C,0.2 / Alfa,A,0.5 / Brix,B,0.3",
                "Ticker,Name,x / c1,C,0.2 / a1,A,0.5 / b1,B,0.3",
                "name,x (%) / A,50 / B,30% / C,20",
                "name,x_bps / A,5000 / B,3000 / C,2000",
                "name,Mean %,Weight (%) / A,50,50 / B,30,30 / C,20,20",
                "name,beta,expected return,index weight / A,1,0.5,0.5 / B,1,0.3,0.3 / C,1,0.2,0.2",
                "name,x / A,0.5 / D,0 / B,0.3 / E,NA / C,0.2 / Total,1"
            })
    void readsMeansAndWeights(String text) {
        Path file = write("list.csv", text);
        assertMean(Inputs.covariance(write("q.csv", COVARIANCE), file), 0.5, 0.3, 0.2);
        assertThat(Inputs.weights(file, ASSETS, notes)).containsExactly(0.5, 0.3, 0.2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,mean / D,0.4 / A,0.1 / B,0.2 / C,0.3 | left out "D", as the covariance has no asset of that name
            name,mean / A,5 / B,8 / C,3               | the largest mean is 8, which means 800%
            name,volatility / A,0.1 / B,0.2 / C,0.3   | "volatility" is read as means, in spite of its heading
            name,mean,max / A,0,1 / B,0,1 / C,0,1     | left out 1 column: "max"
            ,x / 1,0.1 / 2,0.2 / 3,0.3                | matched by position
            """)
    void notesWhatMeansLeaveOpen(String text, String note) {
        Input input = InputReader.DEFAULT.covariance(write("q.csv", COVARIANCE), write("m.csv", text));
        assertThat(input.notes()).singleElement().asString().contains(note);
    }

    @Test
    void meansNameTheAssetsOfAnUnnamedMatrix() {
        RiskModel risk =
                Inputs.covariance(write("q.csv", ",V1,V2 / 1,4,1 / 2,1,9"), write("m.csv", ",x / P,0.1 / Q,0.2"));
        assertThat(risk.names()).containsExactly("P", "Q");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,weight / A,0.5 / B,0.3 / USD Cash,0.2             | as cash
            ticker,market value / A,500 / B,300 / Cash,200         | each row's share
            name,Weight (%) / A,0.5 / B,0.3 / Cash,0.2             | read as fractions
            ticker,shares,weight / A,7,50 / B,9,30 / CASH_USD,1,20 | read as percent
            """)
    void notesHowHoldingsAreTaken(String text, String note) {
        assertThat(Inputs.weights(write("w.csv", text), ASSETS, notes))
                .containsExactly(new double[] {0.5, 0.3, 0}, within(1e-15));
        assertNoted(note);
    }

    @Test
    void barePercentagesAreNotedAndKept() {
        assertThat(Inputs.weights(write("w.csv", "A,60 / B,40"), ASSETS, notes)).containsExactly(60, 40, 0);
        assertNoted("the weights add up to 100.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ticker,name,weight / A,Alfa,0.9 / CSH,Cash America,0.1     | row 3, column 1: the input has no asset named "CSH"
            ticker,currency,weight / A,Euro,0.9 / D,US Dollar,0.1      | row 3, column 1: the input has no asset named "D"
            ticker,weight / A,0.9 / SUM,0.1                            | row 3, column 1: the input has no asset named "SUM"
            RIC,0.1 / A,0.9                                            | row 1, column 1: the input has no asset named "RIC"
            ticker,weight / A,0.9 / ,0.1                               | row 3, column 1: the name is missing
            ticker,weight / A,1 / B,                                   | row 3, column 2: "B" has no value
            ticker,old,new / A,0.5,0.6 / B,0.5,0.4                     | may be any of "old", "new"
            ,0 / 0,0.5 / 1,0.5                                         | the input has no asset named "0"
            """)
    void noWeightIsDropped(String text, String message) {
        Path file = write("w.csv", text);
        assertRefused(() -> Inputs.weights(file, ASSETS, notes), file, message);
    }

    @Test
    void aShareClassMayHaveAnotherMark() {
        assertThat(Inputs.weights(write("w.csv", "BRK.B,0.6 / BF/B,0.4"), List.of("BF-B", "BRK-B"), notes))
                .containsExactly(0.4, 0.6);
    }

    private Input factors(String name, String text) {
        FactorFiles files = new FactorFiles(
                write("x.csv", "asset,mkt,size / A,1,2 / B,1,-1 / C,0.5,0"),
                write("f.csv", ",mkt,size / mkt,0.04,0.01 / size,0.01,0.02"),
                write("d.csv", "asset,variance / A,0.04 / B,0.09 / C,0.01"));
        write(name, text);
        return InputReader.DEFAULT.factors(files, null);
    }

    private static void assertFactorModel(RiskModel risk) {
        assertThat(risk.names()).isEqualTo(ASSETS);
        assertCovariance(risk, new double[][] {{0.2, 0.01, 0.03}, {0.01, 0.13, 0.015}, {0.03, 0.015, 0.02}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.csv | asset,factor,exposure / A,mkt,1 / A,size,2 / B,mkt,1 / B,size,-1 / C,mkt,0.5
            x.csv | factor,asset,value / size,A,2 / size,B,-1 / mkt,A,1 / mkt,B,1 / mkt,C,0.5
            x.csv | A,mkt,1 / A,size,2 / B,mkt,1 / B,size,-1 / C,mkt,0.5
            x.csv | ,,0 / A,mkt,1 / A,size,2 / B,mkt,1 / B,size,-1 / C,mkt,0.5 / C,size,0
            x.csv | date,id,factor,loading (%) / 20240105,A,mkt,100 / 20240105,A,size,200 / 20240105,B,mkt,100 / 20240105,B,size,-100 / 20240105,C,mkt,50
            x.csv | ,asset,mkt,size / 1,A,1,2 / 2,B,1,-1 / 3,C,0.5,0
            x.csv | Name,Ticker,mkt,size / Alfa,A,1,2 / Brix,B,1,-1 / Corv,C,0.5,0
            x.csv | ,A,B,C / mkt,1,1,0.5 / size,2,-1,0
            f.csv | f1,f2,cov / mkt,mkt,0.04 / size,mkt,0.01 / size,size,0.02 / oil,oil,0.5
            f.csv | f1,f2,cov (%^2) / mkt,mkt,400 / mkt,size,100 / size,mkt,100 / size,size,200
            f.csv | ,V1,V2 / 1,0.04,0.01 / 2,0.01,0.02
            d.csv | asset,specific_risk / A,0.2 / B,0.3 / C,0.1 / D,0.5
            d.csv | asset,Idio. Vol (annual) / A,20% / B,30% / C,10%
            d.csv | Barrid,TotalRisk%,SpecRisk%,PredBeta / A,45,20,1 / B,36,30,1 / C,14,10,1
            d.csv | asset,total variance,residual std / A,0.2,0.2 / B,0.13,0.3 / C,0.02,0.1
            d.csv | asset,specific risk^2 / A,0.04 / B,0.09 / C,0.01
            d.csv | asset,variance (%) / A,4 / B,9 / C,1
            d.csv | asset,variance (%^2) / A,400 / B,900 / C,100
            d.csv | "volatility" / "A" 0.2 / "B" 0.3 / "C" 0.1
            d.csv | Risk model of May / A,0.04 / B,0.09 / C,0.01
            d.csv | ,x / 1,0.04 / 2,0.09 / 3,0.01
            """)
    void readsAFactorModel(String name, String text) {
        assertFactorModel(factors(name, text).risk());
    }

    @Test
    void aFactorMayBeNamedLikeAColumnOfNames() {
        FactorFiles files = new FactorFiles(
                write("x.csv", ",stock / A,1 / B,0"),
                write("f.csv", ",stock / stock,0.04"),
                write("d.csv", ",0 / A,0.01 / B,0.02"));
        assertCovariance(InputReader.DEFAULT.factors(files, null).risk(), new double[][] {{0.05, 0}, {0, 0.02}});
    }

    @Test
    void aFactorCovarianceSharesThePercentOfTheSpecificRisk() {
        Input input = InputReader.DEFAULT.factors(
                new FactorFiles(
                        write(
                                "x.txt",
                                "!Barrid|Factor|Exposure / A|mkt|1 / A|size|2 / B|mkt|1 / B|size|-1 / C|mkt|0.5"),
                        write("f.txt", "!Factor1|Factor2|VarCovar / mkt|mkt|400 / mkt|size|100 / size|size|200"),
                        write("d.txt", "!Barrid|SpecRisk% / A|20 / B|30 / C|10 / [End of File]")),
                null);
        assertFactorModel(input.risk());
        assertThat(input.notes()).anyMatch(note -> note.contains("read in percent squared"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d.csv | asset,specific risk / A,20 / B,30 / C,10                  | if one file is in percent
            x.csv | asset,factor,x / A,mkt,1 / B,mkt,1 / C,size,1             | as 0 for 3 missing pairs
            x.csv | asset,mkt / A,1 / B,1 / C,1                               | left out "size"
            f.csv | a,b,cov / mkt,mkt,0.04 / size,size,0.02                   | as 0 for 1 missing pair
            f.csv | a,b,correlation / mkt,mkt,1 / mkt,size,0.3 / size,size,1  | correlations are read as covariances
            """)
    void notesWhatAFactorModelLeavesOpen(String name, String text, String note) {
        assertThat(factors(name, text).notes()).anyMatch(line -> line.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d.csv | asset,specific % / A,20 / B,30 / C,10           | may be variances or volatilities
            d.csv | asset,vol / A,0.2 / B,-0.3 / C,0.1              | the specific volatility of "B" is negative
            x.csv | asset,factor,x / A,mkt,1 / B,mkt,1 / A,mkt,2    | row 4, column 1: the pair of "A" and "mkt"
            x.csv | asset,mkt,size / A,1,big / B,1,big / C,1,small  | row 2, column 3: "big" is not a number
            """)
    void refusesADoubtfulFactorModel(String name, String text, String message) {
        assertRefused(() -> factors(name, text), folder.resolve(name), message);
    }
}
