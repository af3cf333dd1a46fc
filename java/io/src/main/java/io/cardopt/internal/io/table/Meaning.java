package io.cardopt.internal.io.table;

import java.util.List;

/** What a column holds, known by the words of its {@link Heading}. */
public interface Meaning {
    /** Returns the {@link Heading#key keys} that have this meaning. Of two in one header, the earlier is read. */
    List<String> keys();
}
