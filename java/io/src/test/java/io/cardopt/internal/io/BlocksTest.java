package io.cardopt.internal.io;

import static io.cardopt.internal.io.history.HistoryOptions.DEFAULT;
import static io.cardopt.internal.io.history.Kind.PRICES;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardopt.internal.io.history.History;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.history.Missing;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series side by side with their own dates. On the dates that both have, A gains 10% and 100%, and B 25% and -50%. */
class BlocksTest extends FileTest {
    private static final String ROWS =
            " / 2024-01-05,7,2024-01-12,8 / 2024-01-12,10,2024-01-19,10 / 2024-01-19,11,2024-01-26,5 / 2024-01-26,22,,";

    private void assertJoined(Path file) {
        History history = history(PRICES, DEFAULT, file);
        assertThat(history.names()).containsExactly("A", "B");
        assertThat(history.periods()).containsExactly("2024-01-19", "2024-01-26");
        assertReturns(history, 0, 0.1, 1);
        assertReturns(history, 1, 0.25, -0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,A,Date,B",
                "date,A,date2,B",
                "Date,A,Date.1,B",
                ",A,,B",
                "when,A,then,B",
                "A date,A,B date,B",
                "A,,B,",
                "A,,B, / Date,PX_LAST,Date,PX_LAST",
                ",A,,B / Date,PX_LAST,Date,PX_LAST",
                "A,A,B,B / Dates,SOME_FIELD,Dates,SOME_FIELD",
                "Prices /  / A,,B, / ,Last Price,,Last Price / Date,PX_LAST,Date,PX_LAST",
                "Security,A,Security,B / Start Date,1/5/2024,Start Date,1/12/2024 / Period,W,Period,W / Date,PX_LAST,Date,PX_LAST",
                "Date,A.Close,Date,B.Close"
            })
    void findsTheNames(String header) {
        assertJoined(write("p.csv", header + ROWS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,A,x,B / 20240105,7,20240112,8 / 20240112,10,20240119,10 / 20240119,11,20240126,5 / 20240126,22,,",
                ",A,date2,B / 45296,7,45303,8 / 45303,10,45310,10 / 45310,11,45317,5 / 45317,22,,",
                ",date,A,B / 25000,2024-01-12,10,8 / 25001,2024-01-19,11,10 / 25002,2024-01-26,22,5",
                "Date,A,,Date,B / 45296,7,,45303,8 / 45303,10,,45310,10 / 45310,11,,45317,5 / 45317,22",
                "date,A,date2,B / 45296,7,45303,8 / 45303,10,45310,10 / 45310,11,45317,5 / 45317,22,,",
                "Date,A,Date,B / 2024-01-05,7,26 Jan 2024,5 / 2024-01-12,10,19 Jan 2024,10 / 2024-01-19,11,12 Jan 2024,8 / 2024-01-26,22,#N/A N/A,#N/A N/A",
                "A,Date,B,Date / 7,2024-01-05,8,2024-01-12 / 10,2024-01-12,10,2024-01-19 / 11,2024-01-19,5,2024-01-26 / 22,2024-01-26,,",
                ",date,A,date,B / 0,2024-01-12,10,2024-01-12,8 / 1,2024-01-19,11,2024-01-15,1 / 2,2024-01-26,22,2024-01-19,10 / 3,,,2024-01-26,5 / 4,,,2024-01-29,1 / 5,,,2024-01-30,1",
                "A,,,,B,, / Date,PX_VOLUME,PX_LAST,,Date,PX_LAST,PX_VOLUME / 1/12/2024,900,10,,1/5/2024,#N/A N/A,0 / 1/19/2024,#N/A N/A,11,,1/12/2024,8,70 / 1/26/2024,800,22,,1/19/2024,10,80 / ,,,,1/26/2024,5,90",
                "Start Date,1/12/2024,,, / End Date,,,, /  / ,A,,B, / ,Last Price,Volume,Last Price,Volume / Dates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME / 1/12/2024,10,9,8,7 / 1/19/2024,11,9,10,7 / 1/26/2024,22,9,5,7",
                "Price,Close,,Open, / Ticker,A,B,A,B / Date,,,, / 2024-01-12,10,8,1,1 / 2024-01-19,11,10,1,1 / 2024-01-26,22,5,1,1",
                "Date,A,Updated,B / 2024-01-12,10,2024-02-01,8 / 2024-01-19,11,2024-02-01,10 / 2024-01-26,22,2024-02-01,5",
                "Date,A,Ex-dividend,B / 2024-01-12,10,,8 / 2024-01-19,11,2024-01-17,10 / 2024-01-26,22,,5",
                "date,settled,A,B / 2024-01-12,20240116,10,8 / 2024-01-19,20240123,11,10 / 2024-01-26,20240130,22,5",
                "date,A,B,date2 / 2024-01-12,10,8,20240112 / 2024-01-19,11,10,20240119 / 2024-01-26,22,5,20240126"
            })
    void takesEachSeriesWithItsDates(String text) {
        assertJoined(write("p.csv", text));
    }

    @Test
    void knowsASpreadsheetsDaysWithoutAHeading() {
        String rows = IntStream.range(0, 12)
                .mapToObj(t -> (45296 + 7 * t) + "," + (1 + t % 2) + "," + (45303 + 7 * t) + "," + (2 - t % 2))
                .collect(Collectors.joining("\n"));
        History history = history(PRICES, DEFAULT, write("p.csv", "date,A,when,B\n" + rows));
        assertThat(history.names()).containsExactly("A", "B");
        assertThat(history.returns()[0]).containsExactly(-0.5, -0.5);
    }

    @Test
    void leavesASecurityWithNoDataToThePolicyOnGaps() {
        Path file = write(
                "p.csv",
                "A,,,B, / Date,PX_LAST,,Date,PX_LAST / #N/A Invalid Security,,,1/12/2024,8 / ,,,1/19/2024,10 / ,,,1/26/2024,5");
        assertRefused(() -> history(PRICES, DEFAULT, file), file, "values are missing for A (3)");
        History history = history(PRICES, new HistoryOptions(Missing.DROP_ASSETS, null, null, false, null), file);
        assertThat(history.names()).containsExactly("B");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,A,B,Date / 2024-01,1,2,2024-02 / 2024-02,1,2,2024-03       | row 2, column 4: the date "2024-02" differs from "2024-01"
            date_A,date_B,A,B / 2024-01,2024-02,1,2 / 2024-02,2024-03,1,2   | row 2, column 2: the date "2024-02" differs
            Date,A,Date,B / 2024-01,1,2024-02,2 / 2024-02,1,2024-02,3       | row 3, column 3: the date "2024-02" is a duplicate
            Date,A,Date,B / 2024-01,1,2024-01,2 / 2024-02,1,2024-02,3 / 2024-03,1,,3 | row 4, column 3: "" is not a date
            Date,A,Date,B / 2024-01,1,2024-01,2 / 2024-02,1,2024-02         | row 3, column 4: the row has 3 cells
            Period,A,Period,B / w1,1,w2,2 / w2,1,w3,3 / w3,2,w4,3           | its labels are not dates beyond doubt
            Date,A,Date,B / 2024-01,1,2024-02,2 / 2024-02,1,2024-03,0       | row 3, column 4: the price of B is 0
            Date,PX_LAST,Date,PX_LAST / 2024-01,1,2024-01,2 / 2024-02,1,2024-02,2 | the name "PX_LAST" is a duplicate
            A,,B, / Date,PX_LAST,Date,PX_BID / 2024-01,1,2024-01,2 / 2024-02,1,2024-02,2 | "B" has no column "PX_LAST"
            ,A,,B, / Dates,F,G,F,G / 2024-01,1,2,3,4 / 2024-02,1,2,3,4      | which of "F", "G" holds the prices
            date,ticker,close,date,ticker,close / 2024-01,A,1,2024-01,B,2   | row 1, column 6: the heading "close" is a duplicate
            """)
    void refusesWhatCannotBeMatched(String text, String message) {
        Path file = write("p.csv", text);
        assertRefused(() -> history(PRICES, DEFAULT, file), file, message);
    }
}
