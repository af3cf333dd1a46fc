package io.cardopt.internal.solve;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What is under a root, scaled: {@code (z - centre)'H(z - centre)/2 + offset}. */
final class Radicand {
    final double[] slopesAtZero;

    private final Hessian hessian;
    private final double[] centre;
    private final double offset;
    private final int[] offCentre;
    private final double atZero;

    Radicand(Hessian hessian, double[] centre, double offset) {
        this.hessian = hessian;
        this.centre = centre;
        this.offset = offset;
        offCentre = Selection.where(centre.length, i -> centre[i] != 0);
        slopesAtZero = slopesWithout(offCentre);
        atZero = valueWithout(offCentre, slopesAtZero);
    }

    /** Returns the slopes where some variables are zero, and all others at their centres. */
    private double[] slopesWithout(int[] zeros) {
        double[] slopes = new double[centre.length];
        double[] values = Arrays.stream(zeros).mapToDouble(i -> -centre[i]).toArray();
        hessian.addProduct(zeros, values, zeros.length, slopes, new double[zeros.length][]);
        return slopes;
    }

    private double valueWithout(int[] zeros, double[] slopes) {
        return offset
                - Arrays.stream(zeros).mapToDouble(i -> centre[i] * slopes[i]).sum() / 2;
    }

    /** Takes an ascending support, and the Hessian on it. */
    Part on(int[] support, Hessian restricted) {
        int[] zeros = Arrays.stream(offCentre)
                .filter(i -> Arrays.binarySearch(support, i) < 0)
                .toArray();
        double[] slopes = slopesWithout(zeros);
        return new Part(support, restricted, Selection.gather(slopes, support), valueWithout(zeros, slopes));
    }

    /**
     * The same with all variables outside a support at zero. It counts from the centre, as a root magnifies any
     * cancellation.
     */
    final class Part {
        private final int[] support;
        private final Hessian restricted;
        private final double[] slopesAtCentre;
        private final double atCentre;

        private Part(int[] support, Hessian restricted, double[] slopesAtCentre, double atCentre) {
            this.support = support;
            this.restricted = restricted;
            this.slopesAtCentre = slopesAtCentre;
            this.atCentre = atCentre;
        }

        double at(double[] z) {
            int[] all = IntStream.range(0, support.length).toArray();
            double[] d = Arrays.stream(all)
                    .mapToDouble(a -> z[a] - centre[support[a]])
                    .toArray();
            double square = Vectors.dot(d, restricted.productAt(all, all, d), d.length) / 2;
            return Math.max(0, square + Vectors.dot(d, slopesAtCentre, d.length) + atCentre);
        }

        /** Adds a multiple of the linear and the constant term to a program on the support. */
        Qp shift(Qp program, double weight) {
            if (atZero == 0) {
                return program;
            }
            double[] linear = program.linear().clone();
            Vectors.axpy(weight, Selection.gather(slopesAtZero, support), linear, linear.length);
            return program.withObjective(program.hessian(), linear, program.constant() + weight * atZero);
        }
    }
}
