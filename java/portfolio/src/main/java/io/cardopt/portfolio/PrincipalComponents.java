package io.cardopt.portfolio;

import java.util.Arrays;

/** With the sample covariance DD', the loadings are DU for the leading eigenvectors U of D'D, which is never formed. */
final class PrincipalComponents {
    /** The residual of a converged eigenvector, relative to the total variance. */
    private static final double TOLERANCE = 1e-14;

    private static final int SPARE_STEPS = 20;

    private PrincipalComponents() {}

    static FactorForm of(Sample sample, int count) {
        int assets = sample.assets();
        int most = Math.min(assets, sample.periods() - 1);
        if (count > most) {
            throw new IllegalArgumentException("pca:" + count + " asks for too many components: " + sample.periods()
                    + " periods of " + assets + " assets have at most " + most);
        }
        double[][] components = leadingVectors(sample, count);
        double[][] loadings = new double[assets][count];
        double[] rest = new double[assets];
        for (int i = 0; i < assets; i++) {
            double[] asset = sample.deviations()[i];
            Arrays.setAll(loadings[i], k -> Dense.dot(asset, components[k]));
            rest[i] = Math.max(0, Dense.dot(asset, asset) - Dense.dot(loadings[i], loadings[i]));
        }
        return new FactorForm(loadings, rest);
    }

    private static double[][] leadingVectors(Sample sample, int count) {
        int periods = sample.periods();
        double total = sample.totalVariance();
        if (total == 0) {
            return new double[count][periods];
        }
        Krylov krylov = new Krylov(periods, vector -> {
            double[] product = new double[periods];
            for (double[] asset : sample.deviations()) {
                Dense.add(Dense.dot(asset, vector) / total, asset, product);
            }
            return product;
        });
        krylov.growTo(2 * count + SPARE_STEPS);
        while (krylov.steps() < periods && !hasConverged(krylov, count)) {
            krylov.growTo(krylov.steps() + Math.max(SPARE_STEPS, krylov.steps() / 4));
        }
        return krylov.vectors(count);
    }

    /** A large eigenvalue may repeat outside a basis that ran out, unless too little of the trace is left for it. */
    private static boolean hasConverged(Krylov krylov, int count) {
        Spectrum ritz = krylov.residuals();
        boolean complete = !krylov.hasRestarted() || 1 - krylov.trace() <= ritz.values()[count - 1] + TOLERANCE;
        return complete
                && Arrays.stream(ritz.vectors(), 0, count).allMatch(residual -> Math.abs(residual[0]) <= TOLERANCE);
    }
}
