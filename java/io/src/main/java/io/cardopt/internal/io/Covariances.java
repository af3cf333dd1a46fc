package io.cardopt.internal.io;

import io.cardopt.SymmetricMatrix;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.Heading;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Table;
import io.cardopt.portfolio.Repair;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Makes a model of a covariance matrix. One that is indefinite is repaired, or refused at the cell that shows it. */
record Covariances(boolean repair, Notes notes) {
    /** What counts as rounding, relative to the product of the two standard deviations. */
    private static final double TOLERANCE = 1e-9;

    private static final String ADVICE = "; correct it, or use --repair";

    RiskModel of(Table square) {
        return of(square, Heading.blank(square.file()));
    }

    RiskModel of(Table square, Heading heading) {
        double[][] entries = square.numbers();
        Arrays.setAll(entries, i -> heading.toFractions(square.row(i), entries[i]));
        return of(entries, square::cell);
    }

    RiskModel of(double[][] entries, BiFunction<Integer, Integer, Cell> source) {
        double[] deviation = new double[entries.length];
        for (int i = 0; i < entries.length; i++) {
            deviation[i] = Math.sqrt(Math.abs(entries[i][i]));
            for (int j = 0; j < i; j++) {
                if (Math.abs(entries[i][j] - entries[j][i]) > TOLERANCE * deviation[i] * deviation[j]) {
                    throw asymmetric(source.apply(i, j), source.apply(j, i));
                }
            }
        }
        return of(source.apply(0, 0).file(), SymmetricMatrix.dense(entries), cause -> blame(entries, source, cause));
    }

    RiskModel of(Path file, SymmetricMatrix matrix) {
        return of(file, matrix, cause -> new InputException(file, cause + ADVICE));
    }

    private RiskModel of(Path file, SymmetricMatrix matrix, Function<String, InputException> refusal) {
        if (repair) {
            return repaired(file, Repair.of(matrix));
        }
        try {
            return RiskModel.of(matrix);
        } catch (IllegalArgumentException e) {
            throw refusal.apply(String.valueOf(e.getMessage()));
        }
    }

    private RiskModel repaired(Path file, Repair result) {
        if (result.relativeChange() > 0) {
            notes.add(
                    file,
                    String.format(
                            Locale.ROOT,
                            "repaired the covariance, which had an eigenvalue of %.4g, by a change of %.3g%% in the"
                                    + " Frobenius norm",
                            result.smallestEigenvalue(),
                            100 * result.relativeChange()));
        }
        return result.risk();
    }

    private static InputException asymmetric(Cell cell, Cell mirror) {
        return cell.error("the covariance is not symmetric: this is " + cell.text() + ", but " + mirror.place() + " is "
                + mirror.text());
    }

    private static InputException blame(double[][] entries, BiFunction<Integer, Integer, Cell> source, String cause) {
        for (int i = 0; i < entries.length; i++) {
            if (entries[i][i] < 0) {
                return source.apply(i, i).error("the variance is negative, so " + cause + ADVICE);
            }
            for (int j = 0; j < i; j++) {
                if (Math.abs(entries[i][j]) > (1 + TOLERANCE) * Math.sqrt(entries[i][i]) * Math.sqrt(entries[j][j])) {
                    return source.apply(i, j).error("this means a correlation outside -1 to 1, so " + cause + ADVICE);
                }
            }
        }
        return new InputException(source.apply(0, 0).file(), cause + ADVICE);
    }
}
