package io.cardopt.internal.backend;

/** What a {@link JavaSoftChoice} keeps for each variable, from a choice to its second derivatives. */
final class Responses {
    /** The number of kinks passed, for a minimiser that one of them holds. */
    static final int AT_KINK = -1;

    final int[] allowed;
    final double[] curvatures;

    /** The minimiser t* over the whole line, and the number of kinks below it. */
    final double[] minimisers;

    final int[] kinksPassed;

    /** The bits of the pieces that have a share. The shares are stored only where there are several. */
    final int[] sharing;

    final double[][] shares;
    double temperature;

    Responses(PieceTable table) {
        int size = table.size();
        allowed = new int[size];
        curvatures = new double[size];
        minimisers = new double[size];
        kinksPassed = new int[size];
        sharing = new int[size];
        shares = new double[table.from().length][size];
    }

    double share(int piece, int variable) {
        int bits = sharing[variable];
        if ((bits >> piece & 1) == 0) {
            return 0;
        }
        return bits == 1 << piece ? 1 : shares[piece][variable];
    }

    static double clamp(double t, double from, double to) {
        double raised = t < from ? from : t;
        return raised > to ? to : raised;
    }

    /** Returns |t - kink| - |kink|, in a form in which a distant kink cancels no digits of t. */
    static double kinked(double t, double kink) {
        double toward = kink < 0 ? -t : t;
        double beyond = toward - 2 * Math.abs(kink);
        return beyond > -toward ? beyond : -toward;
    }

    /** Returns what a variable adds at t to a row with the given weights on the kinks. */
    static double kinkedSum(double[][] weights, double[][] kinks, int variable, double t) {
        double sum = 0;
        for (int k = 0; k < kinks.length; k++) {
            sum += weights[k][variable] * kinked(t, kinks[k][variable]);
        }
        return sum;
    }
}
