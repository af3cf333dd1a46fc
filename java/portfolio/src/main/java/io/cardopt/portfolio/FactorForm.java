package io.cardopt.portfolio;

import io.cardopt.SymmetricMatrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The matrix scale BB' + diag(d), with a row of loadings B for each asset. The scale lets forms share their loadings. */
record FactorForm(double[][] loadings, double scale, double[] diagonal) implements Serializable {
    /** An eigenvalue of the factors' correlations that is rounding, relative to the largest. */
    private static final double NEGLIGIBLE = 1e-15;

    FactorForm(double[][] loadings, double[] diagonal) {
        this(loadings, 1, diagonal);
    }

    /** Takes XFX' + diag(d), with B = XL for a root LL' = F that has as many columns as F has rank. */
    static FactorForm of(double[][] exposures, double[][] factorCovariance, double[] specificVariances) {
        if (exposures.length == 0) {
            throw new IllegalArgumentException("a factor model needs at least 1 asset");
        }
        double[] specific = Arguments.weights("specificVariances", specificVariances, exposures.length);
        double[][] root = root(checked(factorCovariance));
        double[][] loadings = new double[exposures.length][];
        for (int i = 0; i < loadings.length; i++) {
            requireExposures(i, exposures[i], root.length);
            loadings[i] = Dense.combine(exposures[i], root);
        }
        return new FactorForm(loadings, specific);
    }

    FactorForm times(double multiple) {
        return new FactorForm(
                loadings,
                multiple * scale,
                Arrays.stream(diagonal).map(d -> multiple * d).toArray());
    }

    boolean hasSpecificRisk() {
        return Arrays.stream(diagonal).anyMatch(d -> d > 0);
    }

    SymmetricMatrix matrix() {
        return SymmetricMatrix.factor(scale == 1 ? loadings : scaledLoadings(), diagonal);
    }

    private double[][] scaledLoadings() {
        double[][] rows = new double[loadings.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = loadings[i].clone();
            Dense.scale(Math.sqrt(scale), rows[i]);
        }
        return rows;
    }

    private static SymmetricMatrix checked(double[][] factorCovariance) {
        SymmetricMatrix matrix;
        try {
            matrix = SymmetricMatrix.dense(factorCovariance);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("factorCovariance: " + e.getMessage(), e);
        }
        if (!matrix.isPositiveSemidefinite()) {
            throw new Entries(matrix).indefinite("the factor covariance");
        }
        return matrix;
    }

    private static void requireExposures(int asset, double[] row, int factors) {
        if (row.length != factors) {
            throw new IllegalArgumentException(
                    "exposures[" + asset + "] has " + row.length + " entries for " + factors + " factors");
        }
        for (int a = 0; a < factors; a++) {
            if (!Double.isFinite(row[a])) {
                throw new IllegalArgumentException(
                        "exposures[" + asset + "][" + a + "] is " + row[a] + ", but must be finite");
            }
        }
    }

    /** Decomposes the correlations, so that a factor in small units is as accurate as the others. */
    private static double[][] root(SymmetricMatrix covariance) {
        int factors = covariance.size();
        double[] deviation = new double[factors];
        double[][] correlation = new double[factors][factors];
        for (int a = 0; a < factors; a++) {
            deviation[a] = Math.sqrt(covariance.get(a, a));
            for (int b = 0; b <= a; b++) {
                double size = deviation[a] * deviation[b];
                correlation[a][b] = size > 0 ? covariance.get(a, b) / size : 0;
                correlation[b][a] = correlation[a][b];
            }
        }
        Spectrum spectrum = Spectrum.of(correlation);
        List<double[]> columns = new ArrayList<>();
        for (int k = 0; k < factors && spectrum.values()[k] > NEGLIGIBLE * spectrum.values()[0]; k++) {
            double[] column = spectrum.vectors()[k];
            for (int a = 0; a < factors; a++) {
                column[a] *= deviation[a] * Math.sqrt(spectrum.values()[k]);
            }
            columns.add(column);
        }
        return Dense.transpose(columns.toArray(double[][]::new), factors);
    }
}
