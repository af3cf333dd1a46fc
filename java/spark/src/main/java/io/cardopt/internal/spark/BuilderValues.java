package io.cardopt.internal.spark;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The values of an object that a builder makes, such as the options. They are found by reflection, so a new one needs
 * no code here: each setter of {@code builder()} has a getter of its name. What cannot be carried is refused, never lost.
 *
 * @param values by name, without those that are absent; one that has a builder itself is a {@code BuilderValues}
 */
record BuilderValues(Class<?> type, Map<String, Serializable> values) implements Serializable {
    static BuilderValues of(Object built) {
        Map<String, Serializable> values = new TreeMap<>();
        try {
            for (Method setter : setters(built.getClass())) {
                String name = setter.getName();
                Object value = present(built.getClass().getMethod(name).invoke(built));
                if (value != null) {
                    values.put(name, carried(name, value));
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("an option cannot be sent to executors: " + e, e);
        }
        return new BuilderValues(built.getClass(), values);
    }

    Object build() {
        try {
            Object builder = type.getMethod("builder").invoke(null);
            for (Method setter : setters(type)) {
                Serializable value = values.get(setter.getName());
                if (value != null) {
                    setter.invoke(builder, value instanceof BuilderValues nested ? nested.build() : value);
                }
            }
            return builder.getClass().getMethod("build").invoke(builder);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("an option cannot be restored: " + e, e);
        }
    }

    private static List<Method> setters(Class<?> type) throws NoSuchMethodException {
        Class<?> builder = type.getMethod("builder").getReturnType();
        return Arrays.stream(builder.getMethods())
                .filter(method -> method.getReturnType() == builder)
                .toList();
    }

    private static @Nullable Object present(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    private static Serializable carried(String name, Object value) {
        if (value instanceof Serializable plain) {
            return plain;
        }
        if (Arrays.stream(value.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("builder"))) {
            return of(value);
        }
        throw new IllegalArgumentException("the options' " + name + " must be Serializable to reach executors");
    }
}
