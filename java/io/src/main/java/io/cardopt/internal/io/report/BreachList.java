package io.cardopt.internal.io.report;

import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.text.Text;
import io.cardopt.portfolio.Breach;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Breaches under their rules, the largest first. One rule's many breaches do not bury the other rules. */
final class BreachList {
    private static final int MOST_OF_A_KIND = 8;

    private BreachList() {}

    static String of(List<Breach> breaches) {
        int rules = grouped(breaches, Breach::rule).size();
        StringBuilder text = new StringBuilder("The portfolio breaks " + Notes.count(rules, "rule") + ":\n");
        grouped(breaches, BreachList::kind).values().forEach(alike -> addLargest(text, alike));
        return text.toString();
    }

    /** Rules that differ only in their numbers, as each asset's own maximum does, are of one kind. */
    private static String kind(Breach breach) {
        return breach.rule().replaceAll("-?[0-9.]+", "");
    }

    private static void addLargest(StringBuilder text, List<Breach> alike) {
        List<Breach> largest = alike.stream()
                .sorted(Comparator.comparingDouble(Breach::excess).reversed())
                .limit(MOST_OF_A_KIND)
                .toList();
        grouped(largest, Breach::rule).forEach((rule, breaches) -> {
            text.append("  ").append(Text.printable(rule)).append('\n');
            breaches.forEach(breach ->
                    text.append("    ").append(Text.printable(breach.message())).append('\n'));
        });
        if (alike.size() > largest.size()) {
            text.append(Text.format("    and %d more of this kind; --json has all\n", alike.size() - largest.size()));
        }
    }

    private static Map<String, List<Breach>> grouped(List<Breach> breaches, Function<Breach, String> key) {
        return breaches.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
