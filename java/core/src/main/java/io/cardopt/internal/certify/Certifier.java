package io.cardopt.internal.certify;

import io.cardopt.Finding;
import io.cardopt.internal.alm.Lagrangian;
import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.model.Candidate;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.verify.Verdict;
import io.cardopt.internal.verify.Verifier;
import java.util.function.Function;

/** Tests the optimality conditions at a point that comes with no multipliers. */
public final class Certifier {
    private Certifier() {}

    /** Finds the multipliers that fit best, and has the verifier judge the point with them. */
    public static Verdict verify(Model model, double[] x, Backend backend) {
        return at(model, x, backend, point -> {
            double[] multipliers = point.scaling.toUserMultipliers(point.fitAt(point.z).multipliers);
            return Verifier.verify(model, new Candidate(x, multipliers, point.scaling.constraints()));
        });
    }

    public static Conditions test(Model model, Verdict verdict, Backend backend) {
        return at(LocalModel.withTangents(model, verdict), verdict.x(), backend, point -> {
            Sequences sequences = new Sequences(point, verdict);
            MultiplierFit fit = point.fitAt(point.z);
            boolean licq = Qualifications.licq(point, fit.normals);
            Conditions.Curvatures curvatures = verdict.isStationary()
                    ? new SecondOrder(point, fit, licq).test()
                    : new Conditions.Curvatures(Finding.FAILS, Finding.FAILS, null);
            return new Conditions(
                    sequences.approximate,
                    sequences.complementary,
                    curvatures,
                    licq,
                    licq || Qualifications.mfcq(point, fit.normals));
        });
    }

    private static <T> T at(Model model, double[] x, Backend backend, Function<TightenedPoint, T> test) {
        Run run = Run.unhurried(backend);
        Model local = LocalModel.at(model, x);
        Scaling scaling = Scaling.of(local);
        try (Lagrangian lagrangian = new Lagrangian(local, scaling, run)) {
            return test.apply(new TightenedPoint(local, scaling, lagrangian, x, run));
        }
    }
}
