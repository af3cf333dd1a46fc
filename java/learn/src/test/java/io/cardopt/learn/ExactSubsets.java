package io.cardopt.learn;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Least squares with an intercept on every subset, from exact products and with 80 digits after that. */
final class ExactSubsets {
    private static final MathContext DIGITS = new MathContext(80);
    private static final BigDecimal NO_PIVOT = new BigDecimal("1e-60");

    /** Of the ones, the features and the response. */
    private final BigDecimal[][] products;

    /** Takes what a number stands for: the double itself, or the decimal that it was read from. */
    ExactSubsets(double[][] columns, double[] response, DoubleFunction<BigDecimal> meaning) {
        BigDecimal[][] table = new BigDecimal[columns.length + 2][response.length];
        Arrays.fill(table[0], BigDecimal.ONE);
        for (int j = 1; j < table.length; j++) {
            table[j] = Arrays.stream(j <= columns.length ? columns[j - 1] : response)
                    .mapToObj(meaning)
                    .toArray(BigDecimal[]::new);
        }
        products = new BigDecimal[table.length][table.length];
        for (int a = 0; a < table.length; a++) {
            for (int b = 0; b <= a; b++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int i = 0; i < response.length; i++) {
                    sum = sum.add(table[a][i].multiply(table[b][i]));
                }
                products[a][b] = sum;
                products[b][a] = sum;
            }
        }
    }

    /** Returns the least objective of at most k features. */
    double best(int k, Rules rules) {
        BigDecimal[][] swept = sweep(products, 0);
        for (int j = 1; j < products.length - 1; j++) {
            swept[j][j] = swept[j][j].add(new BigDecimal(rules.ridge));
        }
        return best(swept, new int[0], k, rules);
    }

    private double best(BigDecimal[][] swept, int[] held, int k, Rules rules) {
        int y = swept.length - 1;
        boolean isAllowed = Arrays.stream(held).allMatch(j -> !rules.nonnegative || swept[j][y].signum() >= 0)
                && rules.included.stream().allMatch(j -> Arrays.binarySearch(held, j + 1) >= 0);
        double best = isAllowed ? swept[y][y].doubleValue() + rules.penalty * held.length : Double.POSITIVE_INFINITY;
        for (int j = held.length == 0 ? 1 : held[held.length - 1] + 1; j < y && held.length < k; j++) {
            if (swept[j][j].compareTo(products[j][j].multiply(NO_PIVOT)) > 0) {
                int[] more = Arrays.copyOf(held, held.length + 1);
                more[held.length] = j;
                best = Math.min(best, best(sweep(swept, j), more, k, rules));
            }
        }
        return best;
    }

    /** Returns the least share of a feature's centred length that the others leave unexplained. */
    double leastIndependence() {
        BigDecimal[][] centred = sweep(products, 0);
        double least = 1;
        for (int j = 1; j < products.length - 1; j++) {
            BigDecimal[][] swept = centred;
            for (int other = 1; other < products.length - 1; other++) {
                boolean hasPivot = swept[other][other].compareTo(products[other][other].multiply(NO_PIVOT)) > 0;
                swept = other != j && hasPivot ? sweep(swept, other) : swept;
            }
            least = Math.min(least, Math.sqrt(Math.abs(swept[j][j].doubleValue() / centred[j][j].doubleValue())));
        }
        return least;
    }

    /** A step of Gauss-Jordan elimination. */
    private static BigDecimal[][] sweep(BigDecimal[][] matrix, int pivot) {
        BigDecimal[][] swept = new BigDecimal[matrix.length][matrix.length];
        Arrays.setAll(swept[pivot], b -> matrix[pivot][b].divide(matrix[pivot][pivot], DIGITS));
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b < matrix.length && a != pivot; b++) {
                swept[a][b] = matrix[a][b].subtract(matrix[a][pivot].multiply(swept[pivot][b]), DIGITS);
            }
        }
        return swept;
    }
}
