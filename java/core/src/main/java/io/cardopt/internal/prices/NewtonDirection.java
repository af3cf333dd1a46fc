package io.cardopt.internal.prices;

import io.cardopt.internal.backend.BorderedFactor;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import java.util.Arrays;

/**
 * Maximises the dual function's quadratic model, with its kinks at the prices' zeros kept exact. The factors' prices are
 * eliminated, and an active-set method finds the signs of the few others. Damping in the manner of Levenberg and
 * Marquardt covers dependent rows, and rows that no moving variable touches.
 */
final class NewtonDirection implements AutoCloseable {
    /** The least damping, relative to a row's own curvature. */
    private static final double RIDGE = 1e-12;

    private static final double[] NO_ROWS = {};

    final double[][] hessian;
    final double[] gradient;
    final double[] step;

    private final DualFunction dual;
    private final Run run;
    private final int rank;
    private final int count;

    /** What is left of the model in the prices of the rows and counts. */
    private final double[][] schur;

    private final BorderedFactor factor;
    private final double[] next;

    /** The rows that have a price, and the sign of each row's: 0 if it has none. */
    private final int[] active;

    private final int[] signs;
    private final double[] work;
    private int activeCount;

    NewtonDirection(DualFunction dual, Run run) {
        this.dual = dual;
        this.run = run;
        rank = dual.rank;
        count = dual.size - rank;
        hessian = new double[dual.size][];
        Arrays.setAll(hessian, a -> new double[a + 1]);
        gradient = new double[dual.size];
        step = new double[dual.size];
        schur = new double[count][count];
        next = new double[count];
        active = new int[count];
        signs = new int[count];
        work = new double[count];
        factor = run.backend().borderedFactor(0, Math.max(1, count));
    }

    /** Finds the step from some prices, using up the Hessian and the gradient. Returns false if rounding prevents it. */
    boolean solve(double[] prices, double[] damping) {
        for (int a = rank; a < dual.size; a++) {
            hessian[a][a] += RIDGE * hessian[a][a] + damping[a - rank];
        }
        if (!run.backend().cholesky(hessian, dual.size, run.team())) {
            return false;
        }
        eliminateFactors();
        System.arraycopy(prices, rank, next, 0, count);
        findRowPrices();
        for (int r = 0; r < count; r++) {
            step[rank + r] = next[r] - prices[rank + r];
        }
        recoverFactors();
        return true;
    }

    private void eliminateFactors() {
        for (int a = 0; a < dual.size; a++) {
            gradient[a] -= Vectors.dot(hessian[a], gradient, Math.min(a, rank));
            gradient[a] /= a < rank ? hessian[a][a] : 1;
        }
        for (int r = 0; r < count; r++) {
            for (int s = 0; s <= r; s++) {
                double sum = 0;
                for (int t = rank; t <= rank + s; t++) {
                    sum += hessian[rank + r][t] * hessian[rank + s][t];
                }
                schur[r][s] = sum;
                schur[s][r] = sum;
            }
        }
    }

    private void recoverFactors() {
        System.arraycopy(gradient, 0, step, 0, rank);
        for (int a = dual.size - 1; a >= 0; a--) {
            step[a] /= a < rank ? hessian[a][a] : 1;
            Vectors.axpy(-step[a], hessian[a], step, Math.min(a, rank));
        }
    }

    private void findRowPrices() {
        factor.clear();
        activeCount = 0;
        for (int r = 0; r < count; r++) {
            signs[r] = 0;
            if (next[r] != 0 || isEquation(r)) {
                activate(r, next[r] < 0 ? -1 : 1);
            }
        }
        for (int pass = 0; pass < 10 + 4 * count; pass++) {
            if (advance() && !activateWorst()) {
                return;
            }
        }
    }

    private boolean isEquation(int r) {
        return dual.lower[r] == dual.upper[r];
    }

    private void activate(int r, int sign) {
        for (int a = 0; a < activeCount; a++) {
            work[a] = schur[r][active[a]];
        }
        factor.commit(Math.max(RIDGE * schur[r][r], factor.prepare(work, schur[r][r], NO_ROWS)));
        active[activeCount++] = r;
        signs[r] = sign;
    }

    /** Moves the prices until the active rows are at their limits, and returns false if one reaches zero first. */
    private boolean advance() {
        for (int a = 0; a < activeCount; a++) {
            int r = active[a];
            work[a] = (signs[r] > 0 ? dual.upper[r] : dual.lower[r]) - gradient[rank + r];
        }
        factor.step(work, NO_ROWS, 0, work, NO_ROWS, NO_ROWS);
        int blocker = -1;
        double length = 1;
        for (int a = 0; a < activeCount; a++) {
            int r = active[a];
            if (!isEquation(r) && signs[r] * (next[r] + length * work[a]) < 0) {
                length = Math.max(0, -next[r] / work[a]);
                blocker = a;
            }
        }
        for (int a = 0; a < activeCount; a++) {
            int r = active[a];
            next[r] += length * work[a];
            next[r] = a == blocker || (!isEquation(r) && signs[r] * next[r] < 0) ? 0 : next[r];
            for (int s = 0; s < count; s++) {
                gradient[rank + s] -= length * work[a] * schur[r][s];
            }
        }
        if (blocker >= 0) {
            signs[active[blocker]] = 0;
            factor.remove(blocker);
            activeCount--;
            System.arraycopy(active, blocker + 1, active, blocker, activeCount - blocker);
        }
        return blocker < 0;
    }

    /** Gives a price to the row that the model violates most, and returns false if it violates none. */
    private boolean activateWorst() {
        int worst = -1;
        double greatest = 0;
        for (int r = 0; r < count; r++) {
            double value = gradient[rank + r];
            double violation = Math.max(value - dual.upper[r], dual.lower[r] - value) / Math.sqrt(schur[r][r]);
            if (signs[r] == 0 && violation > greatest) {
                greatest = violation;
                worst = r;
            }
        }
        if (worst >= 0) {
            activate(worst, gradient[rank + worst] > dual.upper[worst] ? 1 : -1);
        }
        return worst >= 0;
    }

    @Override
    public void close() {
        factor.close();
    }
}
