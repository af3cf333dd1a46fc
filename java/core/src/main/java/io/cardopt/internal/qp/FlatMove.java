package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.precise.Collinearity;
import java.util.Arrays;

/**
 * Moves a variable that the basis cannot take, along the direction of next to no curvature that it opens, until another
 * variable stops it: a pivot of the simplex method.
 */
final class FlatMove {
    /** What came of a move. */
    enum Outcome {
        MADE,
        /** Nothing stops the direction, and the objective falls along it. */
        RAY,
        /** Nothing stops the direction, but its slope may be rounding, or meet a curvature that rounding hides. */
        LEVEL
    }

    /** The slope that a ray must have, relative to its terms. */
    private static final double LEAST_DESCENT = 1e-9;

    /**
     * The same where curvatures cancel. What rounding hides of them would stop it only after a fall of 1e7 times the
     * data.
     */
    private static final double LEAST_DESCENT_IF_CURVED = 1e-4;

    /** The rounding of a curvature, relative to the square of the sum of its terms' roots. */
    private static final double CURVATURE_ROUNDING = 1e-15;

    /** An entry of the direction counts as zero below this, relative to the largest. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The curvature that counts as none, relative to the sum of its diagonal terms. */
    private static final double FLAT = 1e-13;

    /** The least squared pivot that the factor takes. */
    private static final double LEAST_PIVOT = 1e-15;

    /** The p'Hp of a direction, the sum of its diagonal terms, and the sum of their roots. */
    private record Curvature(double value, double terms, double roots) {
        static final Curvature NONE = new Curvature(0, 0, 0);

        double beyondRounding() {
            return value > FLAT * terms ? value : 0;
        }
    }

    private final Qp qp;
    private final Envelopes envelopes;
    private final Face face;
    private final Basis basis;
    private final double[] z;
    private final double[] direction;

    FlatMove(Qp qp, Envelopes envelopes, Face face, double[] z) {
        this.qp = qp;
        this.envelopes = envelopes;
        this.face = face;
        this.z = z;
        basis = face.basis;
        direction = new double[z.length];
    }

    Outcome make(int entering, boolean up, double slope, double softness) {
        int segment = envelopes.segmentAt(entering, z[entering], up);
        face.segments[entering] = segment;
        double squaredPivot = basis.prepare(entering, segment);
        double largest = findDirection(up ? 1 : -1);
        double rowDrift = rowDrift(largest);

        int blocker = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int a = 0; a <= basis.size; a++) {
            int i = variableAt(a, entering);
            double room = direction[a] == 0 ? step : (face.end(i, direction[a]) - z[i]) / direction[a];
            if (room < step) {
                step = Math.max(0, room);
                blocker = a;
            }
        }
        Curvature measured = blocker < 0 || squaredPivot > 0 ? curvature(entering) : Curvature.NONE;
        double curvature = measured.beyondRounding();
        if (blocker < 0 && curvature == 0 && rowDrift == 0) {
            return isRay(entering, measured) ? Outcome.RAY : Outcome.LEVEL;
        }
        if (blocker < 0 || step * (curvature + rowDrift / softness) > slope) {
            basis.commit(entering, Math.max(LEAST_PIVOT, curvature + rowDrift));
            face.markFree(entering, segment);
        } else {
            advance(entering, blocker, step);
        }
        return Outcome.MADE;
    }

    /** Nearly collinear variables open a direction with a little curvature and a little slope, which is no ray. */
    private boolean isRay(int entering, Curvature curvature) {
        if (curvature.roots == 0) {
            return descends(entering, LEAST_DESCENT);
        }
        return curvature.value <= CURVATURE_ROUNDING * curvature.roots * curvature.roots
                && descends(entering, LEAST_DESCENT_IF_CURVED)
                && qp.magnitudes().leastCurvature().getAsDouble() >= Collinearity.OF_ENTRIES;
    }

    /** With no curvature the slope is the linear term's alone, which the multipliers' rounding does not touch. */
    private boolean descends(int entering, double least) {
        double slope = 0;
        double terms = 0;
        for (int a = 0; a <= basis.size; a++) {
            int i = variableAt(a, entering);
            if (i < qp.size()) {
                double kinkSlope = qp.kinks().slope(qp.kinks().costs(), i, Envelopes.cell(face.segments[i]));
                slope += (qp.linear()[i] + kinkSlope) * direction[a];
                terms += (qp.magnitudes().linear()[i] + Math.abs(kinkSlope)) * Math.abs(direction[a]);
            }
        }
        return slope < -least * terms;
    }

    private int variableAt(int position, int entering) {
        return position < basis.size ? basis.variables[position] : entering;
    }

    private double findDirection(double sign) {
        basis.factor.flattestDirection(direction);
        direction[basis.size] = 1;
        double largest = 0;
        for (int a = 0; a <= basis.size; a++) {
            largest = Math.max(largest, Math.abs(direction[a]));
        }
        for (int a = 0; a <= basis.size; a++) {
            direction[a] = a < basis.size && Math.abs(direction[a]) < NEGLIGIBLE * largest ? 0 : sign * direction[a];
        }
        return largest;
    }

    /** Returns the squared change of the rows along the direction, beyond rounding. */
    private double rowDrift(double largest) {
        double drift = 0;
        for (int r = 0; r < qp.rowCount(); r++) {
            double change = basis.rowChange(r);
            drift += Math.abs(change) > NEGLIGIBLE * largest ? change * change : 0;
        }
        return drift;
    }

    /** Takes it from H, as the pivot has lost its digits. */
    private Curvature curvature(int entering) {
        int count = basis.size + 1;
        int[] moving = Arrays.copyOf(basis.variables, count);
        moving[basis.size] = entering;
        double[] entries = new double[count];
        double sum = 0;
        double terms = 0;
        double roots = 0;
        for (int a = 0; a < count; a++) {
            if (moving[a] < qp.size() && direction[a] != 0) {
                qp.hessian().gather(moving[a], moving, count, entries);
                sum += direction[a]
                        * (Vectors.dot(entries, direction, count) - basis.flattening(moving[a]) * direction[a]);
                terms += entries[a] * direction[a] * direction[a];
                roots += Math.sqrt(Math.max(0, entries[a])) * Math.abs(direction[a]);
            }
        }
        return new Curvature(sum, terms, roots);
    }

    private void advance(int entering, int blocker, double step) {
        int stopped = variableAt(blocker, entering);
        double end = face.end(stopped, direction[blocker]);
        for (int a = 0; a <= basis.size; a++) {
            z[variableAt(a, entering)] += step * direction[a];
        }
        face.place(stopped, end);
        face.place(entering, z[entering]);
    }
}
