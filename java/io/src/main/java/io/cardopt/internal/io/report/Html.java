package io.cardopt.internal.io.report;

import io.cardopt.internal.io.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The pieces of a page. Whatever a user wrote must come through {@link #text}. */
final class Html {
    /** More rows would make a page slow, and nobody reads them there. */
    private static final int MOST_ROWS = 500;

    /** Stands for a figure that there is not. */
    static final String NONE = "&ndash;";

    private Html() {}

    /** Escapes a text, and isolates it so that a right-to-left name cannot reorder what stands around it. */
    static String text(String text) {
        return "<bdi>" + escape(text) + "</bdi>";
    }

    static String escape(String text) {
        return Text.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Returns the verdict at the top of a page. */
    static String header(String style, String headline, String text) {
        return "<header class=\"" + style + "\"><h1>" + headline + "</h1>\n<p>" + text(text) + "</p></header>\n";
    }

    static String figure(String name, String value) {
        return figure(name, value, "");
    }

    static String figure(String name, String value, String aside) {
        return "<div><dt>" + name + "</dt><dd>" + value + "</dd>"
                + (aside.isEmpty() ? "" : "<dd class=\"aside\">" + aside + "</dd>") + "</div>\n";
    }

    /** Returns nothing for an empty body. */
    static String section(String id, String title, String body) {
        return body.isEmpty() ? "" : "<section id=\"" + id + "\"><h2>" + title + "</h2>\n" + body + "</section>\n";
    }

    static String remark(String html) {
        return "<p class=\"remark\">" + html + "</p>\n";
    }

    static String list(List<String> texts) {
        return texts.isEmpty()
                ? ""
                : texts.stream()
                        .map(item -> "<li>" + text(item) + "</li>\n")
                        .collect(Collectors.joining("", "<ul>", "</ul>\n"));
    }

    /** Takes for each row its cells, as {@link #name}, {@link #number} and {@link #bar} make them. */
    static String table(String headings, List<String> rows) {
        return table(headings, rows, "--json");
    }

    /** Takes the flag too that gives the rows which a long table leaves out. */
    static String table(String headings, List<String> rows, String flag) {
        return ends(rows, left -> "<td colspan=\"99\">" + left + "; " + flag + " has all</td>").stream()
                .map(row -> "<tr>" + row + "</tr>\n")
                .collect(Collectors.joining(
                        "",
                        "<div class=\"table\"><table><thead><tr>" + headings + "</tr></thead><tbody>\n",
                        "</tbody></table></div>\n"));
    }

    /** Puts a remark in place of the middle of a long list. The ends are kept, as the largest shorts come last. */
    static List<String> ends(List<String> items, UnaryOperator<String> remark) {
        List<String> shown = new ArrayList<>(items);
        if (items.size() > MOST_ROWS) {
            shown.subList(MOST_ROWS / 2, items.size() - MOST_ROWS / 2).clear();
            shown.add(MOST_ROWS / 2, remark.apply((items.size() - MOST_ROWS) + " more"));
        }
        return shown;
    }

    static String heading(String title) {
        return "<th>" + text(title) + "</th>";
    }

    static String wordHeading(String title) {
        return "<th class=\"word\">" + title + "</th>";
    }

    static String numberHeading(String title) {
        return "<th class=\"number\">" + title + "</th>";
    }

    static String barHeading(String title) {
        return numberHeading(title) + "<th class=\"bar\"></th>";
    }

    static String name(String name) {
        return "<td class=\"name\">" + text(name) + "</td>";
    }

    /** Returns a cell with a word of the program's own, which is never broken. */
    static String word(String word) {
        return "<td class=\"word\">" + word + "</td>";
    }

    static String number(String number) {
        return "<td class=\"number\">" + number + "</td>";
    }

    /** Returns what draws a value as a share and as a bar from zero, on a scale that fits all the given ones. */
    static DoubleFunction<String> bar(Collection<Double> values, String style) {
        double low = Math.min(0, values.stream().mapToDouble(v -> v).min().orElse(0));
        double span = Math.max(0, values.stream().mapToDouble(v -> v).max().orElse(0)) - low;
        double scale = span > 0 ? 100 / span : 0;
        return value -> number(percent(value))
                + Text.format(
                        "<td class=\"bar\"><svg aria-hidden=\"true\"><rect class=\"%s\" x=\"%.2f%%\" width=\"%.2f%%\""
                                + " height=\"100%%\"/></svg></td>",
                        value < 0 ? "negative" : style, (Math.min(0, value) - low) * scale, Math.abs(value) * scale);
    }

    /** Gives two decimals, or two digits of what would round to nothing. */
    static String percent(double share) {
        double size = Math.abs(100 * share);
        return (size < 0.095 && size > 1e-7
                        ? digits(100 * share, 2)
                        : Text.format("%.2f", size > 1e-7 ? 100 * share : 0))
                + "%";
    }

    static String digits(double value, int digits) {
        if (!Double.isFinite(value) || (value != 0 && Math.abs(value) < 1e-7)) {
            return Text.format("%.2e", value);
        }
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
