package io.cardopt.internal.io.holdings;

/** The units in which a holding may be stated. */
public enum Measure {
    WEIGHT("current", "weights, as in {\"A\": 0.6, \"B\": 0.4}"),
    VALUE("values", "values, as in {\"A\": 6000, \"B\": 4000}"),
    SHARES("shares", "numbers of shares, as in {\"A\": 60, \"B\": 15}");

    private final String key;
    private final String example;

    Measure(String key, String example) {
        this.key = key;
        this.example = example;
    }

    /** Returns the key under which an account lists such holdings. */
    public String key() {
        return key;
    }

    public String example() {
        return example;
    }
}
