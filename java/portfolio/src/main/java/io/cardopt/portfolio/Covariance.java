package io.cardopt.portfolio;

import io.cardopt.SymmetricMatrix;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A risk model's matrix, and where it came from.
 *
 * @param form its factors, if they are known
 * @param sample the returns that it was estimated from
 * @param replicas present if the estimator gave each column a specific risk
 * @param given the scenarios whose sample covariance it is. It is then made on first use, as that takes n times as long
 *     as reading them, and a measure on them has no need of it.
 * @param periodsPerYear the periods that it spans, if it is annual
 */
record Covariance(
        Supplier<SymmetricMatrix> matrix,
        @Nullable FactorForm form,
        @Nullable Sample sample,
        @Nullable Replicas replicas,
        @Nullable GivenReturns given,
        OptionalDouble periodsPerYear) {
    static Covariance of(SymmetricMatrix matrix, OptionalDouble periodsPerYear) {
        return new Covariance(() -> matrix, null, null, null, null, periodsPerYear);
    }

    static Covariance of(FactorForm form, @Nullable Sample sample, OptionalDouble periodsPerYear) {
        Replicas replicas = sample != null && form.hasSpecificRisk() ? new Replicas(sample) : null;
        SymmetricMatrix matrix = form.matrix();
        return new Covariance(() -> matrix, form, sample, replicas, null, periodsPerYear);
    }

    static Covariance of(GivenReturns given, OptionalDouble periodsPerYear) {
        Lazy<SymmetricMatrix> matrix = new Lazy<>(() -> given.covariance(periodsPerYear.orElse(1)));
        return new Covariance(matrix, null, null, null, given, periodsPerYear);
    }

    Covariance annual(double periods) {
        OptionalDouble year = OptionalDouble.of(periods);
        if (periods == 1) {
            return new Covariance(matrix, form, sample, replicas, given, year);
        }
        if (given != null) {
            return of(given, year);
        }
        return form == null
                ? of(new Entries(matrix.get()).copy(periods, 0), year)
                : of(form.times(periods), sample, year);
    }
}
