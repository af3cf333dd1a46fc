package io.cardopt.learn;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A seeded table whose columns are nearly collinear in one of the ways in which people's are. */
record CollinearData(double[][] columns, double[] response) {
    static CollinearData of(Random random) {
        int rows = 15 + random.nextInt(60);
        List<double[]> columns = new ArrayList<>();
        double[] hidden = switch (random.nextInt(3)) {
            case 0 -> addPowers(random, rows, columns);
            case 1 -> addConversions(random, rows, columns);
            default -> addRoundedSum(random, rows, columns);
        };
        for (int extra = random.nextInt(4); extra > 0; extra--) {
            columns.add(measured(random, rows));
        }
        Collections.shuffle(columns, random);

        // In half the tables the response follows what only a combination of the columns shows.
        double[] response = Dense.scaled(random.nextBoolean() ? 3 : 0, standardized(hidden));
        columns.forEach(
                column -> Dense.add(random.nextBoolean() ? random.nextGaussian() : 0, standardized(column), response));
        double noise = Math.pow(10, -4 * Math.pow(random.nextDouble(), 3));
        return new CollinearData(
                columns.toArray(double[][]::new),
                column(rows, i -> rounded(50 + response[i] + noise * random.nextGaussian(), 10)));
    }

    private static double[] addPowers(Random random, int rows, List<double[]> columns) {
        int degree = 3 + random.nextInt(4);
        double middle = Math.rint(rows * Math.pow(10, 2 * random.nextDouble()));
        for (int power = 1; power <= degree; power++) {
            int exponent = power;
            columns.add(column(rows, i -> Math.pow(middle + i - Math.floorDiv(rows, 2), exponent)));
        }
        return column(rows, i -> Math.cos(degree * Math.PI * i / rows));
    }

    private static double[] addConversions(Random random, int rows, List<double[]> columns) {
        double[] error = new double[rows];
        for (int pairs = 1 + random.nextInt(2); pairs > 0; pairs--) {
            double[] own = measured(random, rows);
            double factor = new double[] {1 / 2.54, 1 / 0.45359237, -1 / 1.609344, 1 / 1.8}[random.nextInt(4)];
            int digits = 5 + random.nextInt(10);
            double[] other = column(rows, i -> rounded(own[i] * factor, digits));
            Arrays.setAll(error, i -> Math.fma(-factor, own[i], other[i]));
            columns.addAll(List.of(own, other));
        }
        return error;
    }

    private static double[] addRoundedSum(Random random, int rows, List<double[]> columns) {
        double[] sum = new double[rows];
        for (int parts = 2 + random.nextInt(3); parts > 0; parts--) {
            double[] part = column(rows, i -> 10 + 3 * random.nextGaussian());
            Dense.add(1, part, sum);
            columns.add(part);
        }
        int digits = 5 + random.nextInt(10);
        double level = random.nextBoolean() ? 0 : 100;
        double[] total = column(rows, i -> rounded(Math.abs(level - sum[i]), digits));
        columns.add(total);
        return column(rows, i -> total[i] - Math.abs(level - sum[i]));
    }

    private static double[] measured(Random random, int rows) {
        double unit = Math.pow(10, random.nextInt(7) - 3);
        return column(rows, i -> rounded(unit * (5 + random.nextGaussian()), 4));
    }

    private static double[] standardized(double[] values) {
        double[] centred = values.clone();
        Dense.center(centred);
        double squares = Dense.dot(centred, centred);
        return Dense.scaled(squares > 0 ? Math.sqrt(values.length / squares) : 0, centred);
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    private static double[] column(int rows, IntToDoubleFunction entry) {
        return IntStream.range(0, rows).mapToDouble(entry).toArray();
    }
}
