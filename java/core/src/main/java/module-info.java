/** Optimisation with a limit on the number of nonzero variables. */
@SuppressWarnings("module") // The modules that it names are compiled after this module.
module io.cardopt {
    requires static org.jspecify;

    exports io.cardopt;
    exports io.cardopt.internal.backend to
            io.cardopt.backend.jni,
            io.cardopt.backend.cuda,
            io.cardopt.backend.nd4j,
            io.cardopt.portfolio;
    exports io.cardopt.internal.clock to
            io.cardopt.portfolio,
            io.cardopt.learn;

    uses io.cardopt.internal.backend.BackendProvider;
}
