package io.cardopt.backend.jni;

import io.cardopt.internal.backend.PairTable;
import java.util.Arrays;
import java.util.Objects;

/** The promising pairs of a table on our kernels: one call for each row of the triangle, with its column copied in. */
final class NativePairs {
    /** The fields of the C structure. */
    private static final int FIELDS = 15;

    private final PairTable table;
    private final int size;
    private final int stride;
    private final Layout layout = new Layout();
    private final int state = layout.add(FIELDS);
    private final int variables;
    private final int column;
    private final int places;
    private final int couplings;
    private final int weights;

    /** The directions, the slopes, the curvatures, the sides and the results, then the vectors and the guards. */
    private final int arrays;

    private NativePairs(PairTable table) {
        this.table = table;
        size = table.size();
        stride = Block.padded(size + 1);
        variables = layout.add(stride);
        places = Arrays.stream(table.variables()).max().orElseThrow() + 1;
        column = layout.add(places);
        couplings = layout.add(stride);
        weights = layout.add(2L * table.vectors().length);
        arrays = layout.add((5L + table.vectors().length + table.guards().length) * stride);
    }

    /** Takes a table of at least two variables. */
    static boolean[] promising(long kernels, PairTable table) {
        NativePairs pairs = new NativePairs(table);
        try (Region region = RegionPool.take(pairs.layout)) {
            pairs.fill(region);
            for (int a = table.weak(); a < pairs.size; a++) {
                region.write(pairs.column, table.columns().apply(table.variables()[a]), pairs.places);
                Jni.tryPairs(kernels, region.address(pairs.state), a, table.room());
            }
            boolean[] promising = new boolean[pairs.size];
            for (int a = 0; a < promising.length; a++) {
                promising[a] = region.get(pairs.array(4) + a) != 0;
            }
            return promising;
        }
    }

    private int array(int number) {
        return arrays + number * stride;
    }

    private void fill(Region region) {
        int vectors = table.vectors().length;
        double[] twoSided = new double[size];
        for (int a = 0; a < size; a++) {
            // The kernel reads a column at these places unchecked.
            Objects.checkIndex(table.variables()[a], places);
            twoSided[a] = table.isTwoSided()[a] ? 1 : 0;
        }
        region.write(variables, 0, table.variables(), size, 0);
        region.write(weights, table.weights(), vectors);
        double[][] own = {table.directions(), table.slopes(), table.curvatures(), twoSided, new double[size]};
        for (int k = 0; k < own.length + vectors; k++) {
            region.write(array(k), k < own.length ? own[k] : table.vectors()[k - own.length], size, 0);
        }
        for (int g = 0; g < table.guards().length; g++) {
            region.write(array(own.length + vectors + g), table.guards()[g], size + 1, 0);
        }
        region.setFields(state, size, stride, vectors, table.guards().length);
        region.setAddresses(
                state + 4,
                variables,
                column,
                couplings,
                weights,
                array(0),
                array(1),
                array(2),
                array(3),
                array(4),
                array(5),
                array(5 + vectors));
    }
}
