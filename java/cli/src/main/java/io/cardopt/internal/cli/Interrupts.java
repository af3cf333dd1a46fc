package io.cardopt.internal.cli;

import io.cardopt.Cancellation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Makes the first Ctrl-C cancel a solve, and the second end the process. A shutdown hook would not see the second, so
 * this takes {@code sun.misc.Signal}, by reflection because naming it draws a warning that cannot be turned off.
 */
final class Interrupts {
    private Interrupts() {}

    /** Returns false, and leaves Ctrl-C to end the process, on a JVM that keeps the signal to itself. */
    static boolean cancelOnFirst(Cancellation cancellation) {
        AtomicBoolean seen = new AtomicBoolean();
        InvocationHandler onSignal = (proxy, method, arguments) -> {
            if (seen.getAndSet(true)) {
                Runtime.getRuntime().exit(ExitCode.INTERRUPTED);
            }
            cancellation.cancel();
            return null;
        };
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object interrupt = signal.getConstructor(String.class).newInstance("INT");
            Object proxy =
                    Proxy.newProxyInstance(Interrupts.class.getClassLoader(), new Class<?>[] {handler}, onSignal);
            signal.getMethod("handle", signal, handler).invoke(null, interrupt, proxy);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
