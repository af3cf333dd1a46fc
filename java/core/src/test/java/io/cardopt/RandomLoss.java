package io.cardopt;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * A seeded problem on a piecewise linear loss, and its optimum from ojAlgo with one row a scenario on every support.
 */
final class RandomLoss {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    enum Kind {
        CVAR,
        CDAR,
        MAX_DRAWDOWN,
        MAD
    }

    /** What stands for an infinite bound in the oracle, which tells a ray by the size of its answer. */
    private static final double FAR = 1e4;

    private final int size;
    private final int most;
    private final Kind kind;
    private final double confidence;
    private final double[][] returns;
    private final double[] units;
    private final double[] centre;
    private final double[] linear;
    private final double lower;
    private final double upper;
    private final double buyIn;

    /** If it is finite, the loss is limited to it and the objective is linear. */
    private final double limit;

    RandomLoss(long seed, int size, int most, int scenarios) {
        Random random = new Random(seed * 7919 + size);
        this.size = size;
        this.most = most;
        kind = Kind.values()[(int) (seed % Kind.values().length)];
        confidence = new double[] {0.5, 0.8, 0.9, 0.99}[random.nextInt(4)];
        returns = returns(random, scenarios);
        boolean mixesUnits = random.nextInt(3) == 0;
        units = IntStream.range(0, size)
                .mapToDouble(i -> mixesUnits ? Math.pow(10, random.nextInt(7) - 3) : 1)
                .toArray();
        centre = Fixtures.filled(size, random.nextInt(4) == 0 ? 1.0 / size : 0);
        int range = random.nextInt(5);
        lower = range == 0 ? Double.NEGATIVE_INFINITY : range == 1 ? -0.3 : 0;
        upper = range == 2 ? 1.5 / most : Double.POSITIVE_INFINITY;
        buyIn = range == 3 ? 0.6 / most : 0;
        boolean isLimited = random.nextInt(4) == 0;
        linear = Fixtures.gaussians(size, random);
        Arrays.setAll(linear, i -> isLimited || seed % 3 == 0 ? 0.1 * linear[i] : 0);
        limit = isLimited
                ? (0.5 + random.nextDouble()) * loss(returns, centre).value(Fixtures.filled(size, 1.0 / size)) + 0.3
                : Double.POSITIVE_INFINITY;
    }

    /** In percent, and perhaps with ties, repeated scenarios, cash, and two assets that are all but the same. */
    private double[][] returns(Random random, int scenarios) {
        double step = random.nextInt(3) == 0 ? 1 : 1e-6;
        boolean repeats = random.nextInt(3) == 0;
        boolean hasCash = random.nextInt(6) == 0;
        double likeness = random.nextInt(3) == 0 ? 1e-5 * random.nextInt(2) : 1;
        double[][] table = new double[scenarios][size];
        for (int t = 0; t < scenarios; t++) {
            double market = random.nextGaussian();
            double[] row = table[t];
            Arrays.setAll(row, i -> step * Math.rint((0.1 + market + 1.5 * random.nextGaussian()) / step));
            row[1] = row[0] + likeness * (row[1] - row[0]);
            row[size - 1] = hasCash ? 0 : row[size - 1];
            table[t] = repeats && t > 0 && random.nextBoolean() ? table[random.nextInt(t)] : row;
        }
        return table;
    }

    private Loss loss(double[][] table, double[] origin) {
        Scenarios scenarios = Scenarios.of(table);
        Loss loss = switch (kind) {
            case CVAR -> Loss.conditionalValueAtRisk(scenarios, confidence);
            case CDAR -> Loss.conditionalDrawdownAtRisk(scenarios, confidence);
            case MAX_DRAWDOWN -> Loss.maxDrawdown(scenarios);
            case MAD -> Loss.meanAbsoluteDeviation(scenarios);
        };
        return loss.from(origin);
    }

