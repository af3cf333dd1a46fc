package io.cardopt.internal.backend;

import java.util.Arrays;

/** Computes the second derivatives of the choices of a range of variables, and keeps their part of the corner. */
final class CurvatureChunk {
    final double[][] corner;

    private final PieceTable table;
    private final Responses responses;
    private final int kinkedRows;
    private final double[] slopes;

    /** Of one undecided variable, on the pieces that have a share: the shares, and t and each f_j less their means. */
    private final double[] shares;

    private final double[] points;
    private final double[][] deviations;

    /** The rows whose f_j differs among those pieces. */
    private final int[] varying;

    CurvatureChunk(PieceTable table, Responses responses) {
        this.table = table;
        this.responses = responses;
        int rows = table.rowCount();
        kinkedRows = table.kinkedRows().length;
        corner = new double[rows][rows];
        slopes = new double[kinkedRows];
        shares = new double[table.from().length];
        points = new double[shares.length];
        deviations = new double[rows][shares.length];
        varying = new int[rows];
    }

    void compute(int from, int to, double[] weights, double[][] couplings) {
        for (int j = 0; j < corner.length; j++) {
            Arrays.fill(corner[j], 0);
            Arrays.fill(couplings[j], from, to, 0);
        }
        for (int i = from; i < to; i++) {
            double weight = addMotion(i, couplings);
            if (Integer.bitCount(responses.sharing[i]) > 1) {
                weight += addCovariances(i, couplings);
            }
            if (weight * responses.curvatures[i] < SoftChoice.NEGLIGIBLE) {
                weight = 0;
                for (int j = 0; j < corner.length; j++) {
                    couplings[j][i] = 0;
                }
            }
            weights[i] = weight;
        }
    }

    /** Adds the terms in M / d, and returns it. */
    private double addMotion(int i, double[][] couplings) {
        int passed = responses.kinksPassed[i];
        double t = responses.minimisers[i];
        double moving = 0;
        for (int left = passed == Responses.AT_KINK ? 0 : responses.sharing[i]; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            double from = table.from()[s][i];
            double to = table.to()[s][i];
            moving += from <= t && t <= to && from < to ? responses.share(s, i) : 0;
        }
        if (moving == 0) {
            return 0;
        }
        double weight = moving / responses.curvatures[i];
        for (int j = 0; j < kinkedRows; j++) {
            double[][] row = table.kinkedRows()[j];
            slopes[j] = 0;
            for (int k = 0; k < table.kinks().length; k++) {
                slopes[j] += k < passed ? row[k][i] : -row[k][i];
            }
            couplings[j][i] = weight * slopes[j];
            Vectors.axpy(couplings[j][i], slopes, corner[j], j + 1);
        }
        return weight;
    }

    /** Adds the covariances over the temperature, and returns that of t with itself. */
    private double addCovariances(int i, double[][] couplings) {
        int count = gatherPieces(i);
        int rows = 0;
        for (int j = 0; j < corner.length; j++) {
            if (gatherRow(i, j)) {
                center(deviations[j], count);
                varying[rows++] = j;
            }
        }
        center(points, count);
        for (int a = 0; a < rows; a++) {
            int j = varying[a];
            couplings[j][i] += covariance(points, deviations[j], count);
            for (int b = 0; b <= a; b++) {
                corner[j][varying[b]] += covariance(deviations[j], deviations[varying[b]], count);
            }
        }
        return covariance(points, points, count);
    }

    private int gatherPieces(int i) {
        int count = 0;
        for (int left = responses.sharing[i]; left != 0; left &= left - 1) {
            int s = Integer.numberOfTrailingZeros(left);
            shares[count] = responses.shares[s][i];
            points[count++] = Responses.clamp(responses.minimisers[i], table.from()[s][i], table.to()[s][i]);
        }
        return count;
    }

    /** Writes f_j, unless it is a count that is the same on all the pieces. Returns whether it did. */
    private boolean gatherRow(int i, int j) {
        int sharing = responses.sharing[i];
        int bits = j < kinkedRows ? 0 : table.counts()[j - kinkedRows][i] & sharing;
        if (j >= kinkedRows && (bits == 0 || bits == sharing)) {
            return false;
        }
        for (int left = sharing, at = 0; left != 0; left &= left - 1, at++) {
            deviations[j][at] = j < kinkedRows
                    ? Responses.kinkedSum(table.kinkedRows()[j], table.kinks(), i, points[at])
                    : bits >> Integer.numberOfTrailingZeros(left) & 1;
        }
        return true;
    }

    private void center(double[] values, int count) {
        double mean = Vectors.dot(shares, values, count);
        for (int at = 0; at < count; at++) {
            values[at] -= mean;
        }
    }

    private double covariance(double[] a, double[] b, int count) {
        double sum = 0;
        for (int at = 0; at < count; at++) {
            sum += shares[at] * a[at] * b[at];
        }
        return sum / responses.temperature;
    }
}
