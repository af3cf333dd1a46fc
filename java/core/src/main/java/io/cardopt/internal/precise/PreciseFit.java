package io.cardopt.internal.precise;

import io.cardopt.internal.backend.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The minimum of a quadratic over some free variables, by an LDL' factorisation in twice the precision that grows by
 * one variable at a time. One thread uses it at a time.
 */
public final class PreciseFit {
    /** The rounding of a column's entries, which the caller may have centred or scaled. */
    private static final double COLUMN_ROUNDING = Math.ulp(1.0);

    /** What a variable is to those that are held. */
    public enum Kind {
        INDEPENDENT,
        /** They explain it to the last digits of the data, so it adds nothing to them. */
        REDUNDANT,
        /** They leave it a slope and no curvature, so there may be no minimum. */
        FLAT
    }

    private final PreciseQuadratic quadratic;
    private final List<Residual> held = new ArrayList<>();
    private DoubleDouble value;

    public PreciseFit(PreciseQuadratic quadratic) {
        this.quadratic = quadratic;
        value = quadratic.constant();
    }

    /** Minimises over one more variable, if it is independent. */
    public Residual add(int variable) {
        Residual residual = residual(variable);
        if (residual.kind == Kind.INDEPENDENT) {
            held.add(residual);
            value = value.minus(residual.slope.times(residual.slope.over(residual.pivot)));
        }
        return residual;
    }

    /** Returns what the held variables leave of another. */
    public Residual residual(int variable) {
        Team.poll();
        return new Residual(variable);
    }

    public double value() {
        return value.high();
    }

    /** Returns a bound on the value, which for least squares holds whichever way the columns were rounded. */
    public double bound() {
        double terms = Math.sqrt(quadratic.stated.targetSquares()) + lengths(minimizer());
        double blur = COLUMN_ROUNDING * terms;
        double residual =
                quadratic.stated.target() == null ? 0 : Math.sqrt(Math.abs(value() - quadratic.stated.constant()));
        // The rounding of twice the precision is the square of that of a double.
        return value() - Math.ulp(value()) - blur * (2 * residual + (held.size() + 4) * blur);
    }

    /** Returns the held variables, in the order in which they were added. */
    public int[] variables() {
        return held.stream().mapToInt(residual -> residual.variable).toArray();
    }

    /** Returns their values at the minimum. */
    public double[] minimizer() {
        return backSubstitute(held.stream()
                .map(residual -> DoubleDouble.ZERO.minus(residual.slope.over(residual.pivot)))
                .toArray(DoubleDouble[]::new));
    }

    private double[] backSubstitute(DoubleDouble[] x) {
        for (int a = x.length - 1; a > 0; a--) {
            DoubleDouble[] shares = held.get(a).shares;
            for (int b = 0; b < a; b++) {
                x[b] = x[b].minus(shares[b].times(x[a]));
            }
        }
        return Arrays.stream(x).mapToDouble(DoubleDouble::high).toArray();
    }

    /** Returns the sum of the lengths of the held columns, each times its weight. */
    private double lengths(double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(a -> Math.abs(weights[a]) * held.get(a).length)
                .sum();
    }

    /** A variable less its regression on those that were held when it was made. */
    public final class Residual {
        private final int variable;
        private final double length;

        /** Its row of LD, and of L. */
        private final DoubleDouble[] couplings = new DoubleDouble[held.size()];

        private final DoubleDouble[] shares = new DoubleDouble[held.size()];
        private final DoubleDouble pivot;
        private final DoubleDouble slope;
        private final double[] regression;

        /** The lengths that went into the pivot's root, to which the effect of the data's rounding is proportional. */
        private final double terms;

        private final Kind kind;

        private Residual(int variable) {
            this.variable = variable;
            length = Math.sqrt(Math.abs(quadratic.entry(variable, variable).high()));
            DoubleDouble left = quadratic.slope(variable);
            for (int a = 0; a < shares.length; a++) {
                Residual earlier = held.get(a);
                couplings[a] = less(quadratic.entry(variable, earlier.variable), couplings, earlier.shares, a);
                shares[a] = couplings[a].over(earlier.pivot);
                left = left.minus(shares[a].times(earlier.slope));
            }
            slope = left;
            pivot = less(quadratic.entry(variable, variable), couplings, shares, shares.length);
            regression = backSubstitute(shares.clone());
            terms = length + lengths(regression);
            if (pivot.high() > quadratic.resolution() * terms * terms) {
                kind = Kind.INDEPENDENT;
            } else {
                kind = Math.abs(slope.high()) <= PreciseQuadratic.COLLINEAR * terms * steepness()
                        ? Kind.REDUNDANT
                        : Kind.FLAT;
            }
        }

        /** Returns the most slope for each unit of length that it or a held variable has at zero. */
        private double steepness() {
            double[] linear = quadratic.stated.linear();
            double steepest = length > 0 ? Math.abs(linear[variable]) / length : 0;
            for (Residual other : held) {
                steepest = Math.max(steepest, Math.abs(linear[other.variable]) / other.length);
            }
            return steepest + Math.sqrt(quadratic.stated.targetSquares());
        }

        public Kind kind() {
            return kind;
        }

        /** Returns the root of its curvature. */
        public double norm() {
            return Math.sqrt(pivot.high());
        }

        /** Returns that root relative to the terms that cancel in it. */
        double independence() {
            return norm() / terms;
        }

        /** Returns the share by which the rounding of the columns may have changed it. */
        public double uncertainty() {
            return COLUMN_ROUNDING / independence();
        }

        /** Returns half its slope at the minimum. */
        public double slope() {
            return slope.high();
        }

        /** Returns its entry of the Schur complement with another residual on the same variables. */
        public double coupling(Residual other) {
            return less(quadratic.entry(variable, other.variable), couplings, other.shares, shares.length)
                    .high();
        }

        /** Returns it and the held variables that take part in its regression. */
        int[] circuit() {
            double negligible = PreciseQuadratic.COLLINEAR * terms / (regression.length + 1);
            IntStream others = IntStream.range(0, regression.length)
                    .filter(a -> Math.abs(regression[a]) * held.get(a).length > negligible)
                    .map(a -> held.get(a).variable);
            return IntStream.concat(IntStream.of(variable), others).toArray();
        }
    }

    private static DoubleDouble less(DoubleDouble start, DoubleDouble[] a, DoubleDouble[] b, int count) {
        DoubleDouble left = start;
        for (int c = 0; c < count; c++) {
            left = left.minus(a[c].times(b[c]));
        }
        return left;
    }
}
