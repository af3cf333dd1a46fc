package io.cardopt.internal.io.table;

import java.util.List;

/** What the columns of a table about assets hold. The first key is the one that messages advise. */
public enum AssetMeaning implements Meaning {
    /** These name an asset, as a {@link HistoryMeaning#IDENTIFIER} does, but make no history a long one. */
    NAME("name names assets tickers symbols identifier assetid barrid tickersymbol issuerticker holdingticker"
            + " holding holdings holdingname securityname company companyname description"),
    MIN("min minweight minimum minimumweight minwt weightmin wmin lower lowerbound lowerlimit lb"),
    MAX("max maxweight maximum maximumweight maxwt weightmax wmax weightcap upper upperbound upperlimit ub"),
    BUY_IN("buyin buyinthreshold"),
    MEAN("mean means meanreturn meanreturns expectedreturn expectedreturns expreturn mu"),
    CURRENT("current currentweight currentweights currentwt"),
    COST("cost costs tradingcost transactioncost"),
    BUY_COST("buycost buycosts"),
    SELL_COST("sellcost sellcosts"),
    MIN_TRADE("mintrade minimumtrade"),
    TRADE_FEE("tradefee tradefees"),
    LOCKED("locked"),
    PRICE("price prices lastprice shareprice priceusd priceeur pricegbp pricechf pricejpy"),
    LOT("lot lotsize roundlot boardlot"),

    /** Funds head it "% of funds", "Percent of Assets" and the like. */
    WEIGHT("weight weights weighting wt wgt offund offunds ofassets ofnetassets netassets ofportfolio gewichtung"),
    MARKET_VALUE("marketvalue marktwert"),
    SHARES("shares sharesheld quantity"),

    /** Where a fund marks its lines of cash. */
    ASSET_CLASS("assetclass assettype securitytype type sector"),
    SPECIFIC("specific spec idiosyncratic idio residual resid specificvariance specvar specificrisk specrisk srisk"),
    VARIANCE("variance variances var squared sigma2 specificvariance specvar idiovar residvar"),
    VOLATILITY("volatility volatilities vol risk sd std stdev stddev deviation sigma specificrisk specrisk srisk"
            + " specificvolatility specificvol specvol idiovol residvol residualrisk ivol"),
    FACTOR("factor factors factorname factorid"),
    EXPOSURE("exposure exposures loading loadings beta"),
    COVARIANCE("covariance covariances cov covar varcovar"),
    CORRELATION("correlation correlations corr cor"),

    /** The day of a snapshot. */
    AS_OF("date datadate asof asofdate");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> keys;

    AssetMeaning(String keys) {
        this.keys = List.of(keys.split(" "));
    }

    @Override
    public List<String> keys() {
        return keys;
    }
}
