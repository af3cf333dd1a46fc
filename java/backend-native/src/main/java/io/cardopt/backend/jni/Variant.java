package io.cardopt.backend.jni;

import java.util.List;

/**
 * The kernels for one instruction set.
 *
 * @param table the address of their table in the C library
 */
record Variant(String name, long table) {
    private static final String PROPERTY = "cardopt.native.kernels";
    private static final List<String> FASTEST_FIRST = List.of("avx512", "avx2", "portable");

    /** Obeys the system property, or throws {@link IllegalStateException} with the reason why it cannot. */
    static Variant configured() {
        String wanted = System.getProperty(PROPERTY, "auto");
        boolean automatic = wanted.equals("auto");
        if (!automatic && !FASTEST_FIRST.contains(wanted)) {
            throw new IllegalStateException(PROPERTY + " must be auto, avx512, avx2 or portable, not " + wanted);
        }
        for (String name : automatic ? FASTEST_FIRST : List.of(wanted)) {
            long table = Jni.findKernels(name);
            if (table != 0) {
                return new Variant(name, table);
            }
        }
        throw new IllegalStateException(PROPERTY + " asks for " + wanted + ", which this processor lacks");
    }
}
