package io.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Random least changes, fees, sides, lots, costs in a budget and a row on large values, with what {@link RandomRules}
 * needs to enumerate them. All sizes are multiples of 1/1024, so that their sums are exact.
 */
final class RandomOrders {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final int n;
    private final double[] reference;
    private final Random random = new Random();
    private double[] least;
    private double[] fees;
    private double[] lots;
    private double[] paidCosts;
    private double[] paidFees;
    private double leastSpent = -NONE;
    private double mostSpent = NONE;
    private double threshold = NONE;
    private double mostLarge;
    private int mostPositive = Integer.MAX_VALUE;
    private int mostNegative = Integer.MAX_VALUE;

    /** States no rule. */
    RandomOrders(double[] reference) {
        this.reference = reference;
        n = reference.length;
        least = new double[n];
        fees = least;
        lots = least;
        paidCosts = least;
        paidFees = least;
    }

    /** Rounds the reference, and changes the program's bounds and budget where a rule needs that. */
    RandomOrders(long seed, RandomProgram program, double[] reference) {
        this(reference);
        random.setSeed(seed * 15_485_863 + 11);
        Arrays.setAll(reference, i -> Math.rint(1024 * reference[i]) / 1024);
        least = chance(0.4) ? each(i -> chance(0.9) ? draw(0.05, 0.4) : 0) : least;
        fees = chance(0.35) ? each(i -> draw(0, 0.3)) : fees;
        mostPositive = chance(0.25) ? random.nextInt(4) : mostPositive;
        mostNegative = chance(0.25) ? random.nextInt(3) : mostNegative;
        if (chance(0.3)) {
            threshold = draw(0.15, 0.5);
            mostLarge = draw(0, 1);
        }
        boolean hasLots = chance(0.35);
        boolean paysCosts = chance(0.35);
        for (int i = 0; i < n && (hasLots || paysCosts); i++) {
            program.lower[i] = Math.max(program.lower[i], -0.75);
            program.upper[i] = hasLots ? Math.min(program.upper[i], 1.25) : program.upper[i];
        }
        if (hasLots) {
            lots = each(i -> chance(0.85) ? draw(n > 4 ? 0.3 : n > 3 ? 0.2 : 0.08, 0.5) : 0);
            program.rows.replaceAll(row -> row.lower() < row.upper()
                    ? row
                    : new RandomProgram.Row(row.coefficients(), row.lower() - 0.25, row.upper()));
        }
        if (paysCosts) {
            program.rows.removeIf(row -> row.lower() > 0.9 || row.upper() < -0.9);
            paidCosts = chance(0.7) ? each(i -> draw(0, 0.2)) : paidCosts;
            paidFees = chance(0.6) ? each(i -> draw(0, 0.15)) : paidFees;
            least = each(i -> lots[i] > 0 ? least[i] : Math.max(least[i], paidFees[i]));
            mostSpent = 1;
            leastSpent = chance(0.2) ? -NONE : hasLots || chance(0.2) ? 0.75 : 1;
        }
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Half the values fall on a coarse grid, so that gaps meet bounds and kinks. */
    private double draw(double from, double to) {
        double grid = random.nextBoolean() ? 8 : 1024;
        return Math.max(Math.ceil(from * grid), Math.rint(grid * random.nextDouble(from, to))) / grid;
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, n).mapToDouble(value).toArray();
    }

    void addTo(Problem.Builder builder) {
        builder.minChange(least).changeFees(fees).lots(lots);
        if (Math.min(mostPositive, mostNegative) < Integer.MAX_VALUE) {
            builder.countPositives("longs", mostPositive).countNegatives("shorts", mostNegative);
        }
        if (threshold < NONE) {
            builder.largeRow("large", threshold, mostLarge);
        }
        if (mostSpent < NONE) {
            builder.feeRow("most spent", each(i -> 1), paidCosts, paidFees, mostSpent);
        }
        if (leastSpent > -NONE) {
            builder.feeRow(
                    "least spent", each(i -> -1), each(i -> -paidCosts[i]), each(i -> -paidFees[i]), -leastSpent);
        }
    }

    /** Returns the values at which some rule changes its form. */
    DoubleStream cuts(int i, double lower, double upper) {
        DoubleStream onLots = lots[i] == 0
                ? DoubleStream.empty()
                : IntStream.rangeClosed((int) (1024 * lower), (int) (1024 * upper))
                        .mapToDouble(units -> units / 1024.0)
                        .filter(value -> isOnLot(i, value));
        return DoubleStream.concat(
                onLots,
                DoubleStream.of(reference[i] - least[i], reference[i] + least[i], threshold)
                        .filter(Double::isFinite));
    }

    private boolean isOnLot(int i, double value) {
        long side = reference[i] < 0 ? -1 : 1;
        long held = side * Math.round(1024 * reference[i]);
        long units = side * Math.round(1024 * value);
        long lot = Math.round(1024 * lots[i]);
        return side * units == 1024 * value
                && ((units >= 0 && (units - held) % lot == 0) || (units <= held && units % lot == 0));
    }

    boolean isolates(int i, double value) {
        return lots[i] > 0 || (least[i] > 0 && Math.abs(value - reference[i]) == least[i]);
    }

    boolean allows(Enumeration.Held cell) {
        int i = cell.variable();
        boolean isPoint = cell.lower() == cell.upper();
        boolean isFar = cell.lower() >= reference[i] + least[i] || cell.upper() <= reference[i] - least[i];
        return (isFar || (isPoint && (cell.lower() == 0 || stays(cell))))
                && (lots[i] == 0 || (isPoint && isOnLot(i, cell.lower())));
    }

    private boolean stays(Enumeration.Held cell) {
        return cell.lower() == reference[cell.variable()] && cell.upper() == cell.lower();
    }

    boolean keepsCounts(List<Enumeration.Held> cells) {
        return cells.stream().filter(cell -> cell.upper() > 0).count() <= mostPositive
                && cells.stream().filter(cell -> cell.lower() < 0).count() <= mostNegative;
    }

    double fees(List<Enumeration.Held> cells) {
        return cells.stream()
                .mapToDouble(cell -> stays(cell) ? 0 : fees[cell.variable()])
                .sum();
    }

    /** Returns the rows as they are on these cells. */
    List<RandomProgram.Row> rows(List<Enumeration.Held> cells) {
        List<RandomProgram.Row> rows = new ArrayList<>();
        if (threshold < NONE) {
            rows.add(new RandomProgram.Row(each(i -> cells.get(i).upper() > threshold ? 1 : 0), -NONE, mostLarge));
        }
        if (mostSpent < NONE) {
            double[] slopes = each(i -> cells.get(i).lower() >= reference[i] ? paidCosts[i] : -paidCosts[i]);
            double fixed = Arrays.stream(each(i -> (stays(cells.get(i)) ? 0 : paidFees[i]) - slopes[i] * reference[i]))
                    .sum();
            rows.add(new RandomProgram.Row(each(i -> 1 + slopes[i]), leastSpent - fixed, mostSpent - fixed));
        }
        return rows;
    }
}
