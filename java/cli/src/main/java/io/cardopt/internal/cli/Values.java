package io.cardopt.internal.cli;

import io.cardopt.Method;
import io.cardopt.internal.io.report.Text;
import io.cardopt.portfolio.Budget;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The kinds of value that flags take. picocli puts the flag's name before a refusal. */
final class Values {
    private Values() {}

    static final class Finite implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, -Double.MAX_VALUE, "a finite number, such as 0.05");
        }
    }

    static final class Nonnegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0, "a finite number of at least 0, such as 0.05");
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) Math.min(Integer.MAX_VALUE, whole(text, 1, "a whole number of at least 1"));
        }
    }

    static final class Whole implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return whole(text, Long.MIN_VALUE, "a whole number of up to 64 bits");
        }
    }

    static final class BudgetName implements ITypeConverter<Budget> {
        @Override
        public Budget convert(String text) {
            return switch (text) {
                case "full" -> Budget.FULL;
                case "at-most" -> Budget.AT_MOST;
                default -> throw refusal(text, "full or at-most");
            };
        }
    }

    static final class MethodName implements ITypeConverter<Method> {
        @Override
        public Method convert(String text) {
            return constant(text, Method.values());
        }
    }

    static final class ObjectiveName implements ITypeConverter<ObjectiveFlags.Name> {
        @Override
        public ObjectiveFlags.Name convert(String text) {
            return constant(text, ObjectiveFlags.Name.values());
        }
    }

    private static <E extends Enum<E>> E constant(String text, E[] constants) {
        List<String> names = Arrays.stream(constants).map(Text::flagValue).toList();
        if (!names.contains(text)) {
            throw refusal(text, "one of " + String.join(", ", names));
        }
        return constants[names.indexOf(text)];
    }

    /** BigDecimal refuses what Double would let through: NaN, Infinity, hexadecimal and "5d". */
    private static double number(String text, double least, String rule) {
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw refusal(text, rule);
        }
        if (value < least || Double.isInfinite(value)) {
            throw refusal(text, rule);
        }
        return value;
    }

    private static long whole(String text, long least, String rule) {
        long value;
        try {
            value = Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw refusal(text, rule);
        }
        if (value < least) {
            throw refusal(text, rule);
        }
        return value;
    }

    private static TypeConversionException refusal(String text, String rule) {
        return new TypeConversionException("'" + text + "' is not " + rule);
    }
}
