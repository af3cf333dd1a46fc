package io.cardopt.internal.backend;

/** A symmetric matrix in one of the forms that back ends multiply by. Nobody changes its arrays. */
public sealed interface Matrix {
    /** Returns the number of rows. */
    int size();

    /** Returns one entry. */
    double get(int row, int column);

    /** Every entry, both triangles. */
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
    }

    /** BB' + diag(d), where row i of B holds the loadings of variable i. The rank may be zero. */
    final class Factor implements Matrix {
        private final double[][] loadings;
        private final double[] diagonal;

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
    }
}
