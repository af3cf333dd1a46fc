package io.cardopt.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadUsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --json                                       | give an input
            --prices p --mv q                            | give one input, not --prices and --mv
            --mv p --mv q                                | '--mv' (PREFIX) should be specified only once
            --prices                                     | '--prices'
            --prices=                                    | --prices needs the name of a file
            --prices p --mean m                          | --mean needs --covariance
            --covariance q --min-return 0.1              | --min-return needs mean returns
            --prices p --buy-in 0.3 --max-weight 0.2     | --buy-in 0.3 is above --max-weight 0.2
            --prices p --max-assets 0                    | '--max-assets': '0' is not a whole number of at least 1
            --prices p --max-assets 2.5                  | '--max-assets': '2.5'
            --prices p --buy-in -0.1                     | '--buy-in': '-0.1'
            --prices p --max-weight NaN                  | '--max-weight': 'NaN'
            --prices p --min-return 1e999                | '--min-return': '1e999'
            --prices p --gap Infinity                    | '--gap': 'Infinity'
            --prices p --time-limit 5d                   | '--time-limit': '5d'
            --prices p --threads -1                      | '--threads': '-1'
            --prices p --seed x                          | '--seed': 'x'
            --prices p --budget half                     | '--budget': 'half' is not full, at-most or a finite number
            --prices p --method best                     | '--method': 'best' is not one of auto, alm, alm2, scholtes
            --prices p --objective sharpe                | 'sharpe' is not one of min-variance, var, cvar, robust-var
            --covariance q --objective cvar              | --objective cvar needs mean returns
            --prices p --objective var --confidence 95   | --confidence is 95.0, but must be between 0.5 and 1
            --prices p --confidence 0.95                 | --confidence needs an --objective
            --prices p --holding-cost -1                 | '--holding-cost'
            --prices p --min-assets 3                    | --min-assets needs a buy-in
            --prices p --min-weight 0.3 --max-weight 0.2 | --min-weight 0.3 is above --max-weight 0.2
            --prices p --max-gross 1.6                   | --max-gross needs shorts
            --prices p --max-turnover 0.5                | --max-turnover needs the current weights
            --prices p --max-trades 0                    | --max-trades needs the current weights
            --prices p --cost 0.001                      | --cost needs the current weights
            --prices p --limit beta>=1                   | --limit needs --assets
            --prices p --limit sector=Tech:weight        | '--limit': 'sector=Tech:weight' is not a limit like
            --prices p --risk-aversion 2                 | --risk-aversion needs --objective utility
            --prices p --risk-aversion 0                 | '--risk-aversion': '0' is not a finite number above 0
            --prices p --risk-free 0.01                  | --risk-free needs --objective max-sharpe
            --prices p --max-volatility 0.1 --objective max-sharpe | --max-volatility does not go with --objective max-sharpe
            --prices p --max-tracking-error 0.1          | --max-tracking-error needs --benchmark
            --prices p --benchmark I --max-tracking-error 1% --max-volatility 9% | give one at a time
            --prices p --benchmark I --max-tracking-error 1% --objective max-sharpe | does not go with --objective max-sharpe
            --prices p --benchmark I --active --max-active 1% | --benchmark-weights, in place of --benchmark
            --prices p --active                          | --active needs --benchmark
            --prices p --benchmark I --active --objective tracking | --active has no effect on --objective tracking
            --prices p --benchmark I --active --objective max-sharpe --risk-free 1% | max-sharpe, without --active
            --prices p --budget 0                        | --budget of 0 or less needs shorts
            --prices p --max-shorts 3                    | --max-shorts needs shorts
            --prices p --min-cash 0.2 --max-cash 0.1     | --min-cash 0.2 is above --max-cash 0.1
            --prices p --large-holdings 0.05             | '--large-holdings': '0.05' is not two weights
            --prices p --capital 0                       | '--capital': '0' is not a finite number above 0
            --prices p --whole-shares                    | --whole-shares needs the account's value
            --prices p --min-trade 0.01                  | --min-trade needs the current weights
            --prices p --trade-fee 0.01                  | --trade-fee needs the current weights
            --prices p --max-longs 3 --method alm        | --max-longs needs --method auto
            --prices p --current=                        | --current needs the name of a file
            --prices - --current -                       | only one file can be standard input
            --prices p --benchmark SPY                   | --benchmark needs --objective tracking
            --prices p --objective tracking              | --objective tracking needs --benchmark
            --prices p --objective max-sharpe --method alm | --objective max-sharpe needs --method auto, not alm
            --prices p --assets=                         | --assets needs the name of a file
            --prices p --start=                          | --start needs the name of a file
            --prices p --assets - --start -              | only one file can be standard input
            --prices - --assets -                        | only one file can be standard input
            --prices p --backend abacus                  | --backend: unknown back end 'abacus'
            --prices p --stocks 3                        | see cardopt portfolio --help
            --prices @absent.csv --json                  | @absent.csv: there is no such file
            """)
    void refusesInOneLine(String flags, String message) {
        Outcome.of(("portfolio " + flags).split(" ", 0)).assertRefusal(message);
    }

    @Test
    void needsACommand() {
        Outcome.of().assertRefusal("give a command");
        Outcome.of("solve").assertRefusal("'solve'");
    }

    @Test
    void keepsACellWithALineEndOnOneLine(@TempDir Path folder) throws IOException {
        String file = Samples.write(folder, "p.csv", "A,B\n1.5,2\n1.5,\"x\ny\"\n1,2\n");
        Outcome.of("portfolio", "--prices", file)
                .assertRefusal(file + ", row 3, column 2: \"x\\u000Ay\" is not a number");
    }
}
