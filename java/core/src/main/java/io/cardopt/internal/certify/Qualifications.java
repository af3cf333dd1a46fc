package io.cardopt.internal.certify;

import java.util.List;

/** The constraint qualifications of the tightened problem. */
final class Qualifications {
    /** A combination of unit normals that is shorter than this vanishes. */
    private static final double VANISHING = 1e-7;

    private Qualifications() {}

    static boolean licq(TightenedPoint point, List<Normal> normals) {
        return new Subspace(point.pinned, normals).hasIndependentNormals();
    }

    /** The equations must be independent, and no combination that uses an inequality may vanish. */
    static boolean mfcq(TightenedPoint point, List<Normal> normals) {
        List<Normal> equations = normals.stream().filter(Normal::equality).toList();
        boolean independent = licq(point, equations);
        if (!independent || equations.size() == normals.size()) {
            return independent;
        }
        double[] weights = Combination.shortest(normals, point.run);
        double[] sum = new double[point.z.length];
        for (int a = 0; a < weights.length; a++) {
            normals.get(a).addTo(weights[a], sum);
        }
        return MultiplierFit.largest(sum) > VANISHING;
    }
}
