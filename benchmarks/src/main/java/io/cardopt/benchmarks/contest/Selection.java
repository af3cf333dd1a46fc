package io.cardopt.benchmarks.contest;

import java.util.List;
import java.util.stream.Stream;

/** The tables and the cases that a command line names. If it names no table, or no case, that means all. */
record Selection(List<String> tables, List<String> cases) {
    /** A word is a table, a case, or else a part of the names of cases. */
    static Selection of(String[] words, List<String> tables, List<String> cases) {
        List<String> someTables = Stream.of(words).filter(tables::contains).toList();
        List<String> someCases = Stream.of(words)
                .filter(word -> !tables.contains(word))
                .flatMap(word -> matches(word, tables, cases).stream())
                .toList();
        return new Selection(someTables.isEmpty() ? tables : someTables, someCases.isEmpty() ? cases : someCases);
    }

    private static List<String> matches(String word, List<String> tables, List<String> cases) {
        List<String> found = cases.contains(word)
                ? List.of(word)
                : cases.stream().filter(name -> name.contains(word)).toList();
        if (found.isEmpty()) {
            throw new IllegalArgumentException("\"" + word + "\" is none of "
                    + Stream.concat(tables.stream(), cases.stream()).toList());
        }
        return found;
    }

    /** Returns those of a table's cases that are to be run. */
    List<String> rows(String table, List<String> all) {
        return tables.contains(table) ? all.stream().filter(cases::contains).toList() : List.of();
    }
}
