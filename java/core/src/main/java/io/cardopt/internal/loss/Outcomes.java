package io.cardopt.internal.loss;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.model.ScenarioLoss;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.ScenarioTable;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Tangent;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcomes y = Rz + offsets of the scenarios, for some scaled variables. It shares the caller's matrix. */
public final class Outcomes {
    /** An estimate of a Hessian takes so many scenarios, and so many more for each variable. */
    private static final int SAMPLED = 4000;

    private static final int SAMPLED_EACH = 10;

    /** It copies about so many entries at a time, but no fewer scenarios than give a good mean. */
    private static final int PART_ENTRIES = 1 << 19;

    private static final int LEAST_PART = 1024;

    /** What reading an entry out of order costs, in entries that are read in order. */
    private static final int SCATTERED = 4;

    private final ScenarioTable matrix;
    private final Run run;

    /** What centring takes from each column of the matrix. */
    private final double[] means;

    private final int[] variables;
    private final double[] scales;

    /** The same for each variable's scaled column. */
    private final double[] shifts;

    private final double[] offsets;

    /** The most by which rounding may have moved an offset. */
    private final double offsetError;

    private record Evaluation(double[] z, double[] y) {}

    /** A method asks for a value, a tangent and a curvature at each point. A race only computes one twice. */
    private volatile @Nullable Evaluation last;

    private Outcomes(
            ScenarioTable matrix,
            Run run,
            double[] means,
            int[] variables,
            double[] scales,
            double[] offsets,
            double offsetError) {
        this.matrix = matrix;
        this.run = run;
        this.means = means;
        this.variables = variables;
        this.scales = scales;
        this.offsets = offsets;
        this.offsetError = offsetError;
        shifts = new double[variables.length];
        Arrays.setAll(shifts, i -> means[variables[i]] * scales[i]);
    }

    /** Returns those of a loss, divided by a unit. A drawdown's are running sums. */
    static Outcomes of(ScenarioLoss loss, double[] units, double unit, Run run) {
        ScenarioTable matrix =
                loss.kind() == ScenarioLoss.Kind.TAIL_DRAWDOWN ? loss.matrix().runningSums() : loss.matrix();
        int[] all = IntStream.range(0, units.length).toArray();
        Outcomes plain = new Outcomes(
                matrix,
                run,
                loss.kind().isCentred() ? loss.matrix().means() : new double[units.length],
                all,
                Hessian.scaled(units, 1 / unit),
                new double[matrix.rows()],
                0);
        double[] origin = new double[units.length];
        Arrays.setAll(origin, i -> -loss.centre()[i] / units[i]);
        return plain.moved(all, origin);
    }

    Outcomes restrict(int[] kept, double[] point) {
        double[] fixed = Arrays.copyOf(point, size());
        for (int i : kept) {
            fixed[i] = 0;
        }
        return moved(kept, fixed);
    }

    /** Returns the outcomes of some variables, with those at a point as their offsets. */
    private Outcomes moved(int[] kept, double[] z) {
        double terms = 0;
        int count = 0;
        for (int i = 0; i < z.length; i++) {
            terms += z[i] == 0 ? 0 : Math.abs(z[i]) * largest(i);
            count += z[i] == 0 ? 0 : 1;
        }
        return new Outcomes(
                matrix,
                run,
                means,
                Selection.gather(variables, kept),
                Selection.gather(scales, kept),
                count == 0 ? offsets : at(z),
                offsetError + (count + 8) * Math.ulp(terms));
    }

    public int size() {
        return variables.length;
    }

    /** Returns the number of scenarios. */
    public int count() {
        return offsets.length;
    }

    public double offset(int t) {
        return offsets[t];
    }

    private double largest(int i) {
        return matrix.largest()[variables[i]] * scales[i] + Math.abs(shifts[i]);
    }

    /** Returns the outcomes at a point, which must not be changed. */
    public double[] at(double[] z) {
        Evaluation known = last;
        if (known == null || !Arrays.equals(known.z, 0, size(), z, 0, size())) {
            known = new Evaluation(Arrays.copyOf(z, size()), product(z));
            last = known;
        }
        return known.y;
    }

    private double[] product(double[] z) {
        int[] held = Selection.where(size(), i -> z[i] != 0);
        double[] y = offsets.clone();
        if (matrix.keepsColumns(held.length)) {
            addColumns(held, z, y);
        } else {
            addRowProducts(held, z, y);
        }
        double shift = Vectors.dot(shifts, z, shifts.length);
        for (int t = 0; t < y.length && shift != 0; t++) {
            y[t] -= shift;
        }
        return y;
    }

    private void addColumns(int[] held, double[] z, double[] y) {
        double[][] columns = new double[held.length][];
        double[] weights = new double[held.length];
        for (int a = 0; a < held.length; a++) {
            columns[a] = matrix.column(variables[held[a]]);
            weights[a] = z[held[a]] * scales[held[a]];
        }
        Vectors.combine(columns, weights, held.length, y, y.length);
    }

    private void addRowProducts(int[] held, double[] z, double[] y) {
        double[] x = new double[matrix.columns()];
        for (int i : held) {
            x[variables[i]] = z[i] * scales[i];
        }
        Vectors.axpy(1, matrix.times(x, run), y, y.length);
    }

    /** Returns a variable's entries in some scenarios. */
    public double[] column(int i, int[] scenarios) {
        double[] entries = new double[scenarios.length];
        int variable = variables[i];
        if (matrix.keepsColumns(size()) || (long) matrix.readsOfEntry() * scenarios.length > count()) {
            double[] column = matrix.column(variable);
            for (int a = 0; a < entries.length; a++) {
                entries[a] = scenarios[a] < 0 ? 0 : column[scenarios[a]] * scales[i] - shifts[i];
            }
        } else {
            for (int a = 0; a < entries.length; a++) {
                entries[a] = scenarios[a] < 0 ? 0 : matrix.get(scenarios[a], variable) * scales[i] - shifts[i];
            }
        }
        return entries;
    }

