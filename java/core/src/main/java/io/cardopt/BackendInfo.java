package io.cardopt;

/** A back end, and whether it works on this machine. */
public final class BackendInfo {
    private final String name;
    private final boolean usable;
    private final String reason;

    BackendInfo(String name, boolean usable, String reason) {
        this.name = name;
        this.usable = usable;
        this.reason = reason;
    }

    /** Returns the name that {@link Options.Builder#backend} takes. */
    public String name() {
        return name;
    }

    /** Returns whether solves can run on it. */
    public boolean isUsable() {
        return usable;
    }

    /** Returns the kernels that it runs if it is usable, and what stands in the way if not. */
    public String reason() {
        return reason;
    }
}