    /** Each variable is a weight divided by its unit. */
    Problem problem() {
        Loss loss = loss(Arrays.stream(returns).map(this::times).toArray(double[][]::new), over(centre));
        Problem.Builder builder = Double.isFinite(limit)
                ? Problem.minimize(times(linear)).limitLoss("risk", loss, limit)
                : Problem.minimizeLoss(loss).plusLinear(times(linear));
        return builder.bounds(over(Fixtures.filled(size, lower)), over(Fixtures.filled(size, upper)))
                .buyIn(over(Fixtures.filled(size, buyIn)))
                .row("budget", units, 1, 1)
                .maxNonzeros(most)
                .build();
    }

    private double[] times(double[] values) {
        return IntStream.range(0, size).mapToDouble(i -> values[i] * units[i]).toArray();
    }

    private double[] over(double[] values) {
        return IntStream.range(0, size).mapToDouble(i -> values[i] / units[i]).toArray();
    }

    /** Returns positive infinity if nothing is feasible, and NaN if the best weights are too far out to judge. */
    double optimum() {
        return IntStream.range(1, 1 << size)
                .filter(support -> buyIn > 0 ? Integer.bitCount(support) <= most : Integer.bitCount(support) == most)
                .mapToDouble(this::optimumOn)
                .min()
                .orElseThrow();
    }

    private double optimumOn(int support) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int i = 0; i < size; i++) {
            boolean isHeld = (support >> i & 1) != 0;
            model.addVariable()
                    .lower(!isHeld ? 0 : buyIn > 0 ? buyIn : Math.max(lower, -FAR))
                    .upper(isHeld ? Math.min(upper, FAR) : 0)
                    .weight(linear[i]);
        }
        row(model, Fixtures.filled(size, 1)).level(1);
        if (Double.isFinite(limit)) {
            measure(model).upper(limit);
        } else {
            measure(model).weight(1);
        }
        Optimisation.Result result = model.minimise();
        if (!result.getState().isFeasible()) {
            return Double.POSITIVE_INFINITY;
        }
        boolean isFarOut = IntStream.range(0, size).anyMatch(i -> Math.abs(result.doubleValue(i)) > FAR / 100);
        return isFarOut ? Double.NaN : result.getValue();
    }

    private Expression measure(ExpressionsBasedModel model) {
        Expression sum = model.addExpression();
        Variable threshold =
                model.addVariable().lower(kind == Kind.MAD ? 0 : -FAR).upper(kind == Kind.MAD ? 0 : FAR);
        sum.set(threshold, 1);
        double tail = kind == Kind.MAX_DRAWDOWN ? 1 : (1 - confidence) * returns.length;
        Variable drawdown = null;
        for (double[] outcome : kind == Kind.MAD ? centred() : returns) {
            Variable excess = model.addVariable().lower(0);
            sum.set(excess, kind == Kind.MAD ? 2.0 / returns.length : 1 / tail);
            Expression covers = row(model, outcome).lower(Fixtures.dot(outcome, centre));
            if (kind == Kind.CDAR || kind == Kind.MAX_DRAWDOWN) {
                if (drawdown != null) {
                    covers.set(drawdown, -1);
                }
                drawdown = model.addVariable().lower(0);
                covers.set(drawdown, 1);
                covers = model.addExpression().lower(0).set(drawdown, -1);
            }
            covers.set(excess, 1).set(threshold, 1);
        }
        return sum;
    }

    private double[][] centred() {
        double[] means = IntStream.range(0, size)
                .mapToDouble(i -> Arrays.stream(returns)
                        .mapToDouble(row -> row[i])
                        .average()
                        .orElseThrow())
                .toArray();
        return Arrays.stream(returns)
                .map(row -> IntStream.range(0, size)
                        .mapToDouble(i -> row[i] - means[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    private Expression row(ExpressionsBasedModel model, double[] coefficients) {
        Expression row = model.addExpression();
        IntStream.range(0, size).forEach(i -> row.set(i, coefficients[i]));
        return row;
    }

    @Override
    public String toString() {
        return kind + " at " + confidence + " of " + returns.length + " scenarios, from " + lower + " to " + upper
                + ", buy-in " + buyIn + ", limit " + limit + ", units " + Arrays.toString(units);
    }
}
