package io.cardopt.internal.io.table;

import java.util.List;

/** What the columns of a history hold. Besides English, the keys have the Polish that Stooq serves, and German. */
public enum HistoryMeaning implements Meaning {
    DATE("date dates tradedate tradingdate pricedate asofdate datum fecha datetime timestamp dlycaldt mthcaldt caldt"
            + " period week month quarter year"),

    /** What names an asset, in a history or in any table about assets. */
    IDENTIFIER(
            "ticker symbol tic asset permno isin ric code stock security instrument name id variable cusip ncusip sedol"),

    /** CRSP's number for a security, which outlasts its tickers. */
    PERMNO("permno lpermno"),
    TICKER("ticker symbol tic tsymbol tradingsymbol"),
    ADJUSTED_CLOSE("adjclose adjustedclose closeadj closeadjusted adjusted adjprice adjustedprice"
            + " totreturnindexgrossdvds totreturnindexnetdvds"),
    CLOSE("close closelast closeprice closingprice pxlast zamkniecie schlusskurs schluss"),

    /** Some of these are tickers too, so they do not show a table of quotes. */
    PRICE("price last lastprice"),
    CRSP_PRICE("prc dlyprc mthprc altprc"),
    NAV("nav netassetvalue navpershare navperunit fundnetassetval"),
    VALUE("kurs value"),
    OPEN("open pxopen openprc otwarcie"),
    HIGH("high pxhigh askhi najwyzszy hoch"),
    LOW("low pxlow bidlo najnizszy tief"),
    QUOTE("pxbid pxask pxmid bidprice askprice midprice vwap"),
    VOLUME("volume vol pxvolume wolumen volumen totalvolume tradingvolume sharestraded openinterest turnover umsatz"),
    SHARES_OUTSTANDING("sharesoutstanding outstandingshares sharesout sharecount numberofshares shares unitsoutstanding"
            + " units shrout eqyshout"),
    MARKET_VALUE("marketcap mktcap curmktcap marketcapitalization marketcapitalisation totalnetassets netassets"
            + " totalassets fundtotalassets fundsize assetsundermanagement aum tna"),
    CHANGE("change chg dailychange navchange premiumdiscount"),
    DISTRIBUTION("dividend dividends exdividends dividendamount distribution distributions capitalgains stocksplits"),

    /** What CRSP's prices are divided by to adjust them for splits. */
    SPLIT_FACTOR("cfacpr dlycumfacpr mthcumfacpr"),
    RETURN("return returns ret simplereturn totalreturn dailyreturn dlyret mthret daytodaytotreturngrossdvds"),
    LOG_RETURN("logreturn logret logreturns"),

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
