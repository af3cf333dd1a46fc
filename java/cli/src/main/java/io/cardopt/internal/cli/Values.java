package io.cardopt.internal.cli;

import io.cardopt.Method;
import io.cardopt.internal.io.mandate.FlagText;
import java.util.function.Supplier;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The kinds of value that flags take. picocli puts the flag's name before a refusal. */
final class Values {
    private Values() {}

    static final class Finite implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parsed(() -> FlagText.finite(text));
        }
    }

    static final class Nonnegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parsed(() -> FlagText.nonnegative(text));
        }
    }

    /** A number of at least 0 that is no weight and no rate. */
    static final class Plain implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parsed(() -> FlagText.nonnegative(FlagText.plain(text)));
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return parsed(() -> FlagText.count(text, 1));
        }
    }

    static final class Whole implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return parsed(() -> FlagText.whole(text));
        }
    }

    static final class MethodName implements ITypeConverter<Method> {
        @Override
        public Method convert(String text) {
            return parsed(() -> FlagText.constant(text, Method.values()));
        }
    }

    /** Passes a refusal of {@link FlagText} on to picocli. */
    static <T> T parsed(Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
