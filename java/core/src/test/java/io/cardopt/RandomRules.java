package io.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A small random program with absolute values and further counts, and its optimum by enumeration: each variable is zero,
 * at its reference, or in an interval between its kinks, on which every rule is linear.
 */
final class RandomRules {
    private record Kinked(double[] coefficients, double[] weights, boolean ofChanges, double upper) {}

    private record Count(int[] members, int fewest, int most) {}

    private final RandomProgram program;
    private final Random random;
    private final int n;
    private final double[] reference;
    private final double[] costs;
    private final List<Kinked> kinked = new ArrayList<>();
    private final List<Count> counts = new ArrayList<>();
    private final int maxChanges;
    private RandomOrders orders;
    private ToDoubleBiFunction<RandomProgram, List<Enumeration.Held>> solver = Enumeration::optimum;

    /** Also draws the rules on orders. */
    static RandomRules withOrders(long seed) {
        RandomRules rules = new RandomRules(seed);
        rules.orders = new RandomOrders(seed, rules.program, rules.reference);
        // With all the rules at once, most programs would be infeasible.
        rules.kinked.removeIf(row -> rules.chance(0.4));
        rules.counts.removeIf(count -> rules.chance(0.6));
        return rules;
    }

    RandomRules(long seed) {
        random = new Random(seed * 7919 + 1);
        RandomProgram drawn;
        do {
            drawn = new RandomProgram(random.nextLong());
        } while (drawn.n < 2 || drawn.n > 5 || drawn.badlyScaled || drawn.limit == 0 || !Enumeration.isFeasible(drawn));
        program = random.nextBoolean() ? drawn.withSpecificRisk() : drawn;
        n = program.n;
        reference = IntStream.range(0, n)
                .mapToDouble(i -> chance(0.4) ? 0 : draw(program.lower[i] < 0 || chance(0.1) ? -0.5 : 0, 0.7))
                .toArray();
        costs = chance(0.4) ? weights(0.8) : new double[n];
        orders = new RandomOrders(reference);
        maxChanges = chance(0.4) ? random.nextInt(n + 2) : -1;
        if (chance(0.4)) {
            kinked.add(new Kinked(chance(0.3) ? weights(1) : new double[n], weights(1.5), true, draw(0, 2)));
        }
        if (chance(0.3)) {
            kinked.add(new Kinked(new double[n], weights(1.5), false, draw(0.3, 1.8)));
        }
        for (int group = random.nextInt(3); group > 0; group--) {
            int[] members = IntStream.range(0, n).filter(i -> chance(0.6)).toArray();
            boolean mayHaveFloor = Arrays.stream(members).allMatch(i -> program.buyIn[i] > 0);
            int fewest = mayHaveFloor ? random.nextInt(3) : 0;
            counts.add(new Count(members, fewest, fewest + random.nextInt(3)));
        }
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Half the values fall on a coarse grid, so that kinks meet bounds and buy-ins. */
    private double draw(double from, double to) {
        double value = random.nextDouble(from, to);
        return random.nextBoolean() ? Math.rint(4 * value) / 4 + 0.0 : value;
    }

    private double[] weights(double most) {
        return IntStream.range(0, n).mapToDouble(i -> draw(0, most)).toArray();
    }

    Problem problem() {
        return problem(Problem::minimize);
    }

    Problem problem(Function<SymmetricMatrix, Problem.Builder> objective) {
        Problem.Builder builder =
                program.builder(objective).reference(reference).changeCosts(costs);
        for (Kinked row : kinked) {
            if (row.ofChanges) {
                builder.changeRow("change", row.coefficients, row.weights, row.upper);
            } else {
                builder.sizeRow("size", row.weights, row.upper);
            }
        }
        counts.forEach(count -> builder.countNonzeros("group", count.members, count.fewest, count.most));
        orders.addTo(builder);
        return (maxChanges < 0 ? builder : builder.countChanges("changes", maxChanges)).build();
    }

    double optimum() {
        return optimum(Enumeration::optimum);
    }

    /** Takes the solver of a program with each nonzero in a cell. */
    double optimum(ToDoubleBiFunction<RandomProgram, List<Enumeration.Held>> onCells) {
        solver = onCells;
        return best(new ArrayList<>());
    }

    private double best(List<Enumeration.Held> chosen) {
        if (chosen.size() == n) {
            return keepsCounts(chosen) ? solve(chosen) : Double.POSITIVE_INFINITY;
        }
        double best = Double.POSITIVE_INFINITY;
        for (Enumeration.Held cell : cells(chosen.size())) {
            chosen.add(cell);
            best = Math.min(best, best(chosen));
            chosen.remove(chosen.size() - 1);
        }
        return best;
    }

    private List<Enumeration.Held> cells(int i) {
        double lower = program.lower[i];
        double upper = program.upper[i];
        double buyIn = program.buyIn[i];
        double[] cuts = DoubleStream.concat(
                        DoubleStream.of(lower, upper, 0, reference[i], buyIn, 0 - buyIn), orders.cuts(i, lower, upper))
                .map(cut -> cut + 0.0)
                .filter(cut -> lower <= cut && cut <= upper)
                .sorted()
                .distinct()
                .toArray();
        List<Enumeration.Held> cells = new ArrayList<>();
        for (int c = 0; c < cuts.length; c++) {
            boolean isolated = Math.abs(cuts[c]) == buyIn || lower == upper || orders.isolates(i, cuts[c]);
            if (cuts[c] == 0 || ((cuts[c] == reference[i] || isolated) && Math.abs(cuts[c]) >= buyIn)) {
                cells.add(new Enumeration.Held(i, cuts[c], cuts[c]));
            }
            if (c > 0 && (cuts[c - 1] >= buyIn || cuts[c] <= -buyIn)) {
                cells.add(new Enumeration.Held(i, cuts[c - 1], cuts[c]));
            }
        }
        cells.removeIf(cell -> !orders.allows(cell));
        return cells;
    }

    private static boolean isAt(Enumeration.Held cell, double value) {
        return cell.lower() == value && cell.upper() == value;
    }

    private long counted(List<Enumeration.Held> cells) {
        return cells.stream()
                .filter(cell -> program.counted[cell.variable()] && !isAt(cell, 0))
                .count();
    }

    private boolean keepsCounts(List<Enumeration.Held> cells) {
        long changes = cells.stream()
                .filter(cell -> !isAt(cell, reference[cell.variable()]))
                .count();
        return counted(cells) <= program.limit
                && orders.keepsCounts(cells)
                && (maxChanges < 0 || changes <= maxChanges)
                && counts.stream().allMatch(count -> {
                    long held = Arrays.stream(count.members)
                            .filter(i -> !isAt(cells.get(i), 0))
                            .count();
                    return count.fewest <= held && held <= count.most;
                });
    }

    /** Lends the program the linear form of each kink on these cells, and has it solved. */
    private double solve(List<Enumeration.Held> cells) {
        double[] linear = program.linear.clone();
        int rows = program.rows.size();
        double constant = linearize(cells, costs, reference, program.linear);
        for (Kinked row : kinked) {
            double[] coefficients = row.coefficients.clone();
            double offset = linearize(cells, row.weights, row.ofChanges ? reference : new double[n], coefficients);
            program.rows.add(new RandomProgram.Row(coefficients, Double.NEGATIVE_INFINITY, row.upper - offset));
        }
        program.rows.addAll(orders.rows(cells));
        double value = solver.applyAsDouble(
                program, cells.stream().filter(cell -> !isAt(cell, 0)).toList());
        System.arraycopy(linear, 0, program.linear, 0, n);
        program.rows.subList(rows, program.rows.size()).clear();
        return value + orders.fees(cells) + constant + program.constant + program.cost * counted(cells);
    }

    /** Adds the slopes of the weighted distances from the kinks, and returns their constant. */
    private double linearize(List<Enumeration.Held> cells, double[] weights, double[] kinks, double[] slopes) {
        double constant = 0;
        for (int i = 0; i < n; i++) {
            double slope = cells.get(i).lower() >= kinks[i] ? weights[i] : -weights[i];
            slopes[i] += slope;
            constant -= slope * kinks[i];
        }
        return constant;
    }
}
