package io.cardopt.portfolio;

import io.cardopt.SymmetricMatrix;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Five assets and some rules with seeded values, kept as plain numbers beside the problem that states them. */
final class RandomMandate {
    static final int N = 5;
    static final List<String> NAMES = List.of("A", "B", "C", "D", "E");
    static final double INFINITY = Double.POSITIVE_INFINITY;

    enum Rule {
        MAX_ASSETS,
        MIN_ASSETS,
        BUY_IN,
        SHORTS,
        OWN_BOUNDS,
        GROSS,
        RETURN_FLOOR,
        GROUP_WEIGHT,
        GROUP_COUNT,
        GROUP_FLOOR,
        EXPOSURE,
        TURNOVER,
        COSTS,
        TRADES
    }

    final Set<Rule> rules;
    final Random random;
    final double[][] covariance = new double[N][N];
    final double[] mean;
    final double[] beta;
    final double[] current = new double[N];
    final int[] sector = {0, 0, 0, 1, 1};
    final double[] lower = new double[N];
    final double[] upper = new double[N];
    double[] costs = new double[N];
    double buyIn;
    int minAssets;
    int maxAssets = N;
    int maxTrades = N;
    int fewestInSector;
    int mostInSector = N;
    double maxGross = INFINITY;
    double maxTurnover = INFINITY;
    double minReturn = -INFINITY;
    double maxFirstSector = INFINITY;
    double minBeta = -INFINITY;
    PortfolioProblem problem;

    RandomMandate(long seed, Set<Rule> rules) {
        this(seed, rules, null);
    }

    /** With scenarios the covariance is theirs. */
    RandomMandate(long seed, Set<Rule> rules, @Nullable RandomScenarios scenarios) {
        this.rules = rules;
        random = new Random(seed * 7919 + 13);
        double[][] loadings = new double[N][];
        Arrays.setAll(loadings, i -> new double[] {draw(0.05, 0.3), draw(-0.2, 0.2)});
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                covariance[i][j] = loadings[i][0] * loadings[j][0] + loadings[i][1] * loadings[j][1];
            }
        }
        double[] specific = random.doubles(N, 0.005, 0.05).toArray();
        IntStream.range(0, N).forEach(i -> covariance[i][i] += specific[i]);
        mean = random.doubles(N, 0.01, 0.15).toArray();
        beta = random.doubles(N, 0.6, 1.4).toArray();
        IntStream.range(0, 4).forEach(quarter -> current[random.nextInt(N)] += 0.25);
        Arrays.fill(upper, INFINITY);
        RiskModel risk = seed % 2 == 0
                ? RiskModel.factor(loadings, new double[][] {{1, 0}, {0, 1}}, specific)
                : RiskModel.of(SymmetricMatrix.dense(covariance));
        if (scenarios != null) {
            risk = scenarios.model();
            Arrays.setAll(covariance, i -> Cells.vector(j -> scenarios.covariance(i, j)));
        }
        problem = PortfolioProblem.of(risk.withMean(mean).withNames(NAMES))
                .current(byName(i -> current[i]))
                .groups("sector", byName(i -> "S" + sector[i]))
                .exposures("beta", byName(i -> beta[i]));
        rules.forEach(this::add);
    }

    static Set<Rule> mix(long seed) {
        Random random = new Random(seed * 104_729 + 7);
        Set<Rule> rules = EnumSet.allOf(Rule.class);
        rules.removeIf(rule -> random.nextDouble() > 0.3);
        return rules;
    }

    static <T> Map<String, T> byName(IntFunction<T> value) {
        return IntStream.range(0, N).boxed().collect(Collectors.toMap(NAMES::get, value::apply));
    }

    double draw(double from, double to) {
        return random.nextDouble(from, to);
    }

    private void add(Rule rule) {
        problem = switch (rule) {
            case MAX_ASSETS -> {
                maxAssets = 2 + random.nextInt(3);
                yield problem.maxAssets(maxAssets);
            }
            case MIN_ASSETS -> {
                minAssets = 3 + random.nextInt(3);
                yield withBuyIn().minAssets(minAssets);
            }
            case BUY_IN -> withBuyIn();
            case SHORTS -> withShorts();
            case OWN_BOUNDS -> {
                lower[random.nextInt(N)] = draw(0.02, 0.15);
                Arrays.setAll(upper, i -> draw(0.3, 0.8));
                yield problem.minWeight(lower).maxWeight(upper);
            }
            case GROSS -> {
                maxGross = draw(1, 1.3);
                yield withShorts().maxGross(maxGross);
            }
            case RETURN_FLOOR -> {
                minReturn = draw(0.05, 0.11);
                yield problem.minReturn(minReturn);
            }
            case GROUP_WEIGHT -> {
                maxFirstSector = draw(0.2, 0.6);
                yield problem.limit("sector=S0:weight<=" + maxFirstSector);
            }
            case GROUP_COUNT -> {
                mostInSector = 1 + random.nextInt(2);
                yield problem.limit("sector=*:count<=" + mostInSector);
            }
            case GROUP_FLOOR -> {
                fewestInSector = 1 + random.nextInt(2);
                yield withBuyIn().limit("sector=*:count>=" + fewestInSector);
            }
            case EXPOSURE -> {
                minBeta = draw(0.9, 1.1);
                yield problem.limit("beta>=" + minBeta);
            }
            case TURNOVER -> {
                maxTurnover = draw(0.1, 1);
                yield problem.maxTurnover(maxTurnover);
            }
            case COSTS -> {
                costs = random.doubles(N, 0, 0.02).toArray();
                yield problem.tradingCost(costs);
            }
            case TRADES -> {
                maxTrades = 2 + random.nextInt(3);
                yield problem.maxTrades(maxTrades);
            }
        };
    }

    private PortfolioProblem withBuyIn() {
        buyIn = draw(0.05, 0.22);
        return problem.buyIn(buyIn);
    }

    private PortfolioProblem withShorts() {
        Arrays.fill(lower, -draw(0.1, 0.5));
        return problem.minWeight(lower);
    }

    /** Returns whether weights keep the counts, taken exactly. */
    boolean keepsCounts(double[] x) {
        long held = Arrays.stream(x).filter(weight -> weight != 0).count();
        return minAssets <= held
                && held <= maxAssets
                && IntStream.range(0, N).filter(i -> x[i] != current[i]).count() <= maxTrades
                && IntStream.of(0, 1)
                        .mapToLong(s -> IntStream.range(0, N)
                                .filter(i -> sector[i] == s && x[i] != 0)
                                .count())
                        .allMatch(count -> fewestInSector <= count && count <= mostInSector);
    }

    /** Returns the largest amount by which weights break any other rule but the budget. */
    double violation(double[] x) {
        double worst = 0;
        for (int i = 0; i < N; i++) {
            worst = Math.max(worst, Math.max(lower[i] - x[i], x[i] - upper[i]));
            worst = Math.max(worst, x[i] == 0 ? 0 : buyIn - Math.abs(x[i]));
        }
        double[] excesses = {
            worst,
            Arrays.stream(x).map(Math::abs).sum() - maxGross,
            IntStream.range(0, N).mapToDouble(i -> Math.abs(x[i] - current[i])).sum() - maxTurnover,
            minReturn - dot(mean, x),
            x[0] + x[1] + x[2] - maxFirstSector,
            minBeta - dot(beta, x)
        };
        return Arrays.stream(excesses).max().orElseThrow();
    }

    double variance(double[] x) {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            sum += x[i] * dot(covariance[i], x);
        }
        return Math.max(0, sum);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < N; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
