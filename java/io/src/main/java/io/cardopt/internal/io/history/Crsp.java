package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conventions of the stock files of the Center for Research in Security Prices. */
final class Crsp {
    /** The codes of a missing return are -44, -55, -66, -77, -88 and -99. */
    static final int HIGHEST_CODE = -44;

    /** SAS's special missing values, in which the codes are exported. P, S and T are for delisting returns. */
    private static final Pattern MISSING_LETTER = Pattern.compile("\\.?[A-EPST]");

    private Crsp() {}

    static boolean isMissingLetter(String text) {
        return MISSING_LETTER.matcher(text).matches();
    }

    static boolean isMissingReturn(double value) {
        return value <= HIGHEST_CODE && value >= -99 && value % 11 == 0;
    }

    /** With no trade the price is the average of bid and ask, marked by a minus; with neither it is 0. */
    static double price(double value) {
        return value == 0 ? Double.NaN : Math.abs(value);
    }

    /** Divides by the cumulative factor, which makes prices before and after a split comparable. */
    static void adjustForSplits(double[] prices, double[] factors) {
        Arrays.setAll(prices, r -> factors[r] > 0 ? prices[r] / factors[r] : Double.NaN);
    }

    /**
     * Calls each security by its latest ticker. Tickers change and are reused, and classes of shares have the same, so
     * one that does not tell its security from the others gives way to the PERMNO.
     */
    static List<String> names(List<String> permnos, Table tickers, int[][] rows, Notes notes) {
        String[] latest = new String[permnos.size()];
        Arrays.setAll(latest, i -> latestTicker(tickers, rows, i));
        Map<String, Long> uses = Stream.of(latest).collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        List<String> numbered = new ArrayList<>();
        for (int i = 0; i < latest.length; i++) {
            if (latest[i].isEmpty() || uses.getOrDefault(latest[i], 0L) > 1) {
                numbered.add(permnos.get(i) + (latest[i].isEmpty() ? "" : " (" + latest[i] + ")"));
                latest[i] = permnos.get(i);
            }
        }
        if (!numbered.isEmpty()) {
            notes.add(
                    tickers.file(),
                    "securities with no ticker of their own go by their PERMNO: " + Notes.some(numbered));
        }
        return List.of(latest);
    }

    private static String latestTicker(Table tickers, int[][] rows, int security) {
        for (int t = rows.length - 1; t >= 0; t--) {
            String ticker = rows[t][security] < 0 ? "" : tickers.text(rows[t][security], 0);
            if (!ticker.isEmpty()) {
                return ticker;
            }
        }
        return "";
    }
}
