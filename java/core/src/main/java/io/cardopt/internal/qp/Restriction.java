package io.cardopt.internal.qp;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.pieces.PieceRow;
import java.util.Arrays;

/**
 * A program on some of its variables, with the others fixed and their terms moved into its data.
 *
 * @param kept ascending
 * @param rowShifts what the fixed variables add to each row
 */
public record Restriction(Qp whole, Qp part, int[] kept, double[] rowShifts) {
    /** Fixes all other variables on their chosen pieces, at their values in a point. */
    public static Restriction of(Qp qp, int[] kept, byte[] choice, double[] point) {
        Fixed fixed = Fixed.besides(qp, kept, choice, point);
        int count = fixed.nonzeros.length;
        Folding folding = new Folding(qp, kept, fixed.nonzeros, point);
        folding.foldPieceRows(qp, kept, choice, point);
        Magnitudes magnitudes = qp.magnitudes();
        Qp part = new Qp(
                qp.hessian().restrict(kept),
                folding.linear,
                folding.constant + fixed.cost,
                Selection.columns(qp.rows(), kept),
                less(qp.rowLower(), folding.rowShifts),
                less(qp.rowUpper(), folding.rowShifts),
                qp.pieces().restrict(kept, choice),
                qp.kinks().restrict(kept),
                qp.terms().map(term -> term.restrict(kept, point)),
                magnitudes.derived(
                        folding.linearTerms,
                        folding.constantTerms + fixed.cost,
                        folding.rowTerms,
                        count == 0 ? 0 : count + qp.hessian().depth()));
        return new Restriction(qp, part, kept, folding.rowShifts);
    }

    /** Those of the fixed variables that are not zero, and the cost of the pieces of all. */
    private record Fixed(int[] nonzeros, double cost) {
        static Fixed besides(Qp qp, int[] kept, byte[] choice, double[] point) {
            int[] nonzeros = new int[qp.size() - kept.length];
            int count = 0;
            double cost = 0;
            for (int i = 0, a = 0; i < qp.size(); i++) {
                if (a < kept.length && kept[a] == i) {
                    a++;
                } else {
                    cost += qp.pieces().costs()[choice[i]][i];
                    nonzeros[count] = i;
                    count += point[i] != 0 ? 1 : 0;
                }
            }
            return new Fixed(Arrays.copyOf(nonzeros, count), cost);
        }
    }

    private static double[] less(double[] limits, double[] shifts) {
        double[] shifted = limits.clone();
        Vectors.axpy(-1, shifts, shifted, shifted.length);
        return shifted;
    }

    /** Returns a point of the whole program as one of the part. */
    public double[] project(double[] point) {
        double[] projected = Arrays.copyOf(Selection.gather(point, kept), kept.length + rowShifts.length);
        for (int r = 0; r < rowShifts.length; r++) {
            projected[kept.length + r] = shift(point[whole.size() + r], whole, part, r, -rowShifts[r]);
        }
        return projected;
    }

    /** Writes a point of the part into a point of the whole program. */
    public void lift(double[] projected, double[] point) {
        for (int a = 0; a < kept.length; a++) {
            point[kept[a]] = projected[a];
        }
        for (int r = 0; r < rowShifts.length; r++) {
            point[whole.size() + r] = shift(projected[kept.length + r], part, whole, r, rowShifts[r]);
        }
    }

    /** A slack at a limit stays exactly there. */
    private static double shift(double slack, Qp from, Qp to, int row, double shift) {
        return slack == from.rowLower()[row]
                ? to.rowLower()[row]
                : slack == from.rowUpper()[row] ? to.rowUpper()[row] : slack + shift;
    }

    /** The data of the part, and the sizes of their terms. */
    private static final class Folding {
        final double[] linear;
        final double[] linearTerms;
        final double[] rowShifts;
        final double[] rowTerms;
        double constant;
        double constantTerms;

        Folding(Qp qp, int[] kept, int[] fixed, double[] point) {
            linear = Selection.gather(qp.linear(), kept);
            linearTerms = Selection.gather(qp.magnitudes().linear(), kept);
            rowShifts = new double[qp.rowCount()];
            rowTerms = qp.magnitudes().rows().clone();
            constant = qp.constant();
            constantTerms = qp.magnitudes().constant();
            if (fixed.length > 0) {
                foldObjective(qp, kept, fixed, Selection.gather(point, fixed));
                foldRows(qp, fixed, point);
            }
        }

        void foldPieceRows(Qp qp, int[] kept, byte[] choice, double[] point) {
            for (PieceRow terms : qp.pieces().rows()) {
                for (int i : Selection.where(qp.size(), j -> Arrays.binarySearch(kept, j) < 0)) {
                    double term = terms.term(i, choice[i], point[i]);
                    rowShifts[terms.row()] += term;
                    rowTerms[terms.row()] += Math.abs(term);
                }
            }
        }

        private void foldObjective(Qp qp, int[] kept, int[] fixed, double[] values) {
            double[] diagonal = qp.hessian().diagonal();
            double[] product = qp.hessian().productAt(fixed, fixed, values);
            double rootSum = 0;
            for (int a = 0; a < fixed.length; a++) {
                int i = fixed[a];
                double size = Math.abs(values[a]);
                constant += values[a] * (product[a] / 2 + qp.linear()[i])
                        + qp.kinks().term(qp.kinks().costs(), i, values[a]);
                constantTerms += size
                        * (qp.magnitudes().linear()[i]
                                + qp.kinks().steepest(qp.kinks().costs(), i));
                rootSum += size * Math.sqrt(Math.max(0, diagonal[i]));
            }
            constantTerms += rootSum * rootSum / 2;
            Vectors.axpy(1, qp.hessian().productAt(kept, fixed, values), linear, kept.length);
            for (int a = 0; a < kept.length; a++) {
                linearTerms[a] += rootSum * Math.sqrt(Math.max(0, diagonal[kept[a]]));
            }
        }

        private void foldRows(Qp qp, int[] fixed, double[] point) {
            for (int r = 0; r < rowShifts.length; r++) {
                for (int i : fixed) {
                    rowShifts[r] += qp.rowTerm(r, i, point[i]);
                    rowTerms[r] += qp.steepest(r, i) * Math.abs(point[i]);
                }
            }
        }
    }
}
