package io.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A small convex quadratic program with a count limit, drawn from a seed: singular or not, long only or with shorts,
 * with or without buy-ins, costs and extra rows, feasible or not. Half are drawn on a coarse grid, which makes ties and
 * degenerate vertices common.
 */
final class RandomProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    record Row(double[] coefficients, double lower, double upper) {}

    final int n;

    /** Q = BB', with a row of B for each variable. */
    final double[][] loadings;

    final double[] linear;
    private int specificColumns;
    final double[] lower;
    final double[] upper;
    final double[] buyIn;
    final boolean[] counted;
    final List<Row> rows = new ArrayList<>();
    final int limit;
    final double cost;
    final double constant;
    final boolean badlyScaled;

    private final long seed;
    private final Random random;
    private final boolean coarse;

    RandomProgram(long seed) {
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        coarse = random.nextBoolean();
        n = chance(0.3) ? 9 + random.nextInt(6) : 1 + random.nextInt(8);
        limit = n > 8 ? 1 + random.nextInt(chance(0.1) ? 3 : 2) : n > 6 ? 1 + random.nextInt(4) : random.nextInt(n + 2);
        loadings = drawLoadings();
        linear = chance(0.5) ? new double[n] : vector(n, -2, 2);
        constant = chance(0.2) ? draw(-1, 3) : 0;
        cost = chance(0.25) ? draw(0, 0.5) : 0;
        lower = new double[n];
        upper = new double[n];
        buyIn = new double[n];
        counted = new boolean[n];
        drawDomains();
        drawRows();
        badlyScaled = chance(0.4);
        if (n > 2 && !badlyScaled && chance(0.2)) {
            copyVariable(1, 2);
        }
    }

    /** Gives most variables a variance of their own: further columns of B here, and a diagonal for the solver. */
    RandomProgram withSpecificRisk() {
        specificColumns = n;
        for (int i = 0; i < n; i++) {
            int rank = loadings[i].length;
            loadings[i] = Arrays.copyOf(loadings[i], rank + n);
            loadings[i][rank + i] = chance(0.9) ? draw(0.2, 2) : 0;
        }
        return this;
    }

    private void copyVariable(int from, int to) {
        loadings[to] = loadings[from];
        counted[to] = counted[from];
        for (double[] values : List.of(linear, lower, upper, buyIn)) {
            values[to] = values[from];
        }
        rows.forEach(row -> row.coefficients[to] = row.coefficients[from]);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double draw(double from, double to) {
        double value = from + (to - from) * random.nextDouble();
        return coarse ? Math.rint(4 * value) / 4 + 0.0 : value;
    }

    private double[] vector(int size, double from, double to) {
        return IntStream.range(0, size).mapToDouble(i -> draw(from, to)).toArray();
    }

    private double[][] drawLoadings() {
        int rank = chance(0.4) ? random.nextInt(n) : n + random.nextInt(4);
        boolean dominantDiagonal = rank >= n && chance(0.5);
        boolean uneven = chance(0.2);
        double[][] b = new double[n][];
        for (int i = 0; i < n; i++) {
            double size = uneven ? Math.pow(2, random.nextInt(9) - 5) : 1;
            b[i] = Arrays.stream(vector(rank, -1, 1)).map(v -> v * size).toArray();
            if (dominantDiagonal) {
                b[i][i] += 4 * size;
            }
        }
        if (n > 1 && chance(0.15)) {
            b[n - 1] = b[0].clone();
        }
        if (chance(0.08)) {
            Arrays.fill(b[random.nextInt(n)], 0);
        }
        return b;
    }

    private void drawDomains() {
        boolean shorts = chance(0.4);
        boolean open = chance(0.35);
        boolean buyIns = chance(0.45);
        for (int i = 0; i < n; i++) {
            upper[i] = open && chance(0.8) ? INFINITY : draw(0.2, 1.2);
            lower[i] = !shorts || chance(0.3) ? 0 : open && chance(0.6) ? -INFINITY : -draw(0.2, 1);
            buyIn[i] = buyIns && chance(0.9) ? draw(0.05, 0.5) : 0;
            counted[i] = true;
            if (chance(0.02)) {
                lower[i] = Math.min(upper[i], draw(0.1, 0.3));
            } else if (lower[i] < 0 && chance(0.1)) {
                upper[i] = 0;
            }
        }
        counted[random.nextInt(n)] = chance(0.85);
    }

    private void drawRows() {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        if (chance(0.8)) {
            rows.add(new Row(ones, chance(0.75) ? 1 : -INFINITY, 1));
        }
        for (int extra = random.nextInt(3); extra > 0; extra--) {
            double[] coefficients = vector(n, -0.5, 1);
            double side = draw(-0.1, 0.6);
            rows.add(
                    switch (random.nextInt(5)) {
                        case 0 -> new Row(coefficients, side, side);
                        case 1 -> new Row(coefficients, side, side + draw(0.2, 0.5));
                        case 2 -> new Row(coefficients, -INFINITY, side);
                        default -> new Row(coefficients, side, INFINITY);
                    });
        }
        if (!rows.isEmpty() && chance(0.2)) {
            Row first = rows.get(0);
            rows.add(new Row(
                    Arrays.stream(first.coefficients).map(a -> -2 * a).toArray(), -2 * first.upper, -2 * first.lower));
        }
    }

    double entry(int i, int j) {
        return IntStream.range(0, loadings[i].length)
                .mapToDouble(f -> loadings[i][f] * loadings[j][f])
                .sum();
    }

    /** Returns the factor by which {@link #problem} multiplies the objective. */
    double objectiveUnit() {
        return badlyScaled ? Math.pow(10, new Random(seed).nextInt(17) - 8) : 1;
    }

    /** Returns the program for the solver. If it is badly scaled, every variable and row has a unit of its own. */
    Problem problem() {
        return builder().build();
    }

    Problem.Builder builder() {
        return builder(Problem::minimize);
    }

    /** Starts from another objective of the same matrix. */
    Problem.Builder builder(Function<SymmetricMatrix, Problem.Builder> objective) {
        Random units = new Random(seed + 1);
        double spread = badlyScaled ? 4 : 0;
        double[] unit =
                units.doubles(n, -1, 1).map(e -> Math.pow(10, spread * e)).toArray();
        double root = Math.sqrt(objectiveUnit());
        double[][] b = new double[n][];
        double[][] q = new double[n][n];
        double[] specific = new double[n];
        for (int i = 0; i < n; i++) {
            int row = i;
            b[i] = Arrays.stream(loadings[i]).map(v -> v * root / unit[row]).toArray();
            int rank = b[i].length - specificColumns;
            specific[i] = specificColumns == 0 ? 0 : b[i][rank + i] * b[i][rank + i];
            b[i] = Arrays.copyOf(b[i], rank);
            Arrays.setAll(q[i], j -> entry(row, j) * objectiveUnit() / (unit[row] * unit[j]));
        }
        Problem.Builder builder = objective
                .apply(
                        seed % 2 == 0 && specificColumns == 0
                                ? SymmetricMatrix.dense(q)
                                : SymmetricMatrix.factor(b, specific))
                .plusLinear(scaled(linear, objectiveUnit(), unit, -1))
                .plusConstant(constant * objectiveUnit())
                .bounds(scaled(lower, 1, unit, 1), scaled(upper, 1, unit, 1))
                .buyIn(scaled(buyIn, 1, unit, 1))
                .counting(IntStream.range(0, n).filter(i -> counted[i]).toArray())
                .maxNonzeros(limit)
                .nonzeroCost(cost * objectiveUnit());
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            double size = Math.pow(10, spread * units.nextDouble(-1, 1));
            builder.row("r" + r, scaled(row.coefficients, size, unit, -1), row.lower * size, row.upper * size);
        }
        return builder;
    }

    private double[] scaled(double[] values, double factor, double[] unit, int power) {
        return IntStream.range(0, n)
                .mapToDouble(i -> values[i] * factor * Math.pow(unit[i], power))
                .toArray();
    }

    /** Drops every constraint that a conflict does not name. */
    void keepOnly(Conflict conflict) {
        for (int r = rows.size() - 1; r >= 0; r--) {
            if (!conflict.rows().contains("r" + r)) {
                rows.remove(r);
            }
        }
        for (int i = 0; i < n; i++) {
            counted[i] &= conflict.includesCount();
            buyIn[i] = conflict.includesBuyIns() ? buyIn[i] : 0;
            lower[i] = conflict.includesLowerBounds() ? lower[i] : -INFINITY;
            upper[i] = conflict.includesUpperBounds() ? upper[i] : INFINITY;
        }
    }
}
