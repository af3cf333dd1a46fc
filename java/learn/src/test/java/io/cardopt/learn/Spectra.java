package io.cardopt.learn;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded covariances of awkward kinds, and their sparse eigenvalues by enumeration and Jacobi's method. */
final class Spectra {
    private Spectra() {}

    /** Returns a table that mixes factors, noise, small whole numbers, copies, constants and units. */
    static double[][] table(Random random, int features) {
        int rows = 3 + random.nextInt(random.nextBoolean() ? 8 : 40);
        boolean hasTies = random.nextInt(4) == 0;
        boolean hasCopies = random.nextInt(3) == 0;
        double spread = random.nextInt(3) == 0 ? 8 * random.nextDouble() * random.nextDouble() : 0;
        double signal = random.nextInt(3) * random.nextDouble();
        double[][] factors = Samples.rows(random, rows, 3);
        double[][] table = new double[rows][features];
        for (int j = 0; j < features; j++) {
            double unit = Math.pow(10, spread * (random.nextDouble() - 0.5));
            double[] loadings = {random.nextGaussian(), random.nextGaussian() / 3, random.nextGaussian() / 9};
            int original = hasCopies && j > 0 && random.nextInt(3) == 0 ? random.nextInt(j) : -1;
            int multiple = random.nextInt(3) - 1;
            for (int i = 0; i < rows; i++) {
                double drawn = hasTies
                        ? (i < 2 ? i : random.nextInt(2))
                        : signal * Dense.dot(loadings, factors[i]) + random.nextGaussian();
                table[i][j] = original < 0 ? unit * drawn : multiple * table[i][original];
            }
        }
        return table;
    }

    static double[][] covariance(double[][] table, boolean standardized) {
        int size = table[0].length;
        double[][] columns = new double[size][];
        for (int j = 0; j < size; j++) {
            int feature = j;
            double mean = Arrays.stream(table).mapToDouble(row -> row[feature]).sum() / table.length;
            double[] column =
                    Arrays.stream(table).mapToDouble(row -> row[feature] - mean).toArray();
            double squares = Dense.dot(column, column);
            columns[j] = Dense.scaled(1 / Math.sqrt(standardized && squares > 0 ? squares : table.length - 1), column);
        }
        return Arrays.stream(columns)
                .map(a ->
                        Arrays.stream(columns).mapToDouble(b -> Dense.dot(a, b)).toArray())
                .toArray(double[][]::new);
    }

    static double variance(double[][] matrix, double[] x) {
        return Dense.dot(x, Dense.combine(matrix, x, x.length));
    }

    static double[][] deflated(double[][] matrix, double[] x) {
        double[] product = Dense.combine(matrix, x, x.length);
        double[][] left = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < x.length; i++) {
            Dense.add(-product[i] / Dense.dot(x, product), product, left[i]);
        }
        return left;
    }

    /** Returns the largest eigenvalue of any block of k features. */
    static double optimum(double[][] matrix, int k) {
        return IntStream.range(0, 1 << matrix.length)
                .filter(mask -> Integer.bitCount(mask) == Math.min(k, matrix.length))
                .mapToObj(mask -> IntStream.range(0, matrix.length)
                        .filter(j -> (mask >> j & 1) == 1)
                        .toArray())
                .mapToDouble(subset -> largestEigenvalue(matrix, subset))
                .max()
                .orElseThrow();
    }

    static double largestEigenvalue(double[][] matrix, int[] subset) {
        int size = subset.length;
        double[][] block = new double[size][size];
        for (int a = 0; a < size * size; a++) {
            block[a / size][a % size] = matrix[subset[a / size]][subset[a % size]];
        }
        for (boolean hasRotated = true; hasRotated; ) {
            hasRotated = false;
            for (int p = 0; p < size; p++) {
                for (int q = 0; q < p; q++) {
                    if (Math.abs(block[p][q]) > 1e-16 * (Math.abs(block[p][p]) + Math.abs(block[q][q]))) {
                        rotate(block, p, q);
                        hasRotated = true;
                    }
                }
            }
        }
        return IntStream.range(0, size).mapToDouble(a -> block[a][a]).max().orElseThrow();
    }

    private static void rotate(double[][] block, int p, int q) {
        double cotangent = (block[q][q] - block[p][p]) / (2 * block[p][q]);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
        block[p][p] -= tangent * block[p][q];
        block[q][q] += tangent * block[p][q];
        block[p][q] = 0;
        block[q][p] = 0;
        for (int r = 0; r < block.length; r++) {
            if (r != p && r != q) {
                double first = block[r][p];
                block[r][p] = cosine * (first - tangent * block[r][q]);
                block[r][q] = cosine * (tangent * first + block[r][q]);
                block[p][r] = block[r][p];
                block[q][r] = block[r][q];
            }
        }
    }
}
