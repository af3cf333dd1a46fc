package io.cardopt.internal.backend;

/** Reports, from a process of its own, which back ends work there. */
final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
        for (BackendProvider provider : Backends.providers()) {
            try {
                Backend backend = Backends.named(provider.name());
                double square = backend.gram(new double[][] {{3, 4}}, new Team(1))[0][0];
                System.out.println(backend.name() + " computes " + square + " on " + backend.description());
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
        System.out.println("automatic: " + Backends.automatic().name());
    }
}
