package io.cardopt;

import java.util.Properties;
import java.util.function.Supplier;

/** Sends small programs down the routes of large ones, so that they can be compared with enumeration. */
enum Forced {
    NOTHING(false, false, false),
    WORKING_SETS(false, true, false),
    PRICES(true, false, false),
    PRICES_ON_WORKING_SETS(true, true, false),
    PRICES_IN_THE_TREE(true, false, true);

    private final boolean prices;
    private final boolean workingSets;
    private final boolean noCore;

    Forced(boolean prices, boolean workingSets, boolean noCore) {
        this.prices = prices;
        this.workingSets = workingSets;
        this.noCore = noCore;
    }

    <T> T during(Supplier<T> work) {
        Properties settings = new Properties();
        settings.setProperty("cardopt.internal.prices", String.valueOf(prices));
        if (workingSets) {
            settings.setProperty("cardopt.internal.workingSet", "2");
        }
        if (noCore) {
            settings.setProperty("cardopt.internal.coreSize", "-1");
        }
        System.getProperties().putAll(settings);
        try {
            return work.get();
        } finally {
            settings.stringPropertyNames().forEach(System::clearProperty);
        }
    }
}
