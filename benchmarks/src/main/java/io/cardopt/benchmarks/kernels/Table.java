package io.cardopt.benchmarks.kernels;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints Markdown tables, with measurements to three digits. */
public final class Table {
    private Table() {}

    public static void start(String caption, String... columns) {
        System.out.println("\n" + caption + "\n");
        row((Object[]) columns);
        System.out.println("|" + "---|".repeat(columns.length));
    }

    public static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String text(Object cell) {
        return (cell instanceof Double value && Double.isFinite(value))
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : cell.toString();
    }
}
