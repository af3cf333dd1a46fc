package io.cardopt.benchmarks.reference;

import io.cardopt.Method;
import io.cardopt.Options;

/** How far a solve goes. */
public enum Mode {
    ALM,
    SEARCH,
    PROOF;

    public Options.Builder options() {
        return Options.builder().method(this == ALM ? Method.ALM : Method.AUTO).proof(this == PROOF);
    }
}
