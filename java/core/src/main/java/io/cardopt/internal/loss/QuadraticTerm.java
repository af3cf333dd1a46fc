package io.cardopt.internal.loss;

import io.cardopt.internal.backend.Vectors;
import io.cardopt.internal.model.Domains;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Objective;
import io.cardopt.internal.model.QuadraticCap;
import io.cardopt.internal.model.ScenarioPrices;
import io.cardopt.internal.model.Selection;
import io.cardopt.internal.qp.ConvexTerm;
import io.cardopt.internal.qp.Hessian;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.qp.Restriction;
import io.cardopt.internal.qp.Tangent;
import io.cardopt.internal.scale.Scaling;
import java.util.Arrays;
import java.util.List;

/** The objective of a quadratic program with no kinks, as a term: what a cap limits. */
record QuadraticTerm(Qp program) implements ConvexTerm {
    static QuadraticTerm of(QuadraticCap cap, double[] units, double unit) {
        Model model = new Model(
                new Objective(cap.matrix(), cap.linear(), cap.atZero(), null, true),
                Domains.free(units.length),
                List.of(),
                List.of(),
                new double[units.length]);
        return new QuadraticTerm(Qp.of(model, new Scaling(units, unit, new double[0])));
    }

    @Override
    public double value(double[] z) {
        return tangent(z).at(z);
    }

    @Override
    public Tangent tangent(double[] z) {
        int n = program.size();
        int[] held = Selection.where(n, i -> z[i] != 0);
        double[] slopes = new double[n];
        Hessian hessian = program.hessian();
        hessian.addProduct(held, Selection.gather(z, held), held.length, slopes, new double[held.length][]);
        double square = Vectors.dot(slopes, z, n) / 2;
        Vectors.axpy(1, program.linear(), slopes, n);
        double exposure = Arrays.stream(held)
                .mapToDouble(i -> Math.abs(z[i]) * Math.sqrt(hessian.diagonal()[i]))
                .sum();
        double[] sizes = new double[n];
        Arrays.setAll(sizes, i -> program.magnitudes().linear()[i] + exposure * Math.sqrt(hessian.diagonal()[i]));
        int summands = held.length + hessian.depth() + program.magnitudes().summands() + 8;
        double margin = Math.sqrt(summands)
                * Math.ulp(exposure * exposure + program.magnitudes().constant());
        return new Tangent(program.constant() - square - margin, slopes, sizes, summands, ScenarioPrices.NONE);
    }

    @Override
    public void addCurvature(double[] z, int[] set, double weight, double[][] block) {
        double[][] own = program.hessian().block(set);
        for (int a = 0; a < set.length; a++) {
            Vectors.axpy(weight, own[a], block[a], set.length);
        }
    }

    @Override
    public ConvexTerm restrict(int[] kept, double[] point) {
        return new QuadraticTerm(
                Restriction.of(program, kept, new byte[program.size()], point).part());
    }

    @Override
    public int depth() {
        return program.hessian().depth();
    }
}
