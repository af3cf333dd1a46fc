package io.cardopt.internal.backend;

import java.lang.reflect.InvocationTargetException;
import java.util.Optional;

/** The kernels of the Java back end, with a description that says why they were taken. */
record KernelChoice(Kernels kernels, String description) {
    private static final String PROPERTY = "cardopt.java.kernels";
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    /** Obeys the system property, or throws {@link IllegalStateException} with the reason why it cannot. */
    static KernelChoice configured() {
        String wanted = System.getProperty(PROPERTY, "auto");
        return switch (wanted) {
            case "auto" -> automatic();
            case "vector" -> vector();
            case "scalar" -> scalar(PROPERTY + " asks for them");
            default -> throw new IllegalStateException(PROPERTY + " must be auto, vector or scalar, not " + wanted);
        };
    }

    static KernelChoice automatic() {
        try {
            return vector();
        } catch (IllegalStateException e) {
            return scalar(String.valueOf(e.getMessage()));
        }
    }

    private static KernelChoice scalar(String reason) {
        return new KernelChoice(ScalarKernels.INSTANCE, "scalar kernels (" + reason + ")");
    }

    private static KernelChoice vector() {
        Optional<Module> module = ModuleLayer.boot().findModule(VECTOR_MODULE);
        if (module.isEmpty()) {
            throw new IllegalStateException("the Vector API needs --add-modules " + VECTOR_MODULE);
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            throw new IllegalStateException("the Vector API needs the optimising compiler, which is off");
        }
        KernelChoice.class.getModule().addReads(module.get());
        try {
            Kernels kernels = Class.forName("io.cardopt.internal.backend.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return new KernelChoice(kernels, "Vector API kernels (" + VECTOR_MODULE + " is present)");
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getTargetException().getMessage(), e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalStateException("the Vector API kernels did not load: " + e, e);
        }
    }
}
