package io.cardopt.internal.backend;

/** The promising pairs of a {@link PairTable} in plain Java, a row of the triangle at a time. */
final class JavaPairs {
    private final PairTable table;
    private final double[] slopes;
    private final double[] curvatures;
    private final boolean[] promising;
    private final double[] weights;
    private final double[] couplings;

    private JavaPairs(PairTable table) {
        this.table = table;
        slopes = table.slopes();
        curvatures = table.curvatures();
        promising = new boolean[table.size()];
        weights = new double[table.vectors().length];
        couplings = new double[table.size()];
    }

    static boolean[] promising(PairTable table) {
        JavaPairs pairs = new JavaPairs(table);
        for (int a = table.weak(); a < table.size(); a++) {
            pairs.findCouplings(a);
            pairs.tryRow(a);
        }
        return pairs.promising;
    }

    private void findCouplings(int a) {
        int[] variables = table.variables();
        double[] directions = table.directions();
        double[] column = table.columns().apply(variables[a]);
        for (int b = 0; b < a; b++) {
            couplings[b] = column[variables[b]] * directions[a] * directions[b];
        }
        for (int v = 0; v < weights.length; v++) {
            weights[v] = table.weights()[v] * table.vectors()[v][a];
        }
        Vectors.combine(table.vectors(), weights, weights.length, couplings, a);
    }

    private void tryRow(int a) {
        double twiceRoom = 2 * table.room();
        for (int b = 0; b < a; b++) {
            double determinant = curvatures[a] * curvatures[b] - couplings[b] * couplings[b];
            // The steps, times the determinant.
            double first = couplings[b] * slopes[b] - curvatures[b] * slopes[a];
            double second = couplings[b] * slopes[a] - curvatures[a] * slopes[b];
            boolean isRuledOut = determinant > 0
                    ? (-(slopes[a] * first + slopes[b] * second) < twiceRoom * determinant
                                    && keepsGuards(determinant, a, first, b, second))
                            || (first <= 0 && !table.isTwoSided()[a])
                            || (second <= 0 && !table.isTwoSided()[b])
                    : couplings[b] > 0 && !table.isTwoSided()[a] && !table.isTwoSided()[b];
            if (!isRuledOut) {
                promising[a] = true;
                promising[b] = true;
            }
        }
    }

    private boolean keepsGuards(double determinant, int a, double first, int b, double second) {
        for (double[] guard : table.guards()) {
            if (!(guard[promising.length] * determinant + guard[a] * first + guard[b] * second > 0)) {
                return false;
            }
        }
        return true;
    }
}
