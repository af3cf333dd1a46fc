package io.cardopt.spark;

import io.cardopt.Options;
import io.cardopt.internal.io.mandate.AssetTable;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.spark.Accounts;
import io.cardopt.internal.spark.Shipment;
import io.cardopt.internal.spark.ShippedFiles;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Solves a Dataset of accounts against one risk model, which is broadcast once and prepared once an executor.
 *
 * <pre>{@code
 * try (SparkBatch batch = SparkBatch.builder(risk).withDefault("max-assets", "20").broadcast(spark)) {
 *     batch.solve(accounts).write().parquet("results");
 * }
 * }</pre>
 */
public final class SparkBatch implements AutoCloseable {
    private final Broadcast<Shipment> shipment;
    private final AtomicBoolean closed = new AtomicBoolean();

    private SparkBatch(Broadcast<Shipment> shipment) {
        this.shipment = shipment;
    }

    /** Returns a builder with no default rules and the default options. */
    public static Builder builder(RiskModel risk) {
        return new Builder(Objects.requireNonNull(risk, "risk"));
    }

    /**
     * Returns a row for each account, in any order, with a column for each field of a result of {@code cardopt batch}.
     * An account that is wrong, or repeats an id, gets the status "error" and stops no other. Like any Dataset it is computed by each
     * action, so write or persist it before it is used twice.
     *
     * @param accounts a column {@code id}, and others named like the keys of {@code cardopt batch}, with "-" or "_".
     *     {@code current}, {@code shares} and {@code values} are maps or structs, and {@code exclude}, {@code locked} and
     *     {@code limit} are arrays. A null is absent.
     * @throws IllegalArgumentException if there is no column {@code id}
     * @throws IllegalStateException if this batch is closed
     */
    public Dataset<Row> solve(Dataset<?> accounts) {
        if (closed.get()) {
            throw new IllegalStateException("the batch is closed");
        }
        return Accounts.of(accounts).solve(shipment).typed();
    }

    /** Frees the risk model on every executor. Results can no longer be computed after it. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            shipment.destroy();
        }
    }

    /** Collects what all accounts share, and refuses a bad value at once. */
    public static final class Builder {
        private final RiskModel risk;
        private final Map<Setting, List<String>> defaults = new EnumMap<>(Setting.class);
        private Map<String, Double> benchmarkWeights = Map.of();
        private Options options = Options.defaults();
        private @Nullable ShippedFiles assets;
        private List<String> notes = List.of();

        private Builder(RiskModel risk) {
            this.risk = risk;
        }

        /**
         * Sets a rule or a part of the objective, as the flag of this name does. An account's own value replaces it,
         * except that each "limit", "exclude" and "locked" adds to the others. A "benchmark" is the model's last asset.
         */
        public Builder withDefault(String key, String value) {
            Mandate.DEFAULT.with(key, value);
            Setting setting = Setting.named(key).orElseThrow();
            String last = risk.names().get(risk.size() - 1);
            if (setting == Setting.BENCHMARK && !value.equals(last)) {
                throw new IllegalArgumentException(
                        "the benchmark must be the risk model's last asset, \"" + last + "\", not \"" + value + '"');
            }
            List<String> earlier = setting.isRepeatable() ? defaults.getOrDefault(setting, List.of()) : List.of();
            defaults.put(
                    setting, Stream.concat(earlier.stream(), Stream.of(value)).toList());
            return this;
        }

        /**
         * Sets a benchmark's holdings, for the objective "tracking" and for active limits, as the flag {@code
         * --benchmark-weights} does. They are taken as they are, and must name assets of the risk model.
         */
        public Builder benchmarkWeights(Map<String, Double> weights) {
            if (weights.isEmpty()) {
                throw new IllegalArgumentException("benchmarkWeights is empty, but must hold an asset");
            }
            benchmarkWeights = Map.copyOf(weights);
            return this;
        }

        /** Reads a table of assets from the driver's disk, as the flag {@code --assets} does. */
        public Builder assets(Path table) {
            ShippedFiles copy = ShippedFiles.of(table);
            Notes found = new Notes();
            AssetTable.read(table, found);
            assets = copy;
            notes = found.lines();
            return this;
        }

        /**
         * Sets the options of each solve, with no listener and no cancellation. Their threads do not count: a solve has
         * as many as its task has cores, {@code spark.task.cpus}.
         */
        public Builder options(Options value) {
            options = Objects.requireNonNull(value, "options");
            return this;
        }

        /**
         * Broadcasts the risk model and returns the batch.
         *
         * @throws IllegalArgumentException if the defaults, the table or the options suit no account
         */
        public SparkBatch broadcast(SparkSession spark) {
            if (!benchmarkWeights.isEmpty() && defaults.containsKey(Setting.BENCHMARK)) {
                throw new IllegalArgumentException("give one benchmark, not a \"benchmark\" and benchmarkWeights");
            }
            Shipment.Contents contents = new Shipment.Contents(
                    risk, Map.copyOf(defaults), benchmarkWeights, Map.of(), null, assets, null, notes);
            Options everyCore = options.toBuilder().threads(Integer.MAX_VALUE).build();
            return new SparkBatch(Shipment.broadcast(spark, contents, everyCore));
        }
    }
}
