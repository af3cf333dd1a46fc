package io.cardopt.internal.certify;

import io.cardopt.internal.backend.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The directions that keep some constraints active, and some variables at zero. */
final class Subspace {
    /** A unit normal with less than this outside the span of the others depends on them. */
    private static final double DEPENDENT = 1e-8;

    private final boolean[] fixed;
    private final List<double[]> basis = new ArrayList<>();
    private boolean independent = true;

    Subspace(boolean[] pinned, List<Normal> normals) {
        fixed = pinned.clone();
        normals.stream().filter(Normal::isBound).forEach(bound -> fixed[bound.variable()] = true);
        normals.stream()
                .filter(normal -> !normal.isBound())
                .forEach(normal -> add(normal.entries().clone()));
    }

    private void add(double[] normal) {
        project(normal);
        project(normal);
        double length = Math.sqrt(Vectors.dot(normal, normal, normal.length));
        if (length > DEPENDENT) {
            basis.add(Arrays.stream(normal).map(entry -> entry / length).toArray());
        } else {
            independent = false;
        }
    }

    /** Returns whether the normals were linearly independent. */
    boolean hasIndependentNormals() {
        return independent;
    }

    int dimension() {
        int free = 0;
        for (boolean isFixed : fixed) {
            free += isFixed ? 0 : 1;
        }
        return free - basis.size();
    }

    void project(double[] vector) {
        Arrays.setAll(vector, i -> fixed[i] ? 0 : vector[i]);
        for (double[] normal : basis) {
            Vectors.axpy(-Vectors.dot(normal, vector, vector.length), normal, vector, vector.length);
        }
    }
}
