package io.cardopt.internal.backend;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve: the caller and helpers that start on first use. Running a job allocates nothing, and never
 * waits for a helper that has not taken a task, so a busy machine costs no more than running alone. One thread at a
 * time may call {@link #run}; when a task calls it, the inner job runs on that task's thread as member 0.
 */
public final class Team implements AutoCloseable {
    /** How long a thread polls before it sleeps: waking one costs about as much as a product at n = 1,000. */
    private static final long SPIN_NANOS = 100_000;

    private static final ThreadLocal<@Nullable Team> CURRENT = new ThreadLocal<>();

    /** Numbered pieces of work that may run in any order. */
    @FunctionalInterface
    public interface Job {
        /** Runs one task on the member with the given number, which is below {@link Team#size}. */
        void run(int task, int member);
    }

    private final Thread[] helpers;
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private int started;
    private int taskCount;
    private Job job = (task, member) -> {};
    private Thread caller = Thread.currentThread();
    private volatile @Nullable Throwable failure;
    private volatile @Nullable BooleanSupplier abandon;
    private volatile boolean busy;
    private volatile boolean closed;

    public Team(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("a team needs at least one thread, not " + size);
        }
        helpers = new Thread[size - 1];
    }

    /** Returns the number of threads, the caller included. */
    public int size() {
        return helpers.length + 1;
    }

    /** Runs tasks 0 to {@code tasks - 1}, and returns when all have ended. Rethrows what a task threw. */
    public void run(int tasks, Job work) {
        run(tasks, false, work);
    }

    /** Does the same, on the calling thread alone if the tasks need that. */
    public void run(int tasks, boolean isSerial, Job work) {
        checkpoint();
        if (isSerial || tasks <= 1 || helpers.length == 0 || closed || busy) {
            for (int task = 0; task < tasks; task++) {
                work.run(task, 0);
            }
            return;
        }
        busy = true;
        job = work;
        taskCount = tasks;
        caller = Thread.currentThread();
        unfinished.set(tasks);
        unclaimed.set(tasks);
        wake(Math.min(helpers.length, tasks - 1));
        drain(0);
        awaitTasks();
        busy = false;
        rethrowFailure();
    }

    /** Runs long work on the calling thread, and returns null if {@code stop} ended it at a {@link #checkpoint}. */
    public <T> @Nullable T unless(BooleanSupplier stop, Supplier<T> work) {
        BooleanSupplier outer = abandon;
        Team outerTeam = CURRENT.get();
        abandon = stop;
        CURRENT.set(this);
        try {
            return work.get();
        } catch (Abandoned e) {
            return null;
        } finally {
            abandon = outer;
            CURRENT.set(outerTeam);
        }
    }

    /** Unwinds to {@link #unless} if its work should end. Every job passes here first. */
    public void checkpoint() {
        BooleanSupplier stop = abandon;
        if (stop != null && stop.getAsBoolean()) {
            throw new Abandoned();
        }
    }

    /** Passes the checkpoint of the team that this thread works for, if any: for long loops that know no team. */
    public static void poll() {
        Team team = CURRENT.get();
        if (team != null) {
            team.checkpoint();
        }
    }

    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private void wake(int wanted) {
        for (; started < wanted; started++) {
            int member = started + 1;
            helpers[started] = new Thread(() -> serve(member), "cardopt-" + member);
            helpers[started].setDaemon(true);
            helpers[started].start();
        }
        for (int i = 0; i < wanted; i++) {
            LockSupport.unpark(helpers[i]);
        }
    }

    private void serve(int member) {
        CURRENT.set(this);
        long idleSince = System.nanoTime();
        while (!closed) {
            if (unclaimed.get() > 0) {
                drain(member);
                idleSince = System.nanoTime();
            } else {
                pause(idleSince);
            }
        }
    }

    private void drain(int member) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (!unclaimed.compareAndSet(left, left - 1)) {
                continue;
            }
            try {
                job.run(taskCount - left, member);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            if (unfinished.decrementAndGet() == 0 && member != 0) {
                LockSupport.unpark(caller);
            }
        }
    }

    private void awaitTasks() {
        long since = System.nanoTime();
        while (unfinished.get() > 0) {
            pause(since);
        }
    }

    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    private void rethrowFailure() {
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    /** Ends the helpers. Later jobs run on the caller alone. */
    @Override
    public void close() {
        closed = true;
        for (int i = 0; i < started; i++) {
            LockSupport.unpark(helpers[i]);
        }
    }
}
