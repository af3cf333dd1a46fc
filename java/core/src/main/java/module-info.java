/** Optimisation with a limit on the number of nonzero variables. */
@SuppressWarnings("module") // The back ends and the portfolio module are compiled after this module.
module io.cardopt {
    requires static org.jspecify;

    exports io.cardopt;
    exports io.cardopt.internal.backend to
            io.cardopt.backend.jni,
            io.cardopt.backend.cuda,
            io.cardopt.backend.nd4j,
            io.cardopt.portfolio;

    uses io.cardopt.internal.backend.BackendProvider;
}
