package io.cardopt.internal.io.history;

import io.cardopt.internal.io.table.HistoryMeaning;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.internal.io.table.Unit;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Reads one file of a history, and makes sure that its numbers are what they were said to be. */
record HistoryFile(Kind kind, HistoryOptions options, Notes notes) {
    /** The words by which Kenneth French's library shows, whose returns are in percent, and a title that says so. */
    private static final Pattern IN_PERCENT = Pattern.compile(
            "(?i)Kenneth R\\. French|indicated by -99\\.99|created (by|using) .*(CRSP|Bloomberg) database"
                    + "|in (per ?cent|%)|[(\\[](%|percent)[)\\]]");

    Panel read(Path file) {
        Table table = Tables.readDated(file, options.sheet(), notes);
        return checked(table, extract(table, false));
    }

    /**
     * Takes the numbers for what they are called or look like, and for the kind expected only if they could be either.
     */
    Panel readEitherKind(Table table) {
        Extract extract = extract(table, true);
        Kind found = kindOf(extract);
        if (found != kind) {
            notes.add(table.file(), "the benchmark is read as " + found.noun + "s");
        }
        return new HistoryFile(found, options, notes).checked(table, extract);
    }

    private Kind kindOf(Extract extract) {
        Looks looks = new Looks(extract.values());
        if (extract.units().get(0) != Unit.PLAIN) {
            return Kind.RETURNS;
        }
        if (looks.likePrices()) {
            return Kind.PRICES; // An index's level is often headed "total return".
        }
        boolean called =
                options.percent() || extract.field().filter(Fields::isReturn).isPresent();
        return called || looks.likeReturns() ? Kind.RETURNS : kind;
    }

    private Extract extract(Table table, boolean eitherKind) {
        Fields fields = new Fields(kind, options.column(), eitherKind, notes);
        Extract extract =
                LongTable.of(table).map(rows -> rows.extract(fields)).orElseGet(() -> WideTable.read(table, fields));
        if (extract.holds(HistoryMeaning.CRSP_PRICE) && extract.first(value -> value <= 0) != null) {
            extract.change(Crsp::price);
            notes.add(table.file(), "as in CRSP, a negative price is taken as a bid/ask average, and 0 as missing");
        }
        return extract;
    }

    private Panel checked(Table table, Extract extract) {
        if (kind == Kind.PRICES) {
            checkPrices(table.file(), extract);
        } else {
            boolean percent =
                    options.percent() || IN_PERCENT.matcher(table.remarks()).find();
            new WrittenReturns(table.file(), extract, percent, notes).convert();
        }
        if (options.missing() == Missing.ERROR) {
            refuseGaps(table.file(), extract);
        }
        return new Panel(table.file(), kind, extract.names(), extract.timeline(), extract.values());
    }

    private void checkPrices(Path file, Extract extract) {
        Looks looks = new Looks(extract.values());
        Extract.Place bad = extract.first(value -> value <= 0);
        if (bad != null) {
            String advice = looks.likeReturns() ? "; these look like returns, so use --returns" : "";
            throw extract.refusal(file, kind, bad, "is " + extract.text(bad) + ", but must be above 0" + advice);
        }
        if (looks.likeGrossReturns()) {
            notes.add(file, "the prices scatter about 1 like gross returns; if they are, subtract 1 and use --returns");
        }
        List<String> counts = Looks.likeCounts(extract.values())
                .mapToObj(extract.names()::get)
                .toList();
        if (!counts.isEmpty() && counts.size() < extract.names().size()) {
            notes.add(
                    file,
                    "whole numbers in the millions look like volumes or shares, but are taken as the prices of "
                            + Notes.some(counts) + "; use --exclude, or --column if the file is one asset");
        }
    }

    private void refuseGaps(Path file, Extract extract) {
        BitSet excluded = options.excludedAmong(extract.names());
        for (int t = 0; t < extract.values().length; t++) {
            for (int i = 0; i < extract.names().size(); i++) {
                if (Double.isNaN(extract.values()[t][i]) && !excluded.get(i)) {
                    throw extract.refusal(file, kind, new Extract.Place(t, i), "is missing");
                }
            }
        }
    }
}
