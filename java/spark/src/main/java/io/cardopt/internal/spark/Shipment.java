package io.cardopt.internal.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.Solver;
import io.cardopt.internal.io.Input;
import io.cardopt.internal.io.InputReader;
import io.cardopt.internal.io.batch.AccountSolver;
import io.cardopt.internal.io.batch.ResultLine;
import io.cardopt.internal.io.history.HistoryOptions;
import io.cardopt.internal.io.holdings.Positions;
import io.cardopt.internal.io.mandate.AssetTable;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.mandate.Universe;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.Estimator;
import io.cardopt.portfolio.PortfolioProblem;
import io.cardopt.portfolio.RiskModel;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that the accounts of a run share, as the value of one broadcast. Spark keeps one such object an executor, so what
 * is prepared here is prepared once, and is dropped with the broadcast.
 */
@DefaultSerializer(JavaSerializer.class) // Kryo would pass over the risk model's serial proxy.
public final class Shipment implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(Shipment.class);

    /**
     * The data of a run.
     *
     * @param risk the model, whose last asset is the benchmark if the defaults name one
     * @param defaults the text of each flag of the mandate
     * @param benchmarkWeights a benchmark's holdings, or none
     * @param lastPrices those of the history
     * @param holdings those of an account that states none
     * @param assets the table of assets
     * @param mv the files of an instance that states rules of its own
     * @param notes what every result says of how the input was read
     */
    public record Contents(
            RiskModel risk,
            Map<Setting, List<String>> defaults,
            Map<String, Double> benchmarkWeights,
            Map<String, Double> lastPrices,
            @Nullable Positions holdings,
            @Nullable ShippedFiles assets,
            @Nullable ShippedFiles mv,
            List<String> notes)
            implements Serializable {}

    private record Prepared(Universe universe, Mandate defaults, UnaryOperator<String> restorePath) {
        /** An error may name the table, which was read from a copy. */
        ResultLine withDriversPath(ResultLine result) {
            String message = restorePath.apply(result.message());
            return message.equals(result.message()) ? result : ResultLine.error(result.id(), message);
        }
    }

    private final Contents contents;
    private final ShippedOptions options;
    private transient @Nullable Prepared prepared;

    private Shipment(Contents contents, Options options) {
        this.contents = contents;
        this.options = ShippedOptions.of(options);
    }

    /**
     * Sends a run's data to the executors. Whatever would fail on each of them is refused here, except a back end that
     * only they may have.
     *
     * @param options those of each solve, whose threads are also limited by the task's cores
     */
    public static Broadcast<Shipment> broadcast(SparkSession spark, Contents contents, Options options) {
        Shipment shipment = new Shipment(contents, options);
        Prepared trial = shipment.prepare();
        trial.universe.problem(trial.defaults.asDefaults());
        return JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(shipment);
    }

    /** Returns the function from an account and its place to its result, as {@link AccountSolver#solve} gives it. */
    BiFunction<String, String, ResultLine> solver(int cores, Cancellation cancellation) {
        Prepared shared = prepared();
        Options own = options.forTask(cores).cancellation(cancellation).build();
        Solver.create(own); // An executor without the back end fails its task, and not each account.
        AccountSolver solver = new AccountSolver(shared.universe, shared.defaults, own, contents.notes);
        return (account, place) -> shared.withDriversPath(solver.solve(account, place));
    }

    private synchronized Prepared prepared() {
        if (prepared == null) {
            prepared = prepare();
            LOG.info("Prepared a risk model of {} assets", contents.risk.size());
        }
        return prepared;
    }

    private Prepared prepare() {
        Mandate defaults = Mandate.of(contents.defaults);
        Input input = new Input(
                contents.risk,
                Optional.empty(),
                defaults.benchmark().isPresent(),
                rules(),
                contents.lastPrices,
                contents.notes);
        ShippedFiles.Read<AssetTable> table = contents.assets == null
                ? new ShippedFiles.Read<>(AssetTable.NONE, UnaryOperator.identity())
                : contents.assets.read(copy -> AssetTable.read(copy, new Notes()));
        return new Prepared(
                new Universe(input, table.value(), contents.benchmarkWeights, Optional.ofNullable(contents.holdings)),
                defaults,
                table.restorePath());
    }

    /** Only the rules are kept, so it does no harm to repair the matrix. */
    private UnaryOperator<PortfolioProblem> rules() {
        if (contents.mv == null) {
            return UnaryOperator.identity();
        }
        InputReader reader =
                new InputReader(HistoryOptions.DEFAULT, Estimator.sample(), true, contents.risk.periodsPerYear());
        return contents.mv.read(reader::mv).value().rules();
    }
}
