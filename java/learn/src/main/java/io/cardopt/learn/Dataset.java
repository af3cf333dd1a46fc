package io.cardopt.learn;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An immutable table of numbers, with a row for each observation and a column for each feature. */
public final class Dataset {
    /** Each less its mean, which takes the intercept out of least squares. */
    final double[][] columns;

    final double[] means;

    /** The sum of squares of each centred column. */
    final double[] squares;

    private final List<String> names;

    private Dataset(double[][] columns, double[] means, double[] squares, List<String> names) {
        this.columns = columns;
        this.means = means;
        this.squares = squares;
        this.names = names;
    }

    /** Copies a table that has an array for each observation. The features are named V1, V2 and so on. */
    public static Dataset ofRows(double[][] rows) {
        Arguments.require(rows.length >= 2, "the number of rows", rows.length, "at least 2");
        for (int i = 0; i < rows.length; i++) {
            Arguments.requireFinite("rows[" + i + "]", rows[i], rows[0].length);
        }
        return of(
                Arguments.defaultNames(rows[0].length),
                j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    }

    /** Copies a table that has an array for each feature. They are named V1, V2 and so on. */
    public static Dataset ofColumns(double[][] columns) {
        return of(Arguments.defaultNames(columns.length), j -> {
            Arguments.require(columns[j].length >= 2, "the number of rows", columns[j].length, "at least 2");
            Arguments.requireFinite("columns[" + j + "]", columns[j], columns[0].length);
            return columns[j].clone();
        });
    }

    private static Dataset of(List<String> names, IntFunction<double[]> freshColumn) {
        int size = names.size();
        Arguments.require(size >= 1, "the number of features", size, "at least 1");
        Dataset data = new Dataset(new double[size][], new double[size], new double[size], names);
        for (int j = 0; j < size; j++) {
            double[] column = freshColumn.apply(j);
            data.columns[j] = column;
            data.means[j] = Dense.center(column);
            data.squares[j] = Dense.dot(column, column);
            if (!Double.isFinite(data.squares[j])) {
                throw new IllegalArgumentException("feature " + (j + 1) + " is too large: its squares overflow");
            }
        }
        return data;
    }

    /** Returns the same table with a different name for each feature. */
    public Dataset withNames(List<String> featureNames) {
        return new Dataset(columns, means, squares, Arguments.names(featureNames, features()));
    }

    /** Returns the number of observations. */
    public int rows() {
        return columns[0].length;
    }

    /** Returns the number of features. */
    public int features() {
        return columns.length;
    }

    /** Returns the features' names, in order. */
    public List<String> names() {
        return names;
    }

    /**
     * Returns the names of the features that have the same value in every row, and so explain nothing beside an
     * intercept.
     */
    public List<String> constantFeatures() {
        return IntStream.range(0, features())
                .filter(j -> squares[j] == 0)
                .mapToObj(names::get)
                .toList();
    }

    int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("there is no feature named \"" + name + '"');
        }
        return index;
    }

    /** Returns the length of a column as it was given, to which the rounding of its entries is proportional. */
    double length(int feature) {
        return Math.hypot(Math.sqrt(squares[feature]), means[feature] * Math.sqrt(rows()));
    }

    double get(int row, int feature) {
        return columns[feature][row] + means[feature];
    }

    /** Returns the table with its columns as they were given, for a model that has no intercept to take their means. */
    Dataset uncentred() {
        Dataset plain =
                new Dataset(new double[features()][rows()], new double[features()], new double[features()], names);
        for (int j = 0; j < features(); j++) {
            int feature = j;
            Arrays.setAll(plain.columns[j], i -> get(i, feature));
            plain.squares[j] = Dense.dot(plain.columns[j], plain.columns[j]);
        }
        return plain;
    }

    Dataset select(int[] rows) {
        return of(names, j -> Arrays.stream(rows).mapToDouble(i -> get(i, j)).toArray());
    }
}
