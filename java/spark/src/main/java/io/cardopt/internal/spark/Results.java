package io.cardopt.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;

import io.cardopt.internal.io.batch.ResultLine;
import io.cardopt.internal.io.report.AccountId;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** The results of a run, each as JSON with what a summary needs. */
public final class Results {
    /** A column for each field of the JSON. Users store these, so none may change. */
    private static final StructType SCHEMA = StructType.fromDDL("""
            format_version INT, id STRING, status STRING, message STRING,
            objective DOUBLE, bound DOUBLE, gap DOUBLE, weights MAP<STRING, DOUBLE>,
            method STRING, backend STRING, fallback STRING, seconds DOUBLE,
            certificate STRUCT<feasibility: DOUBLE, stationarity: DOUBLE, nonzeros: INT>,
            objective_kind STRING, unit STRING, periods_per_year DOUBLE,
            variance DOUBLE, volatility DOUBLE, mean_return DOUBLE, tracking_error DOUBLE, sharpe_ratio DOUBLE,
            trades MAP<STRING, DOUBLE>, turnover DOUBLE, cost DOUBLE,
            binding_rules ARRAY<STRUCT<rule: STRING, price: DOUBLE>>, notes ARRAY<STRING>,
            realized_tracking_error DOUBLE,
            shares MAP<STRING, DOUBLE>, cash DOUBLE, capital DOUBLE, cash_value DOUBLE,
            scenario_risk STRUCT<unit: STRING, scenarios: INT, confidence: DOUBLE, active: BOOLEAN,
                historical_var: DOUBLE, historical_cvar: DOUBLE, mad: DOUBLE, semivariance: DOUBLE,
                cdar: DOUBLE, max_drawdown: DOUBLE>
            """);

    static final StructType RAW = StructType.fromDDL(
            "json STRING, id STRING, status STRING, message STRING, found BOOLEAN, file INT, line BIGINT");

    private final Dataset<Row> raw;

    Results(Dataset<Row> raw) {
        this.raw = raw;
    }

    static Row row(Account account, ResultLine result) {
        AccountId id = result.id();
        return RowFactory.create(
                result.json().stripTrailing(),
                id == null ? null : id.text(),
                result.status(),
                result.message(),
                result.hasPortfolio(),
                account.file(),
                account.line());
    }

    /** Returns the results with a column for each field. */
    public Dataset<Row> typed() {
        return raw.select(from_json(col("json"), SCHEMA).as("result")).select("result.*");
    }

    Dataset<Row> raw() {
        return raw;
    }
}
