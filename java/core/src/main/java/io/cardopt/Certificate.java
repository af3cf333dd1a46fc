package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.certify.Certifier;
import io.cardopt.internal.certify.Conditions;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.verify.Verdict;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What code that shares nothing with the solvers found at a point of the unscaled problem. Each residual is relative to
 * the size of the terms that it is the sum of.
 *
 * <p>The sequential conditions, the second-order conditions and the constraint qualifications are tested when one is
 * first asked for, which calls the problem's functions again. They are those of the problem with its zeros held at
 * zero, and are the same with a cost of nonzeros as with a limit.
 */
public final class Certificate {
    private final Verdict verdict;
    private final Model model;
    private final Backend backend;
    private volatile @Nullable Conditions conditions;

    Certificate(Verdict verdict, Model model, Backend backend) {
        this.verdict = verdict;
        this.model = model;
        this.backend = backend;
    }

    /** Returns the objective at the point, with the cost of its nonzeros. */
    public double objective() {
        return verdict.objective();
    }

    /** Returns the largest relative violation of a constraint. */
    public double feasibility() {
        return verdict.feasibility();
    }

    /** Returns whether the limit on the number of nonzeros holds. */
    public boolean isWithinCount() {
        return verdict.withinCount();
    }

    /** Returns whether the count limit holds and {@link #feasibility} is at most 1e-9. */
    public boolean isFeasible() {
        return verdict.isFeasible();
    }

    /**
     * Returns the relative residual of M-stationarity: the Karush-Kuhn-Tucker conditions with the zeros held at zero.
     * At a minimiser where the constraints are degenerate it need not be small.
     */
    public double stationarity() {
        return verdict.stationarity();
    }

    /** Returns whether the point is feasible and {@link #stationarity} is at most 1e-6. */
    public boolean isStationary() {
        return verdict.isStationary();
    }

    /** Returns the number of counted variables that are not zero. */
    public int nonzeros() {
        return verdict.nonzeros();
    }

    /** Returns the multipliers to which {@link #stationarity} refers. */
    public Multipliers multipliers() {
        return new Multipliers(verdict);
    }

    /** Returns the y with which an M-stationary point is S-stationary: 1 where x is zero, and 0 elsewhere. */
    public double[] y() {
        return Arrays.stream(verdict.x()).map(value -> value == 0 ? 1 : 0).toArray();
    }

    /**
     * Returns the residual of approximate M-stationarity (CC-AM; SP-AKKT with a cost of nonzeros): the larger of the
     * scaled distance to a nearby point and the residual of stationarity there, for the best such point found. A value
     * of up to 1e-6 certifies the condition. A large one refutes it if the active constraints are linear.
     */
    public double approximateResidual() {
        return conditions().approximate();
    }

    /**
     * Returns the residual of the complementary condition (CC-CAM; SP-CAKKT): as {@link #approximateResidual}, and the
     * products of the multipliers with their constraints must vanish too. Every local minimiser meets this condition.
     */
    public double complementaryResidual() {
        return conditions().complementary();
    }

    /**
     * Returns whether the point is M-stationary, and the Lagrangian has no negative curvature along the directions that
     * keep every active constraint. A failure is undecided if other multipliers might mend it.
     */
    public Finding weakSecondOrder() {
        return conditions().secondOrder().weak();
    }

    /**
     * Returns the same for the directions that may also leave constraints whose multiplier is zero. With more than ten
     * such constraints it may be undecided.
     */
    public Finding strongSecondOrder() {
        return conditions().secondOrder().strong();
    }

    /** Returns a direction of negative curvature, if a stationary point fails a second-order condition. */
    public Optional<double[]> descentDirection() {
        return Optional.ofNullable(conditions().secondOrder().direction()).map(double[]::clone);
    }

    /** Returns whether the gradients of the active constraints and of the zeros are independent (CC-LICQ). */
    public boolean satisfiesLicq() {
        return conditions().licq();
    }

    /** Returns whether those gradients are positively independent (CC-MFCQ). */
    public boolean satisfiesMfcq() {
        return conditions().mfcq();
    }

    private Conditions conditions() {
        Conditions known = conditions;
        if (known == null) {
            known = Certifier.test(model, verdict, backend);
            conditions = known;
        }
        return known;
    }
}
