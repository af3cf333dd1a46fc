package io.cardopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Quadratics with a near copy of a variable, against every support in 80 digits on the numbers as they were given. */
class NearlySingularTest {
    private static final int PROGRAMS = Integer.getInteger("cardopt.programs", 120);
    private static final MathContext DIGITS = new MathContext(80);
    private static final int N = 6;
    private static final int ROWS = 12;

    private enum Form {
        SQUARES,
        FACTORS,
        ENTRIES
    }

    private enum Rule {
        FREE,
        NONNEGATIVE,
        BUDGET
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void noStatusIsFalse(Form form) {
        int proven = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Random random = new Random(seed * 7919L);
            Rule rule = Rule.values()[seed % 3];
            double[][] columns = new double[N + 1][];
            Arrays.setAll(columns, j -> Fixtures.gaussians(ROWS, random));
            double[] own = columns[1].clone();
            double share = Math.pow(10, -2 - 11 * random.nextDouble());
            double sign = rule == Rule.NONNEGATIVE ? -1 : 1;
            Arrays.setAll(columns[1], t -> sign * columns[0][t] + share * own[t]);
            double follows = random.nextInt(3);
            Arrays.setAll(columns[N], t -> columns[N][t] + follows * own[t] + columns[2][t]);
            int k = 2 + random.nextInt(N - 1);

            Result result = Fixtures.solve(problem(form, rule, columns, k), Method.AUTO);
            double best = enumerate(exact(form, columns), form == Form.ENTRIES ? Math.ulp(1.0) / 2 : 0, rule, k);
            String name = rule + " " + seed + ", share " + share + ": " + result + ", enumeration " + best;
            assertThat(result.status()).as(name).isIn(Status.OPTIMAL, Status.LOCAL);
            assertThat(result.bound().orElse(best)).as(name).isLessThanOrEqualTo(best + 1e-8);
            if (result.status() == Status.OPTIMAL) {
                assertThat(result.objective()).as(name).isCloseTo(best, within(1e-4 * Math.abs(best)));
                proven++;
            }
            assertThat(share < 1e-4 || result.status() == Status.OPTIMAL)
                    .as(name)
                    .isTrue();
        }
        System.out.println(form + ": " + proven + " of " + PROGRAMS + " proven");
    }

    @Test
    void squaresNeedTheirColumns() {
        SymmetricMatrix dense = SymmetricMatrix.dense(new double[][] {{1}});
        SymmetricMatrix factors = SymmetricMatrix.factor(new double[][] {{1, 2}}, new double[1]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimizeSquares(dense, new double[1]))
                .withMessageContaining("factor form");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Problem.minimizeSquares(factors, new double[3]))
                .withMessageContaining("target");
    }

    /** (x - 1)^2 + (2x - 7)^2 + 3x^2 + 2x + 5 is least at x = 7/4. */
    @Test
    void squaresTakeARidgeALinearTermAndAConstant() {
        SymmetricMatrix column = SymmetricMatrix.factor(new double[][] {{1, 2}}, new double[] {3});
        Problem problem = Problem.minimizeSquares(column, new double[] {1, 7})
                .plusLinear(new double[] {2})
                .plusConstant(5)
                .build();
        for (Method method : new Method[] {Method.AUTO, Method.ALM}) {
            Result result = Fixtures.solve(problem, method);
            assertThat(result.x()[0]).isCloseTo(1.75, within(1e-9));
            assertThat(result.objective()).isCloseTo(30.5, within(1e-9));
        }
    }

    /** The last column is the target. */
    private static Problem problem(Form form, Rule rule, double[][] columns, int k) {
        SymmetricMatrix factors = SymmetricMatrix.factor(Arrays.copyOf(columns, N), new double[N]);
        Problem.Builder problem;
        if (form == Form.SQUARES) {
            problem = Problem.minimizeSquares(factors, columns[N]);
        } else {
            double[][] entries = new double[N][N];
            IntStream.range(0, N).forEach(i -> Arrays.setAll(entries[i], j -> Fixtures.dot(columns[i], columns[j])));
            problem = Problem.minimize(form == Form.FACTORS ? factors : SymmetricMatrix.dense(entries))
                    .plusLinear(IntStream.range(0, N)
                            .mapToDouble(i -> -2 * Fixtures.dot(columns[i], columns[N]))
                            .toArray())
                    .plusConstant(Fixtures.dot(columns[N], columns[N]));
        }
        if (rule == Rule.BUDGET) {
            problem.row("budget", Fixtures.filled(N, 1), 1, 1);
        }
        return problem.bounds(rule == Rule.NONNEGATIVE ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .maxNonzeros(k)
                .build();
    }

    /** Returns the products of all columns, rounded where the form rounds them. */
    private static BigDecimal[][] exact(Form form, double[][] columns) {
        BigDecimal[][] products = new BigDecimal[N + 1][N + 1];
        for (int i = 0; i <= N; i++) {
            for (int j = 0; j <= N; j++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int t = 0; t < ROWS; t++) {
                    sum = sum.add(new BigDecimal(columns[i][t]).multiply(new BigDecimal(columns[j][t])));
                }
                boolean isRounded = form == Form.ENTRIES || (form == Form.FACTORS && Math.max(i, j) == N);
                products[i][j] = isRounded ? new BigDecimal(Fixtures.dot(columns[i], columns[j])) : sum;
            }
        }
        return products;
    }

    private static double enumerate(BigDecimal[][] products, double resolution, Rule rule, int k) {
        return IntStream.range(1, 1 << N)
                .filter(mask -> Integer.bitCount(mask) <= k)
                .mapToDouble(mask -> minimum(
                        products,
                        resolution,
                        rule,
                        IntStream.range(0, N).filter(i -> (mask >> i & 1) != 0).toArray()))
                .min()
                .orElseThrow();
    }

    /** Under the budget the first variable is 1 less the others. A pivot below the rounding of its entry is no pivot. */
    private static double minimum(BigDecimal[][] products, double resolution, Rule rule, int[] support) {
        BigDecimal[][] m = new BigDecimal[N + 1][N + 1];
        int first = support[0];
        for (int i = 0; i <= N; i++) {
            for (int j = 0; j <= N; j++) {
                BigDecimal shift =
                        products[first][first].subtract(products[i][first]).subtract(products[first][j]);
                m[i][j] = rule == Rule.BUDGET ? products[i][j].add(shift) : products[i][j];
            }
        }
        for (int pivot : Arrays.copyOfRange(support, rule == Rule.BUDGET ? 1 : 0, support.length)) {
            BigDecimal divisor = m[pivot][pivot];
            if (divisor.doubleValue() <= resolution * products[pivot][pivot].doubleValue()) {
                return Double.POSITIVE_INFINITY;
            }
            Arrays.setAll(m[pivot], j -> m[pivot][j].divide(divisor, DIGITS));
            for (int i = 0; i <= N; i++) {
                BigDecimal factor = i == pivot ? BigDecimal.ZERO : m[i][pivot];
                BigDecimal[] row = m[i];
                Arrays.setAll(row, j -> row[j].subtract(factor.multiply(m[pivot][j]), DIGITS));
            }
        }
        boolean isAllowed = rule != Rule.NONNEGATIVE || Arrays.stream(support).allMatch(i -> m[i][N].signum() >= 0);
        return isAllowed ? m[N][N].doubleValue() : Double.POSITIVE_INFINITY;
    }
}
