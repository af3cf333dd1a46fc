package io.cardopt.internal.proof;

/** The nonzero entries of a point, in ascending order: what an open node keeps of its parent's solution. */
record SparsePoint(int[] indices, double[] values) {
    static SparsePoint of(double[] point) {
        int count = 0;
        for (double value : point) {
            count += value != 0 ? 1 : 0;
        }
        int[] indices = new int[count];
        double[] values = new double[count];
        for (int i = 0, a = 0; a < count; i++) {
            indices[a] = i;
            values[a] = point[i];
            a += point[i] != 0 ? 1 : 0;
        }
        return new SparsePoint(indices, values);
    }

    double[] toDense(int size) {
        double[] point = new double[size];
        for (int a = 0; a < indices.length; a++) {
            point[indices[a]] = values[a];
        }
        return point;
    }
}
