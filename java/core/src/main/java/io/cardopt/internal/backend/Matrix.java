package io.cardopt.internal.backend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A symmetric matrix in one of the forms that back ends multiply by. Nobody changes its entries. */
public sealed interface Matrix permits Matrix.Dense, Matrix.Factor, OffHeapMatrix {
    /** Returns the number of rows. */
    int size();

    /** Returns one entry. */
    double get(int row, int column);

    /** Returns the entries of its diagonal, which the caller must not change. */
    default double[] diagonalEntries() {
        double[] entries = new double[size()];
        Arrays.setAll(entries, i -> get(i, i));
        return entries;
    }

    /** Returns the bytes that its form takes. */
    default long bytes() {
        return (long) size() * size() * Double.BYTES;
    }

    /** Writes one row into the first entries of an array. */
    default void readRow(int row, double[] out) {
        for (int j = 0; j < size(); j++) {
            out[j] = get(row, j);
        }
    }

    /** Returns the product with a vector in plain Java, reading only the rows where that is not zero. */
    default double[] times(double[] v) {
        double[] product = new double[v.length];
        double[] row = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            if (v[i] != 0) {
                readRow(i, row);
                Vectors.axpy(v[i], row, product, v.length);
            }
        }
        return product;
    }

    /** Returns the rows and columns of the given variables, on the heap. */
    default Dense block(int[] variables) {
        double[][] block = new double[variables.length][variables.length];
        for (int a = 0; a < block.length; a++) {
            for (int b = 0; b <= a; b++) {
                block[a][b] = get(variables[a], variables[b]);
            }
        }
        Gram.mirror(block);
        return new Dense(block);
    }

    /** Every entry on the heap, both triangles. */
    final class Dense implements Matrix {
        private final double[][] rows;

        public Dense(double[][] rows) {
            Arguments.requireWidth(rows, rows.length);
            this.rows = rows;
        }

        public double[][] rows() {
            return rows;
        }

        @Override
        public int size() {
            return rows.length;
        }

        @Override
        public double get(int row, int column) {
            return rows[row][column];
        }

        @Override
        public double[] times(double[] v) {
            double[] product = new double[v.length];
            Vectors.combine(rows, v, v.length, product, v.length);
            return product;
        }

        @Override
        public void readRow(int row, double[] out) {
            System.arraycopy(rows[row], 0, out, 0, rows.length);
        }
    }

    /** BB' + diag(d), where row i of B holds the loadings of variable i. The rank may be zero. */
    final class Factor implements Matrix {
        private final double[][] loadings;
        private final double[] diagonal;

        /** Every solve needs them, and they cost as much as a product. A race only computes them twice. */
        private volatile double @Nullable [] diagonalEntries;

        public Factor(double[][] loadings, double[] diagonal) {
            if (loadings.length == 0 || loadings.length != diagonal.length) {
                throw new IllegalArgumentException(
                        loadings.length + " rows of loadings do not fit a diagonal of " + diagonal.length + " entries");
            }
            Arguments.requireWidth(loadings, loadings[0].length);
            this.loadings = loadings;
            this.diagonal = diagonal;
        }

        public double[][] loadings() {
            return loadings;
        }

        public double[] diagonal() {
            return diagonal;
        }

        @Override
        public double[] diagonalEntries() {
            double[] entries = diagonalEntries;
            if (entries == null) {
                entries = Matrix.super.diagonalEntries();
                diagonalEntries = entries;
            }
            return entries;
        }

        public boolean hasDiagonal() {
            return Arrays.stream(diagonal).anyMatch(entry -> entry != 0);
        }

        public int rank() {
            return loadings[0].length;
        }

        @Override
        public int size() {
            return diagonal.length;
        }

        @Override
        public double get(int row, int column) {
            return Vectors.dot(loadings[row], loadings[column], rank()) + (row == column ? diagonal[row] : 0);
        }

        @Override
        public double[] times(double[] v) {
            double[] exposures = new double[rank()];
            Vectors.combine(loadings, v, v.length, exposures, exposures.length);
            double[] product = new double[v.length];
            for (int i = 0; i < v.length; i++) {
                product[i] = Vectors.dot(loadings[i], exposures, exposures.length) + diagonal[i] * v[i];
            }
            return product;
        }

        @Override
        public long bytes() {
            return size() * (rank() + 1L) * Double.BYTES;
        }

        /** Returns the form of the given variables alone, which shares their loadings. */
        public Factor restrict(int[] variables) {
            return new Factor(
                    Arrays.stream(variables).mapToObj(i -> loadings[i]).toArray(double[][]::new),
                    Arrays.stream(variables).mapToDouble(i -> diagonal[i]).toArray());
        }
    }
}
