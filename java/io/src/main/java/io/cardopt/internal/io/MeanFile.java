package io.cardopt.internal.io;

import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.CsvFile;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;

/**
 * Mean returns, to be matched to the assets of a covariance.
 *
 * @param names empty if the file has none
 */
record MeanFile(Path file, double[] values, List<Cell> names) {
    static RiskModel addTo(CovarianceFile covariance, Path file) {
        RiskModel risk = covariance.risk();
        ValueList list = ValueList.of(CsvFile.read(file), risk.size(), "means");
        MeanFile means = new MeanFile(file, list.values(), list.names());
        boolean numbered = !means.names.isEmpty()
                && means.names.stream()
                        .allMatch(name -> name.isDigits() && risk.names().contains(name.text()));
        return numbered || (covariance.named() && !means.names.isEmpty()) ? means.byName(risk) : means.byPosition(risk);
    }

    private RiskModel byName(RiskModel risk) {
        int[] positions = Names.locate(risk.names(), names, "the covariance");
        double[] mean = new double[risk.size()];
        for (int i = 0; i < mean.length; i++) {
            if (positions[i] < 0) {
                throw new InputException(
                        file, "there is no mean for \"" + risk.names().get(i) + "\"");
            }
            mean[i] = values[positions[i]];
        }
        return risk.withMean(mean);
    }

    private RiskModel byPosition(RiskModel risk) {
        if (values.length != risk.size()) {
            throw new InputException(
                    file, "there are " + values.length + " means, but the covariance has " + risk.size() + " assets");
        }
        for (Cell name : names) {
            if (name.isQuantity()) {
                throw name.error(name.quoted() + " is a second number where the name of an asset belongs");
            }
        }
        return names.isEmpty() ? risk.withMean(values) : risk.withMean(values).withNames(Names.of(names, "name"));
    }
}
