package io.cardopt.internal.cli;

import io.cardopt.Cancellation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Makes the first Ctrl-C cancel a solve, and the second end the process. A shutdown hook would not see the second, so
 * this takes {@code sun.misc.Signal}, by reflection because naming it draws a warning that cannot be turned off.
 */
final class Interrupts implements AutoCloseable {
    private static final String SIGNAL = "sun.misc.Signal";
    private static final String HANDLER = "sun.misc.SignalHandler";

    private final Cancellation cancellation = new Cancellation();
    private final AtomicBoolean seen = new AtomicBoolean();
    private @Nullable Object previous;

    Interrupts() {
        InvocationHandler onSignal = (proxy, method, arguments) -> {
            interrupt();
            return null;
        };
        try {
            Class<?>[] type = {Class.forName(HANDLER)};
            previous = install(Proxy.newProxyInstance(Interrupts.class.getClassLoader(), type, onSignal));
        } catch (ReflectiveOperationException e) {
            previous = null; // The JVM keeps the signal to itself, as under -Xrs, so Ctrl-C ends the process.
        }
    }

    Cancellation cancellation() {
        return cancellation;
    }

    private void interrupt() {
        if (seen.getAndSet(true)) {
            Runtime.getRuntime().exit(ExitCode.INTERRUPTED);
        }
        cancellation.cancel();
    }

    @Override
    public void close() throws ReflectiveOperationException {
        if (previous != null) {
            install(previous);
        }
    }

    /** Returns the handler that it replaces. */
    private static Object install(Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName(SIGNAL);
        Object interrupt = signal.getConstructor(String.class).newInstance("INT");
        return signal.getMethod("handle", signal, Class.forName(HANDLER)).invoke(null, interrupt, handler);
    }
}
