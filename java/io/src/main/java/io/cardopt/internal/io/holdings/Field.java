package io.cardopt.internal.io.holdings;

import io.cardopt.internal.io.table.Meaning;
import java.util.List;

/** What the columns of a list of holdings hold, as brokers head them. */
enum Field implements Meaning {
    SHARES("shares quantity qty qtyquantity sharesheld numberofshares sharecount noofshares units unitsheld"
            + " currentshares currentquantity anzahl st\u00fcck"),

    /** Shares at Interactive Brokers. With no price or value beside it, it may be anything. */
    POSITION("position"),
    VALUE("marketvalue mktval mktvalue mktvalmarketvalue currentvalue totalvalue positionvalue value values"
            + " marktwert"),
    PRICE("price lastprice shareprice closeprice markprice currentprice marketprice last close kurs"),

    /** Besides the headings that name an asset in any table. */
    NAME("investmentname fundname financialinstrument securitydescription product"),

    /** Not "Type", by which Fidelity tells a cash account from a margin account. */
    CLASS("assetclass assettype securitytype assetcategory sector"),
    SIDE("side longshort positiontype"),
    CURRENCY("currency currencyprimary ccy"),

    /** Whether a row is a whole position, or one of its tax lots. */
    DETAIL("datadiscriminator levelofdetail"),

    /** What only a table of transactions has. */
    TRADE("tradedate rundate settlementdate transactiontype transactiondate transcode action buysell");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> keys;

    Field(String keys) {
        this.keys = List.of(keys.split(" "));
    }

    @Override
    public List<String> keys() {
        return keys;
    }
}
