package io.cardopt.internal.convex;

import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Linearization;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The tangents of a program's limits that its recent models have needed, with their multipliers. */
final class Bundle {
    /** A tangent is dropped after so many models in which it had no multiplier. */
    private static final int MAX_IDLE = 12;

    /** The violation that counts as none, relative to a limit or to its unit. */
    static final double TOLERANCE = 1e-11;

    /** The multiplier that rounding leaves a row with room to spare, in scaled units. */
    private static final double DUST = 1e-13;

    private static final class Cut {
        final int limit;
        final Tangent tangent;
        double multiplier;
        int idle;

        Cut(int limit, Tangent tangent) {
            this.limit = limit;
            this.tangent = tangent;
        }
    }

    private final Qp qp;
    private final List<Cut> cuts = new ArrayList<>();

    Bundle(Qp qp) {
        this.qp = qp;
    }

    /**
     * Adds the tangents that cut a point off, or that a curved limit with a multiplier needs. Returns the violation.
     */
    double addAt(double[] z) {
        cuts.removeIf(cut -> cut.idle > MAX_IDLE);
        double[] weights = weights();
        double worst = 0;
        for (int c = 0; c < weights.length; c++) {
            ConvexTerm term = qp.terms().limits().get(c);
            Tangent tangent = term.tangent(z);
            double upper = qp.rowUpper()[qp.firstLimit() + c];
            double violation = (tangent.at(z) - upper) / (1 + Math.abs(upper));
            if (violation > TOLERANCE || (weights[c] > 0 && !term.isPiecewiseLinear())) {
                cuts.add(new Cut(c, tangent));
            }
            worst = Math.max(worst, violation);
        }
        return worst;
    }

    /** Returns the program with a row for each tangent. */
    Qp linearise(Qp program, @Nullable Tangent objective) {
        return new Linearization(
                        objective, cuts.stream().map(cut -> cut.tangent).toList())
                .of(
                        program,
                        cuts.stream()
                                .mapToInt(cut -> qp.firstLimit() + cut.limit)
                                .toArray());
    }

    /** Takes the multipliers of that program. */
    void price(double[] multipliers) {
        for (int a = 0; a < cuts.size(); a++) {
            Cut cut = cuts.get(a);
            cut.multiplier = multipliers[qp.firstLimit() + a] > DUST ? multipliers[qp.firstLimit() + a] : 0;
            cut.idle = cut.multiplier > 0 ? 0 : cut.idle + 1;
        }
    }

    /** Returns the given multipliers of the plain rows, followed by those of the tangents. */
    double[] after(double[] ofRows) {
        return DoubleStream.concat(Arrays.stream(ofRows), cuts.stream().mapToDouble(cut -> cut.multiplier))
                .toArray();
    }

    /** Returns the multiplier of each limit. */
    double[] weights() {
        double[] weights = new double[qp.terms().limits().size()];
        cuts.forEach(cut -> weights[cut.limit] += cut.multiplier);
        return weights;
    }

    /** Returns the scenarios' prices of a limit. */
    ScenarioPrices prices(int limit) {
        ScenarioPrices.Builder prices = new ScenarioPrices.Builder();
        double total = weights()[limit];
        for (Cut cut : cuts) {
            if (cut.limit == limit && cut.multiplier > 0) {
                prices.addAll(cut.tangent.prices(), cut.multiplier / total);
            }
        }
        return prices.build();
    }
}
