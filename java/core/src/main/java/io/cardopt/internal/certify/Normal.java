package io.cardopt.internal.certify;

import io.cardopt.internal.backend.Vectors;

/**
 * The outward unit normal of an active constraint, on the variables that are not held at zero. That of a bound is a
 * coordinate, and is not stored.
 *
 * @param constraint its number among the rows and the nonlinear constraints, or {@link #NONE} for a bound
 * @param variable that of a bound, or {@link #NONE}
 * @param sign +1 at an upper limit, and -1 at a lower one
 * @param length that of the gradient; 0 if it vanishes, as the normal then does
 */
record Normal(int constraint, int variable, double sign, boolean equality, double[] entries, double length) {
    static final int NONE = -1;

    static Normal ofBound(int variable, double sign, boolean equality) {
        return new Normal(NONE, variable, sign, equality, new double[0], 1);
    }

    boolean isBound() {
        return variable != NONE;
    }

    double dot(double[] vector) {
        return isBound() ? sign * vector[variable] : Vectors.dot(entries, vector, entries.length);
    }

    double dot(Normal other) {
        if (isBound() && other.isBound()) {
            return variable == other.variable ? sign * other.sign : 0;
        }
        return isBound() ? dot(other.entries) : other.dot(entries);
    }

    void addTo(double factor, double[] vector) {
        if (isBound()) {
            vector[variable] += factor * sign;
        } else {
            Vectors.axpy(factor, entries, vector, entries.length);
        }
    }
}
