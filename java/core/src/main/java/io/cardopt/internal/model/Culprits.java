package io.cardopt.internal.model;

import java.util.ArrayList;
import java.util.List;

/** The groups of constraints that take part in a proof of infeasibility. */
public record Culprits(
        List<String> rows,
        List<String> quotas,
        boolean count,
        boolean buyIns,
        boolean minChanges,
        boolean lots,
        boolean lowerBounds,
        boolean upperBounds) {
    public Culprits withRow(String name) {
        List<String> more = new ArrayList<>(rows);
        more.add(name);
        return new Culprits(List.copyOf(more), quotas, count, buyIns, minChanges, lots, lowerBounds, upperBounds);
    }

    public String describe() {
        List<String> parts = new ArrayList<>();
        rows.forEach(name -> parts.add("row \"" + name + "\""));
        quotas.forEach(name -> parts.add("the count \"" + name + "\""));
        if (count) {
            parts.add("the limit on nonzeros");
        }
        if (buyIns) {
            parts.add("the buy-ins");
        }
        if (minChanges) {
            parts.add("the least changes");
        }
        if (lots) {
            parts.add("the lots");
        }
        if (lowerBounds) {
            parts.add("the lower bounds");
        }
        if (upperBounds) {
            parts.add("the upper bounds");
        }
        String last = parts.remove(parts.size() - 1);
        return "no point satisfies " + (parts.isEmpty() ? last : String.join(", ", parts) + " and " + last);
    }
}
