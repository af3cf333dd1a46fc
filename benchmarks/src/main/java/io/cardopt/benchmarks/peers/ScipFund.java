package io.cardopt.benchmarks.peers;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import io.cardopt.benchmarks.contest.IndexFund;
import io.cardopt.benchmarks.contest.IndexedMarket;
import io.cardopt.benchmarks.contest.Timing;
import io.cardopt.benchmarks.peers.FundPieces.Piece;
import io.cardopt.portfolio.Breach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fund that tracks its index or has a utility, in the form that suits SCIP best. Each piece of a weight has a binary
 * z and a value y, and with the benchmark b its specific term has the perspective form d (y - b z)^2 / z, in which
 * nothing cancels. That is the convex hull of the weight's rules. The factors' variance is a sum of squares in the
 * active exposures X'(x - b), whose rows are as sparse as X. The weights x are the first variables.
 */
public final class ScipFund {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The best known value is scaled to this, so that SCIP's absolute tolerances add up to little of it. */
    private static final double SCALED_OBJECTIVE = 10;

    /** By how much SCIP's tolerances may add up to break a rule. */
    private static final double TOLERANCE = 1e-5;

    private record Choice(int asset, Piece piece, int binary) {}

    private final ScipProgram program = new ScipProgram();
    private final List<Choice> choices = new ArrayList<>();
    private final IndexFund fund;
    private final IndexedMarket market;
    private final int n;

    /** Weights count in units of 1 / k, for the same reason. */
    private final double k;

    private final double scale;
    private final double aversion;
    private final double cost;
    private final double fee;
    private final double[] benchmark;
    private final double[] means;
    private final double[] current;
    private final double[] lots;

    private ScipFund(IndexFund fund) {
        this.fund = fund;
        market = fund.market();
        n = market.index().length;
        k = fund.number("--max-assets", fund.number("--max-longs", n));
        scale = SCALED_OBJECTIVE / fund.bestKnown();
        aversion = fund.number("--risk-aversion", 1);
        cost = fund.number("--cost", 0);
        fee = fund.number("--trade-fee", 0);
        benchmark = fund.isMaximized() ? new double[n] : market.index();
        means = fund.isMaximized() ? fund.numbers("mean") : new double[n];
        current = fund.hasCurrent() ? fund.numbers("current") : new double[n];
        double capital = fund.number("--capital", Double.NaN);
        lots = fund.flags().contains("--whole-shares")
                ? Arrays.stream(fund.numbers("price"))
                        .map(price -> price / capital)
                        .toArray()
                : new double[n];
        addWeights();
        addPieces();
        addSectors();
        addFactors();
    }

    /** Building the model is not timed. */
    public static Timing solve(IndexFund fund, double gap, int seconds) {
        return new ScipFund(fund).solve(gap, seconds);
    }

    /** No specific term of a tracker's optimum exceeds twice the best known value, which is a far smaller M than 1. */
    private double most(int i) {
        return fund.isMaximized()
                ? 1
                : Math.min(1, benchmark[i] + Math.sqrt(2 * fund.bestKnown() / market.specific()[i]));
    }

    private void addWeights() {
        double budget = fund.number("--budget", 1);
        MPConstraintProto.Builder total = program.addRow(k * (budget - fund.number("--max-cash", 0)), k * budget);
        for (int i = 0; i < n; i++) {
            add(total, program.addVariable(k * fund.number("--min-weight", 0), k * most(i), -scale * means[i] / k), 1);
        }
        for (int i = 0; i < n; i++) {
            if (lots[i] > 0) {
                int shares = program.addInteger(0, Math.floor(most(i) / lots[i]), 0);
                add(add(program.addRow(0, 0), i, -1), shares, k * lots[i]);
            }
        }
    }

    /** Each sum counts from its value with no asset held. */
    private void addPieces() {
        MPConstraintProto.Builder assets = limit("--max-assets", 1, 0);
        MPConstraintProto.Builder longs = limit("--max-longs", 1, 0);
        MPConstraintProto.Builder shorts = limit("--max-shorts", 1, 0);
        MPConstraintProto.Builder gross = limit("--max-gross", k, 0);
        MPConstraintProto.Builder turnover =
                limit("--max-turnover", k, Arrays.stream(current).sum());
        for (int i = 0; i < n; i++) {
            List<Piece> pieces = FundPieces.of(fund, current[i], lots[i], most(i));
            // A weight with one piece and no cost is its own value, which SCIP is not allowed to find out by
            // aggregation.
            boolean isSplit = pieces.size() != 1 || cost > 0;
            MPConstraintProto.Builder weight = add(program.addRow(0, 0), i, isSplit ? -1 : 0);
            MPConstraintProto.Builder atMostOne = program.addRow(-INFINITY, 1);
            program.addConstant(scale * ownTerms(i, 0));
            for (Piece piece : pieces) {
                double sign = piece.to() > 0 ? 1 : -1;
                double side = piece.from() >= current[i] ? 1 : -1;
                double fixed = piece.isPoint() ? ownTerms(i, piece.from()) : fee - cost * side * current[i];
                int z = program.addInteger(0, 1, scale * (fixed - ownTerms(i, 0)));
                int y = isSplit ? addValue(piece, side) : i;
                tie(i, piece, y, z);
                choices.add(new Choice(i, piece, z));
                List.of(atMostOne, assets, sign > 0 ? longs : shorts).forEach(count -> add(count, z, 1));
                add(weight, y, isSplit ? 1 : 0);
                add(gross, y, sign);
                add(add(turnover, y, side), z, -k * (side + 1) * current[i]);
            }
        }
    }

