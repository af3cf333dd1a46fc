package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Adds mean returns to a model. */
final class MeanFile {
    private MeanFile() {}

    /** Matches by name if both files have names, and otherwise by position. */
    static RiskModel addTo(RiskModel risk, boolean hasNames, String owner, Path file, Notes notes) {
        ValueList means = ValueList.of(Tables.read(file, notes), risk.names(), Quantity.MEAN, notes);
        List<Cell> names = means.names();
        long shared = Match.count(risk.names(), names);
        boolean unnamed = !hasNames
                ? shared < Math.min(names.size(), risk.size())
                : shared == 0 && Names.arePositions(risk.names()) && !Names.arePositions(Names.texts(names));
        return checked(
                names.isEmpty() || unnamed ? byPosition(risk, means, owner) : byName(risk, means, owner, notes),
                file,
                notes);
    }

    static RiskModel addByName(RiskModel risk, Path file, Notes notes) {
        ValueList means = ValueList.of(Tables.read(file, notes), risk.names(), Quantity.MEAN, notes);
        return checked(byName(risk, means, "the table of exposures", notes), file, notes);
    }

    private static RiskModel checked(RiskModel risk, Path file, Notes notes) {
        double largest = Arrays.stream(risk.mean().orElseThrow()).max().orElseThrow();
        if (Percentages.isTooLarge(largest, risk)) {
            notes.add(file, Percentages.ofValue("the largest mean", largest) + ", or head the column \"mean (%)\"");
        }
        return risk;
    }

    private static RiskModel byName(RiskModel risk, ValueList means, String owner, Notes notes) {
        return risk.withMean(means.valuesOf(means.rowsOf(risk.names(), owner, Quantity.MEAN, notes)));
    }

    private static RiskModel byPosition(RiskModel risk, ValueList means, String owner) {
        double[] values = means.values();
        if (values.length != risk.size()) {
            throw new InputException(
                    means.file(),
                    "there are " + values.length + " means, but " + owner + " has " + risk.size() + " assets");
        }
        List<Cell> names = means.names();
        for (Cell name : names) {
            if (name.isQuantity()) {
                throw name.error(name.quoted() + " is a second number where the name of an asset belongs");
            }
        }
        return names.isEmpty() ? risk.withMean(values) : risk.withMean(values).withNames(Names.of(names, "name"));
    }
}
