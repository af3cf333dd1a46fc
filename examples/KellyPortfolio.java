import io.cardopt.Problem;
import io.cardopt.Result;
import io.cardopt.SmoothFunction;
import io.cardopt.Solver;
import java.util.Arrays;

/**
 * The growth-optimal (Kelly) portfolio of at most two assets: the highest mean log of the wealth. Its negative is
 * convex, and the budget bounds every weight, so the optimum is proven.
 */
public class KellyPortfolio {
    /** Four equally likely years, of cash and of three invented bets. */
    private static final double[][] RETURNS = {
        {0, 1.0, 0.3, -0.5},
        {0, 1.0, -0.3, 0.4},
        {0, -0.5, 0.2, -0.4},
        {0, -0.5, -0.4, 0.3}
    };

    public static void main(String[] args) {
        SmoothFunction loss = SmoothFunction.of(
                x -> -Arrays.stream(RETURNS).mapToDouble(year -> Math.log(wealth(year, x))).average().orElseThrow(),
                (x, gradient) -> {
                    for (double[] year : RETURNS) {
                        double wealth = wealth(year, x);
                        Arrays.setAll(gradient, i -> gradient[i] - year[i] / wealth / RETURNS.length);
                    }
                });

        Problem problem = Problem.minimizeConvex(4, loss)
                .bounds(0, 1)
                .row("budget", new double[] {1, 1, 1, 1}, 1, 1)
                .maxNonzeros(2)
                .build();
        Result result = Solver.create().solve(problem);

        System.out.printf("%s, grows by %.4f a year%n", result.status(), -result.objective());
        for (int i : result.support()) {
            System.out.printf("asset %d: %.3f%n", i, result.x()[i]);
        }
    }

    private static double wealth(double[] returns, double[] x) {
        double wealth = 1;
        for (int i = 0; i < x.length; i++) {
            wealth += returns[i] * x[i];
        }
        return wealth;
    }
}
