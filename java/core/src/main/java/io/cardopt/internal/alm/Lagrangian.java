package io.cardopt.internal.alm;

import io.cardopt.SmoothFunction;
import io.cardopt.internal.backend.DeviceLoop;
import io.cardopt.internal.backend.Matrix;
import io.cardopt.internal.backend.Operator;
import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Constraint;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Row;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objective, the rows and the nonlinear constraints in scaled units, with the derivatives of their Lagrangian. The
 * quadratic part and the rows run on the back end, which keeps the user's matrix as it is: only vectors are scaled.
 */
public final class Lagrangian implements AutoCloseable {
    /** The rows, then the nonlinear constraints: their ranges, and their values and gradients at the current point. */
    public final double[] lower;

    public final double[] upper;
    public final double[] values;
    public final double[][] normals;

    /** An estimate of the Hessian's diagonal. */
    final double[] diagonal;

    final int rowCount;

    private final Model model;
    private final Scaling scaling;
    private final Operator operator;
    private final int n;
    private final @Nullable UserFunction smooth;
    private final UserFunction[] functions;
    private final double[] units;
    private final double[] halfLinear;
    private final double[] x;
    private final double[] multipliers;
    private final double[] userVector;
    private final double[] userDiagonal;
    private final double[] userRows;
    private final double[] probe;
    private final double[] product;

    public Lagrangian(Model model, Scaling scaling, Run run) {
        this.model = model;
        this.scaling = scaling;
        n = model.size();
        rowCount = model.rows().size();
        units = scaling.variables();
        int count = scaling.constraints().length;
        lower = new double[count];
        upper = new double[count];
        values = new double[count];
        normals = new double[count][];
        multipliers = new double[count];
        functions = new UserFunction[count - rowCount];
        describeConstraints();
        SmoothFunction objective = model.objective().smooth();
        smooth = objective == null ? null : new UserFunction(objective, model.domains(), units, scaling.objective());
        halfLinear = new double[n];
        Arrays.setAll(halfLinear, i -> model.objective().linear()[i] / 2);
        diagonal = new double[n];
        Arrays.setAll(diagonal, i -> Math.abs(quadraticEntry(i, i)) + (isQuadratic() ? 0 : 1));
        x = new double[n];
        userVector = new double[n];
        userDiagonal = new double[n];
        userRows = new double[rowCount];
        probe = new double[n];
        product = new double[n];
        double[][] rows = model.rows().stream().map(Row::coefficients).toArray(double[][]::new);
        operator = run.backend().open(model.objective().quadratic(), rows, run.team());
    }

    private void describeConstraints() {
        List<Row> rows = scaling.scale(model.rows());
        for (int r = 0; r < rowCount; r++) {
            lower[r] = rows.get(r).lower();
            upper[r] = rows.get(r).upper();
            normals[r] = rows.get(r).coefficients();
        }
        for (int f = 0; f < functions.length; f++) {
            Constraint constraint = model.constraints().get(f);
            int c = rowCount + f;
            functions[f] = new UserFunction(constraint.function(), model.domains(), units, scaling.constraints()[c]);
            lower[c] = constraint.equality() ? 0 : Double.NEGATIVE_INFINITY;
            normals[c] = functions[f].gradient;
        }
    }

    int size() {
        return n;
    }

    private boolean isQuadratic() {
        return model.objective().smooth() == null && model.constraints().isEmpty();
    }

    /** Makes the first n entries of z the current point, and evaluates the constraints there. */
    public void moveTo(double[] z) {
        for (int i = 0; i < n; i++) {
            x[i] = z[i] * units[i];
        }
        if (!isQuadratic()) {
            for (int i = 0; i < n; i++) {
                x[i] = model.domains().clamp(i, x[i]);
            }
        }
        for (int r = 0; r < rowCount; r++) {
            values[r] = Vectors.dot(normals[r], z, n);
        }
        for (int f = 0; f < functions.length; f++) {
            values[rowCount + f] = functions[f].evaluate(x);
        }
    }