    /** SCIP's presolving drops a row that has no limit. */
    private MPConstraintProto.Builder limit(String flag, double unit, double atZero) {
        return program.addRow(-INFINITY, unit * (fund.number(flag, INFINITY) - atZero));
    }

    private int addValue(Piece piece, double side) {
        double slope = piece.isPoint() ? 0 : scale * cost * side / k;
        return program.addVariable(k * Math.min(0, piece.from()), k * Math.max(0, piece.to()), slope);
    }

    /** Keeps a value on its piece or at zero, and charges its specific term. */
    private void tie(int i, Piece piece, int y, int z) {
        add(add(program.addRow(0, INFINITY), y, 1), z, -k * piece.from());
        add(add(program.addRow(-INFINITY, 0), y, 1), z, -k * piece.to());
        if (!piece.isPoint()) {
            int active = program.addVariable(-INFINITY, INFINITY, 0);
            add(add(add(program.addRow(0, 0), active, 1), y, -1), z, k * benchmark[i]);
            program.addPerspective(active, z, scale * aversion * market.specific()[i] / k / k);
        }
    }

    /** Returns an asset's specific term and its costs at a weight. */
    private double ownTerms(int i, double weight) {
        return aversion * market.specific()[i] * Math.pow(weight - benchmark[i], 2) + costs(i, weight);
    }

    private double costs(int i, double weight) {
        return cost * Math.abs(weight - current[i]) + (weight == current[i] ? 0 : fee);
    }

    private static MPConstraintProto.Builder add(MPConstraintProto.Builder row, int variable, double coefficient) {
        return coefficient == 0 ? row : row.addVarIndex(variable).addCoefficient(coefficient);
    }

    private void addSectors() {
        List<String> sectors = Double.isFinite(fund.band()) ? fund.column("sector") : List.of();
        for (String sector : sectors.stream().distinct().toList()) {
            double[] members = sectors.stream()
                    .mapToDouble(own -> own.equals(sector) ? 1 : 0)
                    .toArray();
            double ofIndex = dot(members, market.index());
            program.addRow(0, members, k * (ofIndex - fund.band()), k * (ofIndex + fund.band()));
        }
    }

    private void addFactors() {
        double[][] covariance = market.factorCovariance();
        int[] active = IntStream.range(0, covariance.length)
                .map(f -> program.addVariable(-INFINITY, INFINITY, 0))
                .toArray();
        double[][] scaled = new double[covariance.length][];
        for (int f = 0; f < covariance.length; f++) {
            int factor = f;
            double[] column = Arrays.stream(market.exposures())
                    .mapToDouble(row -> row[factor])
                    .toArray();
            double ofBenchmark = k * dot(column, benchmark);
            add(program.addRow(0, column, ofBenchmark, ofBenchmark), active[f], -1);
            scaled[f] = Arrays.stream(covariance[f])
                    .map(c -> scale * aversion * c / k / k)
                    .toArray();
        }
        program.addSquares(active[0], scaled);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private Timing solve(double gap, int seconds) {
        // With aggregation in presolving, the bound stalls at that of a model without the factors.
        ScipProgram.Solved solved =
                program.solve(gap, seconds, "presolving/donotaggr = TRUE", "presolving/donotmultaggr = TRUE");
        MPSolutionResponse response = solved.response();
        double loss = response.getVariableValueCount() == 0 ? Double.NaN : loss(weights(response));
        double floor = fund.isMaximized() ? -INFINITY : 0;
        double bound = response.hasBestObjectiveBound()
                ? Math.max(floor, response.getBestObjectiveBound() / scale)
                : Double.NaN;
        // SCIP's first point for a utility holds nothing, and is worth zero.
        double reached = (loss - bound) / Math.abs(loss == 0 ? bound : loss);
        return new Timing(solved.seconds(), solved.proven(), fund.isMaximized() ? -loss : loss, reached, Double.NaN);
    }

    /** Puts each weight exactly on its piece and its shares, and has the library check the other rules. */
    private double[] weights(MPSolutionResponse response) {
        double[] x = new double[n];
        for (Choice choice : choices) {
            if (response.getVariableValue(choice.binary) > 0.5) {
                int i = choice.asset;
                double value = response.getVariableValue(i) / k;
                value = lots[i] > 0 ? lots[i] * Math.rint(value / lots[i]) : value;
                x[i] = Math.max(choice.piece.from(), Math.min(choice.piece.to(), value));
            }
        }
        for (Breach breach : fund.problem().assess(x).breaches()) {
            if (breach.excess() > TOLERANCE) {
                throw new IllegalStateException("SCIP's portfolio breaks a rule: " + breach.message());
            }
        }
        return x;
    }

    private double loss(double[] x) {
        double costs = IntStream.range(0, n).mapToDouble(i -> costs(i, x[i])).sum();
        return aversion * market.variance(x, benchmark) - dot(means, x) + costs;
    }
}
