package io.cardopt.internal.subset;

import io.cardopt.internal.model.Run;
import io.cardopt.internal.precise.PreciseFit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the subsets of a {@link FreeQuadratic}. A round gives the branches of lowest bound to dives with
 * a fixed amount of work, and merges them in order, so the answer is the same on any number of threads.
 */
public final class SubsetTree {
    private static final int DIVES_A_ROUND = 32;

    /** Beyond so many open branches, some tens of megabytes, the search turns depth first. */
    private static final int MAX_QUEUED = 200_000;

    private final FreeQuadratic program;
    private final Run run;
    private final @Nullable SubsetDive[] dives;
    private final PriorityQueue<Branch> queue;
    private final Deque<Branch> stack = new ArrayDeque<>();
    private double floor = Double.POSITIVE_INFINITY;
    private long work;

    /** Takes a bound that is known for every subset. */
    public SubsetTree(FreeQuadratic program, double least, Run run) {
        this.program = program;
        this.run = run;
        dives = new SubsetDive[run.team().size()];
        queue = new PriorityQueue<>(Comparator.comparingDouble(this::bound));
        int size = program.root.size;
        queue.add(new Branch(new int[0], IntStream.range(0, size).toArray(), size, least));
    }

    public boolean isExhausted() {
        return queue.isEmpty() && stack.isEmpty();
    }

    /** Returns the multiplications so far, roughly. */
    public long work() {
        return work;
    }

    /** Returns a bound on every subset. */
    public double bound() {
        double bound = queue.isEmpty() ? floor : Math.min(floor, bound(queue.element()));
        for (Branch branch : stack) {
            bound = Math.min(bound, bound(branch));
        }
        return bound;
    }

    private double bound(Branch branch) {
        return branch.bound(program.cost);
    }

    /** Runs one round, and hands over the fits that are below the cutoff. */
    public void advance(double cutoff, Consumer<PreciseFit> found) {
        List<Branch> round = nextRound(cutoff);
        SubsetDive.Report[] reports = new SubsetDive.Report[round.size()];
        run.team().run(reports.length, (task, member) -> {
            Branch branch = round.get(task);
            reports[task] = run.shouldStop()
                    ? new SubsetDive.Report(null, Double.POSITIVE_INFINITY, List.of(branch), 0, 0)
                    : dive(member).search(branch, cutoff);
        });
        for (SubsetDive.Report report : reports) {
            floor = Math.min(floor, report.floor());
            work += report.work();
            run.tally().nodes += report.nodes();
            report.open().forEach(queue.size() < MAX_QUEUED ? queue::add : stack::push);
            PreciseFit best = report.best();
            if (best != null) {
                found.accept(best);
            }
        }
    }

    private List<Branch> nextRound(double cutoff) {
        List<Branch> round = new ArrayList<>();
        while (round.size() < DIVES_A_ROUND && !isExhausted()) {
            Branch branch = stack.isEmpty() ? queue.remove() : stack.pop();
            if (bound(branch) < cutoff) {
                round.add(branch);
            } else {
                floor = Math.min(floor, bound(branch));
            }
        }
        return round;
    }

    private SubsetDive dive(int member) {
        SubsetDive dive = dives[member];
        if (dive == null) {
            dive = new SubsetDive(program);
            dives[member] = dive;
        }
        return dive;
    }
}
