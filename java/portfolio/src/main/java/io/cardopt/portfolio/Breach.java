package io.cardopt.portfolio;

/** One way in which some weights break a rule. */
public final class Breach {
    private final String rule;
    private final String message;
    private final double excess;

    Breach(String rule, String message, double excess) {
        this.rule = rule;
        this.message = message;
        this.excess = excess;
    }

    /** Returns the rule in words, or as its limit was written. */
    public String rule() {
        return rule;
    }

    /** Returns what is wrong, for people to read: "AAPL is 0.20, above 0.15". */
    public String message() {
        return message;
    }

    /** Returns the positive amount by which the rule is missed, in its own unit. For whole shares that is a weight. */
    public double excess() {
        return excess;
    }

    @Override
    public String toString() {
        return rule + ": " + message;
    }
}
