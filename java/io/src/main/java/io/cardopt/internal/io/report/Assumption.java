package io.cardopt.internal.io.report;

import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.text.Text;
import java.util.List;
import java.util.stream.Stream;

/** What an objective takes for granted, and its name does not say. */
public final class Assumption {
    private Assumption() {}

    static boolean isNormal(Aim aim) {
        return aim == Aim.VAR || aim == Aim.CVAR;
    }

    /** Returns the notes on an input, followed by any on the objective. */
    public static List<String> after(List<String> notes, Aim aim) {
        return Stream.concat(notes.stream(), notes(aim).stream()).toList();
    }

    /** Returns the note on an objective, if it needs one. */
    public static List<String> notes(Aim aim) {
        return isNormal(aim)
                ? List.of("the objective " + Text.flagValue(aim)
                        + " assumes normal returns: it is worked out from the mean"
                        + " and the volatility, not from the worst periods of a history")
                : List.of();
    }
}
