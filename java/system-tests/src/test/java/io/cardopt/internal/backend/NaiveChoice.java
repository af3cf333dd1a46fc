package io.cardopt.internal.backend;

import java.util.Arrays;

/** The definition of a soft choice. It minimises on each piece by trying every stretch between two kinks. */
final class NaiveChoice {
    private final ChoiceCase given;
    private final PieceTable table;
    private final int rows;

    /** A point of a piece: t followed by each f_j, and their slopes if nothing holds the point, or else zeros. */
    private record Response(double value, double[] amounts, double[] slopes) {}

    private NaiveChoice(ChoiceCase given) {
        this.given = given;
        table = given.table();
        rows = table.rowCount();
    }

    static ChoiceCase.Outputs of(ChoiceCase given, double temperature) {
        NaiveChoice naive = new NaiveChoice(given);
        ChoiceCase.Outputs out = ChoiceCase.Outputs.empty(given.table());
        double sum = 0;
        for (int i = 0; i < given.table().size(); i++) {
            sum += naive.add(i, temperature, out);
        }
        return out.withSum(sum);
    }

    private double add(int i, double temperature, ChoiceCase.Outputs out) {
        Response[] responses = new Response[table.from().length];
        Arrays.setAll(responses, s -> respond(i, s));
        double[] values = Arrays.stream(responses).mapToDouble(Response::value).toArray();
        double least = Arrays.stream(values).min().orElseThrow();
        double[] shares = new double[values.length];
        for (int s = 0; s < shares.length; s++) {
            if (temperature == 0) {
                shares[s] = values[s] == least && Arrays.stream(shares).sum() == 0 ? 1 : 0;
            } else if (values[s] - least <= SoftChoice.REACH * temperature) {
                shares[s] = Math.exp((least - values[s]) / temperature);
            }
        }
        double total = Arrays.stream(shares).sum();
        double[] means = new double[rows + 1];
        for (int s = 0; s < shares.length; s++) {
            shares[s] /= total;
            out.shares()[s][i] = shares[s];
            for (int a = 0; a <= rows; a++) {
                means[a] += shares[s] * responses[s].amounts()[a];
            }
        }
        out.means()[i] = means[0];
        double weight = second(i, responses, shares, means, temperature, 0, 0);
        boolean responds = weight * given.curvatures()[i] >= SoftChoice.NEGLIGIBLE;
        out.weights()[i] = responds ? weight : 0;
        for (int j = 0; j < rows; j++) {
            out.usages()[j] += means[j + 1];
            out.couplings()[j][i] = responds ? second(i, responses, shares, means, temperature, 0, j + 1) : 0;
            for (int l = 0; l <= j; l++) {
                out.corner()[j][l] += second(i, responses, shares, means, temperature, j + 1, l + 1);
            }
        }
        return least - temperature * Math.log(total);
    }

    private double second(
            int i, Response[] responses, double[] shares, double[] means, double temperature, int a, int b) {
        double sum = 0;
        for (int s = 0; s < shares.length; s++) {
            Response r = responses[s];
            sum += shares[s] * r.slopes()[a] * r.slopes()[b] / given.curvatures()[i];
            if (temperature > 0) {
                sum += shares[s] * (r.amounts()[a] - means[a]) * (r.amounts()[b] - means[b]) / temperature;
            }
        }
        return sum;
    }

    private Response respond(int i, int s) {
        Response best = new Response(Double.POSITIVE_INFINITY, new double[rows + 1], new double[rows + 1]);
        int kinks = table.kinks().length;
        for (int stretch = 0; stretch <= kinks && (given.allowed()[i] >> s & 1) != 0; stretch++) {
            double from = table.from()[s][i];
            double to = table.to()[s][i];
            from = stretch == 0 ? from : Math.max(from, table.kinks()[stretch - 1][i]);
            to = stretch == kinks ? to : Math.min(to, table.kinks()[stretch][i]);
            if (from <= to) {
                Response response = respondBetween(i, s, stretch, from, to);
                best = response.value() < best.value() ? response : best;
            }
        }
        return best;
    }

    private Response respondBetween(int i, int s, int stretch, double from, double to) {
        int kinked = table.kinkedRows().length;
        double[] slopes = new double[rows + 1];
        slopes[0] = 1;
        double slope = given.costs()[i] + slope(table.kinkCosts(), i, stretch);
        for (int j = 0; j < kinked; j++) {
            slopes[j + 1] = slope(table.kinkedRows()[j], i, stretch);
            slope += given.prices()[j] * slopes[j + 1];
        }
        double d = given.curvatures()[i];
        double t = Math.min(to, Math.max(from, -slope / d));
        double value = d * t * t / 2 + given.costs()[i] * t + table.costs()[s][i] + charge(table.kinkCosts(), i, t);
        double[] amounts = new double[rows + 1];
        amounts[0] = t;
        for (int j = 0; j < rows; j++) {
            amounts[j + 1] = j < kinked ? charge(table.kinkedRows()[j], i, t) : table.counts()[j - kinked][i] >> s & 1;
            value += given.prices()[j] * amounts[j + 1];
        }
        return new Response(value, amounts, from < t && t < to ? slopes : new double[rows + 1]);
    }

    private static double slope(double[][] weights, int i, int stretch) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += k < stretch ? weights[k][i] : -weights[k][i];
        }
        return sum;
    }

    private double charge(double[][] weights, int i, double t) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k][i] * (Math.abs(t - table.kinks()[k][i]) - Math.abs(table.kinks()[k][i]));
        }
        return sum;
    }
}
