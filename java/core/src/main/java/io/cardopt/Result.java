package io.cardopt;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.solve.Outcome;
import io.cardopt.internal.verify.Verdict;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The immutable outcome of a solve. Unless {@link #hasSolution}, the methods that describe the point throw {@link
 * IllegalStateException} with the {@link #message}.
 */
public final class Result {
    private final Outcome outcome;
    private final Method method;
    private final Model model;
    private final Backend backend;

    /** As they were when the solve ended: a certificate may give the back end more work. */
    private final String backendName;

    private final @Nullable String fallback;

    Result(Outcome outcome, Model model, Method method, Backend backend) {
        this.model = model;
        this.outcome = outcome;
        this.method = method;
        this.backend = backend;
        backendName = backend.worker();
        fallback = backend.fallback().orElse(null);
    }

    /** Returns how the solve ended. */
    public Status status() {
        return outcome.status();
    }

    /** Returns why the solve ended, for people to read. */
    public String message() {
        return outcome.message();
    }

    /** Returns whether there is a feasible point. */
    public boolean hasSolution() {
        return outcome.verdict() != null;
    }

    /** Returns a copy of the point. Its zeros are exact, and so are its bounds and buy-ins. */
    public double[] x() {
        return verdict().x().clone();
    }

    /** Returns the variables that are not zero, in ascending order. */
    public int[] support() {
        double[] x = verdict().x();
        return IntStream.range(0, x.length).filter(i -> x[i] != 0).toArray();
    }

    /** Returns the objective at the point, with the cost of its nonzeros. */
    public double objective() {
        return verdict().objective();
    }

    /** Returns the multipliers at the point. */
    public Multipliers multipliers() {
        return new Multipliers(verdict());
    }

    /** Returns the residuals at the point, and the optimality conditions that it meets. */
    public Certificate certificate() {
        return new Certificate(verdict(), model, backend);
    }

    /** Returns a proven lower bound on the objective of every feasible point, if one was sought and found. */
    public OptionalDouble bound() {
        return ifFinite(outcome.bound());
    }

    /**
     * Returns (objective - bound) / |objective|, if there are both. So that an optimum of zero can be proven, a
     * difference within rounding, 1e-10 of the size of the objective's terms, is a gap of 0.
     */
    public OptionalDouble gap() {
        return ifFinite(outcome.gap());
    }

    /** Returns the constraints to blame, if the status is {@link Status#INFEASIBLE}. */
    public Optional<Conflict> conflict() {
        return Optional.ofNullable(outcome.culprits()).map(Conflict::new);
    }

    /**
     * Returns whether there is no solution and the continuous method stopped at a stationary point of the violation: no
     * small step from there comes closer to feasibility.
     */
    public boolean stoppedAtStationaryViolation() {
        return outcome.stationaryViolation();
    }

    /** Returns the counts of work and the time by phase. */
    public Statistics statistics() {
        return new Statistics(outcome.tally());
    }

    /** Returns the method that was asked for. */
    public Method method() {
        return method;
    }

    /**
     * Returns the name of the back end that did the work. That is the processor's if {@code cuda} or {@code nd4j} did
     * less than a tenth of the linear algebra, even when it was chosen by name.
     */
    public String backend() {
        return backendName;
    }

    /** Returns why the automatic choice fell back from a GPU to the processor, if it did. */
    public Optional<String> fallback() {
        return Optional.ofNullable(fallback);
    }

    @Override
    public String toString() {
        return status() + (hasSolution() ? ", objective " + objective() : "") + ": " + message();
    }

    private Verdict verdict() {
        Verdict verdict = outcome.verdict();
        if (verdict == null) {
            throw new IllegalStateException("there is no solution: " + message());
        }
        return verdict;
    }

    static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
