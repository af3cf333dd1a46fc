package io.cardopt.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardopt.internal.io.text.Text;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;

/** Standard output and standard error, in UTF-8 whatever the locale. */
public record Console(PrintWriter out, PrintWriter err, boolean errIsTerminal) {
    /** Java cannot ask whether standard error is a terminal, so the launcher says. */
    private static final String TERMINAL_PROPERTY = "cardopt.internal.terminal";

    public static Console standard() {
        return new Console(
                writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean(TERMINAL_PROPERTY));
    }

    public void note(List<String> notes) {
        notes.forEach(note -> err.println("cardopt: note: " + Text.printable(note)));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }
}
