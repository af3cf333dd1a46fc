package io.cardopt.internal.cli;

import io.cardopt.BackendInfo;
import io.cardopt.Solver;
import io.cardopt.internal.io.text.Text;
import picocli.CommandLine.Command;

/** {@code cardopt backends}. */
@Command(
        name = "backends",
        description = "List the back ends, best first, and why each is or is not usable.",
        footer = {"%nExample:", "  cardopt backends"})
final class BackendsCommand implements Runnable {
    private final Console console;

    BackendsCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        for (BackendInfo backend : Solver.backends()) {
            String state = backend.isUsable() ? "usable" : "not usable";
            console.out()
                    .println(Text.format("%-8s %-11s %s", backend.name(), state, Text.printable(backend.reason())));
        }
    }
}
