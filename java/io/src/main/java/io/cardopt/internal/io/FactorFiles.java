package io.cardopt.internal.io;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.Names;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.internal.io.table.Unit;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The three files of a factor model. Their assets and factors are matched by name, in the order of the exposures. */
public record FactorFiles(Path exposures, Path factorCovariance, Path specificVariance) {
    private static final String OWNER = "the table of exposures";

    /** No asset has a volatility of 100% a period as a rule, so a larger mean variance is in percent squared. */
    private static final double LARGEST_VARIANCE = 1;

    /** The two parts of an asset's variance are seldom further apart than this, and two units are 10,000 apart. */
    private static final double LARGEST_RATIO = 500;

    RiskModel read(Covariances covariances) {
        Notes notes = covariances.notes();
        Table exposureTable = Tables.read(exposures, notes);
        CovarianceFile factors = readFactors(covariances);
        Table specificTable = Tables.read(specificVariance, notes);
        List<String> listed = Names.texts(specificTable.cells());
        Exposures table =
                Exposures.of(exposureTable, factors.risk().names(), names -> Match.count(listed, names), notes);
        ValueList list = ValueList.of(specificTable, table.assets(), Quantity.SPECIFIC_VARIANCE, notes);
        double[][] covariance = inOrderOf(table.factors(), factors, notes);
        double[] specific = variances(list, table.assets(), notes);
        boolean sharesUnit = factors.heading().unit() == Unit.PLAIN && isInPercent(list.heading());
        reconcileUnits(table, covariance, specific, sharesUnit, notes);
        try {
            return RiskModel.factor(table.values(), covariance, specific).withNames(table.assets());
        } catch (IllegalArgumentException e) {
            throw new InputException(exposures, String.valueOf(e.getMessage()));
        }
    }

    private CovarianceFile readFactors(Covariances covariances) {
        CovarianceFile file = CovarianceFile.of(Tables.read(factorCovariance, covariances.notes()), covariances);
        if (file.names().isEmpty()) {
            throw new InputException(factorCovariance, "the factors need their names, in a header row");
        }
        return file;
    }

    private double[][] inOrderOf(List<String> factors, CovarianceFile file, Notes notes) {
        boolean byPosition = Names.standFor(file.names(), factors);
        if (byPosition) {
            notes.add(factorCovariance, Names.BY_POSITION);
        }
        int[] at = byPosition
                ? IntStream.range(0, factors.size()).toArray()
                : new Match(factors, file.names())
                        .requireAll(factorCovariance, OWNER + " has no factor", "covariance for the factor", notes);
        return Arrays.stream(at)
                .mapToObj(a -> Arrays.stream(at)
                        .mapToDouble(b -> file.risk().covariance().get(a, b))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[] variances(ValueList list, List<String> assets, Notes notes) {
        Heading heading = list.heading();
        boolean volatilities = isVolatility(heading);
        if (heading.unit() == Unit.PERCENT && !volatilities && !heading.mentions(AssetMeaning.VARIANCE)) {
            throw heading.cell()
                    .error(heading.cell().quoted() + " may be variances or volatilities; say which in the heading");
        }
        int[] rows = list.rowsOf(assets, OWNER, Quantity.SPECIFIC_VARIANCE, notes);
        double[] values = list.valuesOf(rows);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0) {
                Cell name = list.names().get(rows[i]);
                throw name.error("the specific " + (volatilities ? "volatility" : "variance") + " of " + name.quoted()
                        + " is negative");
            }
        }
        if (!volatilities) {
            return values;
        }
        notes.add(specificVariance, "the column " + heading.cell().quoted() + " holds volatilities, which are squared");
        return Arrays.stream(values).map(value -> value * value).toArray();
    }

    private static boolean isVolatility(Heading heading) {
        return heading.mentions(AssetMeaning.VOLATILITY)
                && !heading.mentions(AssetMeaning.VARIANCE)
                && heading.unit() != Unit.PERCENT_SQUARED;
    }

    private static boolean isInPercent(Heading specific) {
        return specific.unit() == (isVolatility(specific) ? Unit.PERCENT : Unit.PERCENT_SQUARED);
    }

    /** Barra states the unit of the specific risk, and leaves it unsaid that the factors' covariance shares it. */
    private void reconcileUnits(
            Exposures table, double[][] covariance, double[] specific, boolean mayShare, Notes notes) {
        double common = Arrays.stream(table.values())
                .mapToDouble(x -> IntStream.range(0, x.length)
                        .mapToDouble(k -> x[k] * x[k] * covariance[k][k])
                        .sum())
                .average()
                .orElse(0);
        double own = Arrays.stream(specific).average().orElse(0);
        double larger = Math.max(common, own);
        double smaller = Math.min(common, own);
        if (mayShare && common > LARGEST_VARIANCE) {
            notes.add(factorCovariance, "read in percent squared, as its size and the specific risk's heading show");
            Arrays.stream(covariance).forEach(row -> Arrays.setAll(row, k -> Unit.PERCENT_SQUARED.toFraction(row[k])));
        } else if (larger > LARGEST_VARIANCE && smaller > 0 && larger > LARGEST_RATIO * smaller) {
            notes.add(
                    "the factors give an asset a variance of about " + (float) common + ", and its specific variance is"
                            + " about " + (float) own + "; if one file is in percent, say so in its heading");
        }
    }
}