    /** Writes the Lagrangian's gradient at the current point into the first n entries, and returns the objective. */
    public double gradient(double[] constraintMultipliers, double[] out) {
        System.arraycopy(constraintMultipliers, 0, multipliers, 0, multipliers.length);
        double unit = scaling.objective();
        for (int r = 0; r < rowCount; r++) {
            userRows[r] = multipliers[r] * unit / (2 * scaling.constraints()[r]);
        }
        double quadratic = operator.gradient(x, halfLinear, userRows, product);
        double value = (quadratic + 2 * Vectors.dot(halfLinear, x, n)) / unit;
        double factor = 2 / unit;
        for (int i = 0; i < n; i++) {
            out[i] = product[i] * units[i] * factor;
        }
        if (smooth != null) {
            value += smooth.evaluate(x);
            Vectors.axpy(1, smooth.gradient, out, n);
        }
        for (int c = rowCount; c < normals.length; c++) {
            Vectors.axpy(multipliers[c], normals[c], out, n);
        }
        return value;
    }

    /** Sets {@code out = (Hessian + diag(extra) + sum of weights[c] normal normal') v}, at the last gradient. */
    public void hessianProduct(double[] v, double[] extra, double[] weights, double[] out) {
        double half = scaling.objective() / 2;
        for (int i = 0; i < n; i++) {
            userVector[i] = v[i] * units[i];
            userDiagonal[i] = extra[i] * half / (units[i] * units[i]);
        }
        unscaleRowWeights(weights, userRows);
        operator.hessianProduct(userVector, userDiagonal, userRows, out);
        double factor = 1 / half;
        for (int i = 0; i < n; i++) {
            out[i] *= units[i] * factor;
        }
        for (int c = rowCount; c < normals.length; c++) {
            Vectors.axpy(weights[c] * Vectors.dot(normals[c], v, n), normals[c], out, n);
        }
        addFunctionProducts(v, out);
    }

    private void addFunctionProducts(double[] v, double[] out) {
        if (smooth != null) {
            smooth.addHessianProduct(x, v, 1, out);
        }
        for (int f = 0; f < functions.length; f++) {
            if (multipliers[rowCount + f] != 0) {
                functions[f].addHessianProduct(x, v, multipliers[rowCount + f], out);
            }
        }
    }

    /** Returns the back end's own conjugate gradients, if it has them and the Hessian needs no user's function. */
    @Nullable
    DeviceLoop deviceLoop() {
        return isQuadratic() ? operator.deviceLoop() : null;
    }

    /** Returns the diagonal S for which the quadratic part's Hessian is SQS. */
    double[] hessianScale() {
        double factor = Math.sqrt(2 / scaling.objective());
        return Arrays.stream(units).map(unit -> unit * factor).toArray();
    }

    /** Turns the weights of the rows' normals into those of the user's rows, beside Q itself. */
    void unscaleRowWeights(double[] weights, double[] out) {
        double half = scaling.objective() / 2;
        for (int r = 0; r < rowCount; r++) {
            out[r] = weights[r] * half / (scaling.constraints()[r] * scaling.constraints()[r]);
        }
    }

    /** Writes the lower triangle of the Hessian on the given variables, at the last gradient. */
    void hessianBlock(int[] variables, int count, double[][] block) {
        for (int a = 0; a < count; a++) {
            int i = variables[a];
            for (int b = 0; b <= a; b++) {
                block[a][b] = quadraticEntry(i, variables[b]);
            }
            if (!isQuadratic()) {
                Arrays.fill(product, 0);
                probe[i] = 1;
                addFunctionProducts(probe, product);
                probe[i] = 0;
                for (int b = 0; b <= a; b++) {
                    block[a][b] += product[variables[b]];
                }
            }
        }
    }

    private double quadraticEntry(int i, int j) {
        Matrix matrix = model.objective().quadratic();
        return matrix.get(i, j) * units[i] * units[j] * (2 / scaling.objective());
    }

    @Override
    public void close() {
        operator.close();
    }
}
