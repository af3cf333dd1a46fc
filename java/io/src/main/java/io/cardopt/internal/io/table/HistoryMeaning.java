package io.cardopt.internal.io.table;

import java.util.List;

/** What the columns of a history hold. Besides English, the keys have the Polish that Stooq serves, and German. */
public enum HistoryMeaning implements Meaning {
    DATE("date dates tradedate tradingdate pricedate asofdate datum fecha datetime timestamp dlycaldt mthcaldt"
            + " period week month quarter year"),

    /** What names an asset, in a history or in any table about assets. */
    IDENTIFIER("ticker symbol tic asset permno isin ric cusip sedol code stock security instrument name id variable"),
    ADJUSTED_CLOSE("adjclose adjustedclose closeadj closeadjusted adjusted adjprice adjustedprice"),
    CLOSE("close closelast closeprice closingprice pxlast zamkniecie schlusskurs schluss"),

    /** Some of these are tickers too, as "NAV" is, so they do not show a table of quotes. */
    PRICE("price last lastprice prc dlyprc mthprc kurs value"),
    NAV("nav netassetvalue navpershare fundnetassetval"),
    OPEN("open pxopen openprc otwarcie"),
    HIGH("high pxhigh askhi najwyzszy hoch"),
    LOW("low pxlow bidlo najnizszy tief"),
    VOLUME("volume vol pxvolume wolumen"),
    SHARES_OUTSTANDING("sharesoutstanding shrout eqyshout"),
    RETURN("return returns ret simplereturn totalreturn dailyreturn dlyret mthret"),
    LOG_RETURN("logreturn logret"),

    /** CRSP's return without dividends. */
    PRICE_RETURN("retx dlyretx mthretx");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> keys;

    HistoryMeaning(String keys) {
        this.keys = List.of(keys.split(" "));
    }

    @Override
    public List<String> keys() {
        return keys;
    }
}
