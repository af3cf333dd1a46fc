package io.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A random portfolio problem on a factor model, with what users have: cash, nearly collinear assets, mixed units,
 * dependent rows, and a mix of rules. The first assets are decisions, and any others are held in any amount.
 */
final class RandomMarket {
    private static final int SECTORS = 3;

    final int size;

    private final Random random;
    private final int decisions;
    private final int places;
    private final double[][] loadings;
    private final double[] specific;

    /** The weight that one unit of each variable stands for. */
    private final double[] units;

    private final double[] benchmark;
    private final List<Consumer<Problem.Builder>> rules = new ArrayList<>();

    RandomMarket(long seed, int decisions, int places, int others) {
        this.decisions = decisions;
        this.places = places;
        random = new Random(seed * 104_729 + 7);
        size = decisions + others;
        units = random.nextBoolean()
                ? Fixtures.filled(size, 1)
                : random.doubles(size, -2, 2).map(e -> Math.pow(10, e)).toArray();
        loadings = new double[size][2 + random.nextInt(6)];
        specific = new double[size];
        drawRisks();
        double[] sizes = random.doubles(size, 0.2, 1.8).toArray();
        double total = Arrays.stream(sizes).sum();
        benchmark = inUnits(Arrays.stream(sizes).map(s -> s / total).toArray(), -1);
        drawObjective();
        drawValues(1.0 / (places + others));
        drawRows();
        drawTrading(others);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double[] inUnits(double[] values, int power) {
        return IntStream.range(0, size)
                .mapToDouble(i -> values[i] * Math.pow(units[i], power))
                .toArray();
    }

    private void drawRisks() {
        for (int i = 0; i < size; i++) {
            Arrays.setAll(
                    loadings[i], f -> f == 0 ? 0.16 + 0.05 * random.nextGaussian() : 0.08 * random.nextGaussian());
            specific[i] = random.nextDouble(0.01, 0.1);
        }
        if (chance(0.3)) {
            int cash = random.nextInt(size);
            Arrays.fill(loadings[cash], 0);
            specific[cash] = 0;
        }
        if (chance(0.3)) {
            specific[random.nextInt(size)] = 0;
        }
        if (chance(0.3)) {
            Arrays.setAll(loadings[1], f -> loadings[0][f] * (1 + 1e-7 * random.nextGaussian()));
            specific[0] = 1e-9;
            specific[1] = 1e-9;
        }
        for (int i = 0; i < size; i++) {
            double unit = units[i];
            loadings[i] = Arrays.stream(loadings[i]).map(b -> b * unit).toArray();
            specific[i] *= unit * unit;
        }
    }

    private void drawObjective() {
        double[] pull = SymmetricMatrix.factor(loadings, specific).times(benchmark);
        double[] means = inUnits(random.doubles(size, -0.05, 0).toArray(), 1);
        if (chance(0.6)) {
            double constant = IntStream.range(0, size)
                    .mapToDouble(i -> pull[i] * benchmark[i])
                    .sum();
            rules.add(b ->
                    b.plusLinear(Arrays.stream(pull).map(c -> -2 * c).toArray()).plusConstant(constant));
        } else if (chance(0.5)) {
            rules.add(b -> b.plusLinear(means));
        }
    }

    private void drawValues(double typical) {
        double[] lower = inUnits(Fixtures.filled(size, chance(0.3) ? -typical : 0), -1);
        double[] upper = inUnits(Fixtures.filled(size, chance(0.5) ? 1.6 * typical : 1), -1);
        double least = chance(0.4) ? 0.6 * typical : 0;
        double[] buyIn = inUnits(
                IntStream.range(0, size)
                        .mapToDouble(i -> i < decisions ? least : 0)
                        .toArray(),
                -1);
        double cost = chance(0.15) ? 0.01 * typical * typical : 0;
        int[] counted = IntStream.range(0, decisions).toArray();
        rules.add(b -> b.bounds(lower, upper)
                .buyIn(buyIn)
                .counting(counted)
                .maxNonzeros(places)
                .nonzeroCost(cost));
        for (int sector = chance(0.3) ? 0 : SECTORS; sector < SECTORS; sector++) {
            int own = sector;
            int[] members =
                    Arrays.stream(counted).filter(i -> i % SECTORS == own).toArray();
            int fewest = least > 0 && chance(0.5) ? places / (SECTORS + 1) : 0;
            rules.add(b -> b.countNonzeros("sector " + own, members, fewest, places / SECTORS + 1));
        }
    }

    /** The sectors' weights add up to the budget, and as equations they make the rows dependent. */
    private void drawRows() {
        rules.add(b -> b.row("budget", units, 1, 1));
        double band = chance(0.4) ? 0 : 0.02;
        for (int sector = chance(0.5) ? 0 : SECTORS; sector < SECTORS; sector++) {
            int own = sector;
            double[] row = IntStream.range(0, size)
                    .mapToDouble(i -> i % SECTORS == own ? units[i] : 0)
                    .toArray();
            rules.add(b -> b.row("band " + own, row, 1.0 / SECTORS - band, 1.0 / SECTORS + band));
        }
        if (chance(0.4)) {
            double[] means = inUnits(random.doubles(size, 0, 0.1).toArray(), 1);
            rules.add(b -> b.row("floor", means, 0.056, Double.POSITIVE_INFINITY));
        }
        if (chance(0.2)) {
            rules.add(b -> b.sizeRow("gross", units, 1.1));
        }
    }

    private void drawTrading(int others) {
        double[] current = inUnits(
                IntStream.range(0, size)
                        .mapToDouble(i -> i < places || i >= decisions ? 1.0 / (places + others) : 0)
                        .toArray(),
                -1);
        rules.add(b -> b.reference(current));
        if (chance(0.3)) {
            double turnover = random.nextDouble(0.3, 1.2);
            rules.add(b -> b.changeRow("turnover", new double[size], units, turnover));
        }
        if (chance(0.25)) {
            double[] costs = inUnits(Fixtures.filled(size, 0.01 / (places + others)), 1);
            rules.add(b -> b.changeCosts(costs));
        }
        if (others == 0 && chance(0.25)) {
            int trades = 2 + random.nextInt(places);
            rules.add(b -> b.countChanges("trades", trades));
        }
    }

    /** Adds least changes and fees for the decisions, and a range for what all trades cost. */
    RandomMarket withOrders() {
        double typical = 1.0 / (places + size - decisions);
        double[] ones =
                IntStream.range(0, size).mapToDouble(i -> i < decisions ? 1 : 0).toArray();
        double[] least = inUnits(times(ones, random.nextDouble(0.05, 0.4) * typical), -1);
        double[] fees = times(ones, chance(0.5) ? 0.003 * typical * typical : 0);
        double[] paid = times(ones, 0.3 * typical);
        double[] costs = inUnits(times(ones, chance(0.5) ? 0.3 : 0), 1);
        double most = random.nextDouble(0.6, 2) * typical;
        rules.add(b -> b.minChange(least).changeFees(fees).feeRow("most paid", new double[size], costs, paid, most));
        if (chance(0.5)) {
            rules.add(b -> b.feeRow("least paid", new double[size], times(costs, -1), times(paid, -1), -0.7 * most));
        }
        return this;
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    Problem inFactors() {
        return stated(SymmetricMatrix.factor(loadings, specific));
    }

    Problem dense() {
        SymmetricMatrix factors = SymmetricMatrix.factor(loadings, specific);
        double[][] entries = new double[size][size];
        for (int i = 0; i < size; i++) {
            int row = i;
            Arrays.setAll(entries[i], j -> factors.get(row, j));
        }
        return stated(SymmetricMatrix.dense(entries));
    }

    private Problem stated(SymmetricMatrix matrix) {
        Problem.Builder builder = Problem.minimize(matrix);
        rules.forEach(rule -> rule.accept(builder));
        return builder.build();
    }
}
