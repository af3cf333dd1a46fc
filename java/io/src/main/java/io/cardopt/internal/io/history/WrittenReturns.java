package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Turns returns as a file writes them into simple returns as fractions.
 *
 * @param percent whether the user or a title says that they are in percent
 */
record WrittenReturns(Path file, Extract extract, boolean percent, Notes notes) {
    void convert() {
        boolean mayHaveCodes = extract.first(value -> value <= Crsp.HIGHEST_CODE) != null;
        boolean coded = mayHaveCodes && removeCodes(WrittenReturns::isFrenchsCode, "-99.99 and -999");
        // Those codes are made for percentages.
        scale(percent || (coded && new Looks(extract.values()).likePercentages()) ? Unit.PERCENT : Unit.PLAIN);
        if (mayHaveCodes && !new Looks(extract.values(), Crsp::isMissingReturn).likePercentages()) {
            removeCodes(Crsp::isMissingReturn, "CRSP's codes from -44 to -99");
        }
        check(new Looks(extract.values()));
        if (extract.holds(HistoryMeaning.LOG_RETURN)) {
            extract.change(Math::expm1);
            notes.add(file, "the log returns were turned into simple returns");
        }
        Extract.Place huge = extract.first(value -> Math.abs(value) > History.LARGEST_RETURN);
        if (huge != null) {
            throw extract.refusal(file, Kind.RETURNS, huge, "is too large to compute a variance with");
        }
    }

    private static boolean isFrenchsCode(double value) {
        return value == -99.99 || value == -999;
    }

    private boolean removeCodes(DoublePredicate isCode, String codes) {
        boolean found = extract.first(isCode) != null;
        if (found) {
            extract.change(value -> isCode.test(value) ? Double.NaN : value);
            notes.add(file, codes + " are taken as missing values");
        }
        return found;
    }

    /** A sign in the cells comes before a heading's unit, and that before what is said of the whole file. */
    private void scale(Unit ofFile) {
        double[] divisors = new double[extract.names().size()];
        Map<Unit, List<String>> scaled = new EnumMap<>(Unit.class);
        for (int i = 0; i < divisors.length; i++) {
            Unit unit = extract.units().get(i) == Unit.PLAIN
                    ? ofFile
                    : extract.units().get(i);
            divisors[i] = unit == Unit.PLAIN || hasPercentSigns(i) ? 1 : divisor(unit);
            if (divisors[i] != 1) {
                scaled.computeIfAbsent(unit, key -> new ArrayList<>())
                        .add(extract.names().get(i));
            }
        }
        if (scaled.isEmpty()) {
            return;
        }
        for (double[] row : extract.values()) {
            Arrays.setAll(row, i -> row[i] / divisors[i]);
        }
        scaled.forEach((unit, names) -> notes.add(
                file,
                "the returns" + (names.size() < divisors.length ? " of " + Notes.some(names) : "") + " are in "
                        + unit.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ", and were divided by "
                        + (long) divisor(unit)));
    }

    private static double divisor(Unit unit) {
        return Math.rint(1 / unit.toFraction(1));
    }

    private boolean hasPercentSigns(int asset) {
        return IntStream.range(0, extract.values().length)
                .filter(t -> Math.abs(extract.values()[t][asset]) > 0)
                .limit(1)
                .anyMatch(t -> extract.text(new Extract.Place(t, asset)).contains("%"));
    }

    private void check(Looks looks) {
        if (looks.likePrices()) {
            throw new InputException(
                    file,
                    "these look like prices, as none is a loss and most are gains above 50%; use --prices, or subtract 1"
                            + " from gross returns");
        }
        if (looks.likeSmallPrices()) {
            notes.add(file, "the returns are all above 0 and move like prices; if they are prices, use --prices");
        }
        if (looks.likePercentages()) {
            notes.add(file, "many returns are losses of more than 100%; if they are in percent, add --percent");
        }
    }
}