    /** Adds a multiple of a scenario's entries, with room for a whole row of the matrix as scratch. */
    public void addRow(int t, double weight, double[] out, double[] scratch) {
        double[] row = matrix.row(t, scratch);
        if (size() == row.length) {
            for (int i = 0; i < row.length; i++) {
                out[i] += weight * (row[i] * scales[i] - shifts[i]);
            }
        } else {
            for (int i = 0; i < variables.length; i++) {
                out[i] += weight * (row[variables[i]] * scales[i] - shifts[i]);
            }
        }
    }

    public double[] newScratch() {
        return new double[matrix.columns()];
    }

    /**
     * Returns the tangent {@code constant + weights'y}.
     *
     * @param constantTerms the sum of the sizes of the constant's terms
     * @param summands how many more roundings an entry or a weight has behind it
     */
    Tangent tangent(double[] weights, double constant, double constantTerms, int summands, ScenarioPrices prices) {
        int[] weighted = Selection.where(count(), t -> weights[t] != 0);
        double sum = 0;
        double total = 0;
        double intercept = constant;
        double terms = constantTerms;
        for (int t : weighted) {
            sum += weights[t];
            total += Math.abs(weights[t]);
            intercept += weights[t] * offsets[t];
            terms += Math.abs(weights[t] * offsets[t]);
        }
        double[] slopes = transposeTimes(weights, weighted);
        double[] sizes = new double[size()];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = slopes[i] * scales[i] - sum * shifts[i];
            sizes[i] = total * largest(i);
        }
        int roundings = weighted.length + summands + 8;
        double margin = roundings * Math.ulp(1.0) * terms + (summands + 1) * total * offsetError;
        return new Tangent(intercept - margin, slopes, sizes, roundings, prices);
    }

    /** Goes along the rows or the columns, whichever reads less. */
    private double[] transposeTimes(double[] weights, int[] weighted) {
        double[] sums = new double[size()];
        boolean isNarrow = SCATTERED * size() < matrix.columns();
        if (matrix.keepsColumns(size())
                && (isNarrow || size() < SCATTERED * SCATTERED)
                && (long) SCATTERED * matrix.readsOfEntry() * weighted.length > count()) {
            Arrays.setAll(sums, i -> Vectors.dot(matrix.column(variables[i]), weights, weights.length));
        } else if (isNarrow) {
            for (int t : weighted) {
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += weights[t] * matrix.get(t, variables[i]);
                }
            }
        } else {
            return Selection.gather(matrix.transposeTimes(weights, run), variables);
        }
        return sums;
    }

    /**
     * Adds the weighted Gram matrix of some falls, or of their deviations from their mean, on the back end. Where they
     * are very many, an evenly spaced sample stands for them.
     */
    void addGram(ScenarioPrices falls, boolean aboutMean, int[] set, double weight, double[][] block) {
        int stride = 1 + falls.size() / (SAMPLED + SAMPLED_EACH * set.length);
        int sampled = set.length == 0 ? 0 : falls.size() / stride;
        int parts = (int) Math.ceil((double) sampled / Math.max(LEAST_PART, PART_ENTRIES / Math.max(1, set.length)));
        for (int part = 0; part < parts; part++) {
            int[] sample = IntStream.iterate(part, a -> a < sampled, a -> a + parts)
                    .map(a -> a * stride)
                    .toArray();
            double[][] gram = run.backend().gram(weightedFalls(falls, sample, aboutMean, set), run.team());
            for (int a = 0; a < set.length; a++) {
                Vectors.axpy(weight * falls.size() / sampled, gram[a], block[a], set.length);
            }
        }
    }

    private double[][] weightedFalls(ScenarioPrices falls, int[] sample, boolean aboutMean, int[] set) {
        double[][] vectors = entries(set, Selection.gather(falls.scenarios(), sample));
        int[] peaks = Selection.gather(falls.peaks(), sample);
        if (Arrays.stream(peaks).anyMatch(peak -> peak != ScenarioPrices.ORIGIN)) {
            double[][] atPeaks = entries(set, peaks);
            IntStream.range(0, set.length).forEach(a -> Vectors.axpy(-1, atPeaks[a], vectors[a], peaks.length));
        }
        double[] roots = new double[sample.length];
        Arrays.setAll(roots, b -> Math.sqrt(falls.weights()[sample[b]]));
        for (double[] vector : vectors) {
            double mean = aboutMean ? Arrays.stream(vector).sum() / vector.length : 0;
            for (int b = 0; b < vector.length; b++) {
                vector[b] = (vector[b] - mean) * roots[b];
            }
        }
        return vectors;
    }

    private double[][] entries(int[] set, int[] scenarios) {
        double[][] entries = new double[set.length][];
        if (matrix.keepsColumns(size())) {
            Arrays.setAll(entries, a -> column(set[a], scenarios));
            return entries;
        }
        Arrays.setAll(entries, a -> new double[scenarios.length]);
        double[] scratch = newScratch();
        for (int b = 0; b < scenarios.length; b++) {
            double[] row = scenarios[b] < 0 ? scratch : matrix.row(scenarios[b], scratch);
            for (int a = 0; a < set.length && scenarios[b] >= 0; a++) {
                entries[a][b] = row[variables[set[a]]] * scales[set[a]] - shifts[set[a]];
            }
        }
        return entries;
    }
}
