package io.cardopt.internal.io.mandate;

import io.cardopt.internal.io.table.AssetMeaning;
import io.cardopt.internal.io.table.Cell;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the column "locked". One that a limit is on, or that is not yes and no, is a column like any other. */
record Locks(Situation situation, AssetFacts facts) {
    private static final Pattern YES = Pattern.compile("(?i)yes|y|true|t|1([.,]0+)?|x|locked|ja|wahr");
    private static final Pattern NO = Pattern.compile("(?i)no|n|false|f|0([.,]0+)?|unlocked|nein|falsch");

    /** With a capital there may be orders, and one that sells a holding after a slip is worse than a refusal. */
    List<String> assets() {
        Optional<Cell> odd = isLimited() ? Optional.empty() : oddCell();
        if (odd.isPresent() && situation.hasCapital()) {
            throw odd.get().error(odd.get().quoted() + " is not yes or no; rename the column if it holds no locks");
        }
        return isLimited() || odd.isPresent()
                ? List.of()
                : column().map(column -> facts.where(column, YES.asMatchPredicate()))
                        .orElse(List.of());
    }

    Stream<String> notes() {
        if (!situation.hasHoldings() || situation.mandate().isDefaults()) {
            return Stream.empty();
        }
        Optional<String> reason = isLimited()
                ? Optional.of("a --limit is on it")
                : oddCell().map(cell -> cell.quoted() + " in row " + cell.row() + " is not yes or no");
        return reason.map(why -> "the column \"locked\" of --assets locks nothing, as " + why).stream();
    }

    private Optional<AssetColumn> column() {
        return situation.table().field(AssetMeaning.LOCKED);
    }

    private boolean isLimited() {
        return column().filter(column -> situation.limited().anyMatch(column::equals))
                .isPresent();
    }

    private Optional<Cell> oddCell() {
        return column().stream()
                .flatMap(column -> column.cells().stream())
                .filter(cell -> !cell.isGap()
                        && !YES.matcher(cell.text()).matches()
                        && !NO.matcher(cell.text()).matches())
                .findFirst();
    }
}
