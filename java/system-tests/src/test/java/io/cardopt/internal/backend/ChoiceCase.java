package io.cardopt.internal.backend;

import java.util.Arrays;
import java.util.Random;

/** A seeded table of pieces, with all else that a choice needs. */
record ChoiceCase(PieceTable table, int[] allowed, double[] curvatures, double[] costs, double[] prices) {
    /** What a choice writes. Each row of the corner ends with its diagonal. */
    record Outputs(
            double sum,
            double[] means,
            double[] usages,
            double[] weights,
            double[][] couplings,
            double[][] corner,
            double[][] shares) {
        static Outputs empty(PieceTable table) {
            int n = table.size();
            int rows = table.rowCount();
            double[][] corner = new double[rows][];
            Arrays.setAll(corner, j -> new double[j + 1]);
            return new Outputs(
                    0,
                    new double[n],
                    new double[rows],
                    new double[n],
                    new double[rows][n],
                    corner,
                    new double[table.from().length][n]);
        }

        Outputs withSum(double newSum) {
            return new Outputs(newSum, means, usages, weights, couplings, corner, shares);
        }

        double[][] flat() {
            return Arrays.stream(new double[][][] {{{sum}, means, usages, weights}, couplings, corner, shares})
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        }
    }

    /** Pieces are points, intervals and half-lines. One that is not allowed has infinite ends, in any order. */
    static ChoiceCase random(int n, int pieces, int kinks, int kinkedRows, int counts) {
        Random random = new Random(n + 31L * pieces);
        PieceTable table = new PieceTable(
                new double[pieces][n],
                new double[pieces][n],
                new double[pieces][n],
                new double[kinks][n],
                new double[kinks][n],
                new double[kinkedRows][kinks][n],
                new int[counts][n]);
        int[] allowed = random.ints(n, 1, 1 << pieces).toArray();
        for (int i = 0; i < n; i++) {
            for (int s = 0; s < pieces; s++) {
                fillPiece(table, s, i, (allowed[i] >> s & 1) != 0, random);
            }
            double[] places = random.doubles(kinks, -1, 1).sorted().toArray();
            for (int k = 0; k < kinks; k++) {
                table.kinks()[k][i] = places[k];
                table.kinkCosts()[k][i] = random.nextBoolean() ? 0 : random.nextDouble(0.3);
                for (double[][] row : table.kinkedRows()) {
                    row[k][i] = random.nextDouble();
                }
            }
            for (int q = 0; q < counts; q++) {
                table.counts()[q][i] = counts < 3 || i % counts == q ? random.nextInt(1 << pieces) : 0;
            }
        }
        return new ChoiceCase(
                table,
                allowed,
                random.doubles(n, 0.5, 2).toArray(),
                random.doubles(n, -1.5, 1.5).toArray(),
                random.doubles(table.rowCount(), 0.05, 0.2).toArray());
    }

    private static void fillPiece(PieceTable table, int s, int i, boolean allowed, Random random) {
        double infinity = Double.POSITIVE_INFINITY;
        double from = random.nextDouble(-1, 0.5);
        int kind = random.nextInt(5);
        table.costs()[s][i] = random.nextDouble(0.2);
        if (allowed) {
            table.from()[s][i] = kind == 0 ? -infinity : from;
            table.to()[s][i] = kind == 1 ? infinity : kind == 2 ? from : from + random.nextDouble();
        } else {
            table.from()[s][i] = kind < 3 ? infinity : -infinity;
            table.to()[s][i] = kind % 2 == 0 ? infinity : -infinity;
        }
    }

    ChoiceCase with(double[] newCosts, double[] newPrices) {
        return new ChoiceCase(table, allowed, curvatures, newCosts, newPrices);
    }

    /** Makes another choice first, of which nothing may remain. */
    Outputs run(Backend backend, Team team, double temperature) {
        Outputs out = Outputs.empty(table);
        try (SoftChoice choice = backend.softChoice(table, team)) {
            choice.restrict(allowed, curvatures);
            choice.choose(curvatures, prices, 1, out.means(), out.usages());
            choice.secondDerivatives(out.weights(), out.couplings(), out.corner());
            double sum = choice.choose(costs, prices, temperature, out.means(), out.usages());
            choice.secondDerivatives(out.weights(), out.couplings(), out.corner());
            choice.shares(out.shares());
            return out.withSum(sum);
        }
    }
}
