package io.cardopt.internal.backend;

/**
 * Every variable's best response to prices, on a {@link PieceTable} that stays with the back end.
 *
 * <p>On piece s a variable takes the t_s that minimises {@code d t^2/2 + cost t}, plus what the table charges, plus the
 * prices of what it adds to the table's rows. With v_s that minimum, it takes piece s with a share p_s in proportion to
 * {@code exp(-v_s / temperature)}. A piece more than {@link #REACH} temperatures above the best gets no share. At a
 * temperature of zero the first best piece gets all. One thread at a time uses it.
 */
public interface SoftChoice extends AutoCloseable {
    double REACH = 20;

    /** A variable whose {@code d * weight} is below this hardly responds, and gets no weight and no couplings. */
    double NEGLIGIBLE = 1e-4;

    /**
     * Sets what holds until the next call, which must precede the first choice.
     *
     * @param allowed for each variable, the bits of the pieces that it may take: at least one
     * @param curvatures d, all positive
     */
    void restrict(int[] allowed, double[] curvatures);

    /**
     * Returns the sum of the soft minima {@code -temperature log sum exp(-v_s / temperature)}.
     *
     * @param prices those of the table's rows; none of a kinked row is negative
     * @param means receives each variable's mean of t_s, which is exactly t_s if one piece has all the share
     * @param usages receives, for each of the table's rows, the sum of the means of what the variables add to it
     */
    double choose(double[] costs, double[] prices, double temperature, double[] means, double[] usages);

    /**
     * Writes minus the second derivatives of the last choice's sum. Let M be the share of the pieces on which t_s is
     * held neither by an end nor by a kink, f_j what t_s adds to row j, and g_j the slope of f_j on those pieces. The
     * covariances are over the shares, and are left out at a temperature of zero.
     *
     * @param weights in the variable's cost, twice: {@code M / d + var(t) / temperature}
     * @param couplings in the price of row j and the cost: {@code M g_j / d + cov(t, f_j) / temperature}
     * @param corner the lower triangle in two prices: the sum of {@code M g_j g_l / d + cov(f_j, f_l) / temperature}
     */
    void secondDerivatives(double[] weights, double[][] couplings, double[][] corner);

    /** Writes the last choice's shares, by piece and then by variable. */
    void shares(double[][] out);

    @Override
    void close();
}
