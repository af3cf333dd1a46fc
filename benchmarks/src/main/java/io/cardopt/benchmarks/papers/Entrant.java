package io.cardopt.benchmarks.papers;

import io.cardopt.ContinuationOptions;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.PairFunction;
import java.time.Duration;
import java.util.Locale;

/** A method with its default parameters, in one of the variants that the papers compare. */
enum Entrant {
    AUTO(Method.AUTO),
    ALM(Method.ALM),
    ALM2(Method.ALM2),
    SCHOLTES(Method.SCHOLTES),
    SCHOLTES2(Method.SCHOLTES2),
    KANZOW_SCHWARTZ(Method.KANZOW_SCHWARTZ),
    SU_SINE(Method.STEFFENSEN_ULBRICH),
    SU_POLYNOMIAL(Method.STEFFENSEN_ULBRICH),
    QUAD_PENALTY(Method.QUAD_PENALTY),
    KKM_1(Method.KKM_PENALTY),
    KKM_01(Method.KKM_PENALTY),
    KKM_001(Method.KKM_PENALTY),
    REGULARIZATION(Method.REGULARIZATION),
    REGULARIZATION_KKM(Method.REGULARIZATION),
    RELAX(Method.RELAX);

    private final Method method;

    Entrant(Method method) {
        this.method = method;
    }

    Options options() {
        ContinuationOptions.Builder variant = ContinuationOptions.builder();
        switch (this) {
            case SU_POLYNOMIAL -> variant.smoothing(ContinuationOptions.Smoothing.POLYNOMIAL);
            case KKM_01 -> variant.function(PairFunction.kanzowKleinmichel(0.1));
            case KKM_001 -> variant.function(PairFunction.kanzowKleinmichel(0.01));
            case REGULARIZATION_KKM -> variant.function(PairFunction.kanzowKleinmichel(1));
            default -> {}
        }
        return Options.builder()
                .method(method)
                .continuation(variant.build())
                .timeLimit(Duration.ofMinutes(10))
                .build();
    }

    String label() {
        String name = method.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return switch (this) {
            case SU_SINE -> name + ", sine";
            case SU_POLYNOMIAL -> name + ", polynomial";
            case KKM_1 -> name + ", lambda 1";
            case KKM_01 -> name + ", lambda 0.1";
            case KKM_001 -> name + ", lambda 0.01";
            case REGULARIZATION_KKM -> name + ", KKM";
            default -> name;
        };
    }
}
