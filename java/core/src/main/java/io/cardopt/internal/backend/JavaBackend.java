package io.cardopt.internal.backend;

/** The back end that needs nothing but the JDK. */
final class JavaBackend implements Backend {
    static final String NAME = "java";

    private final KernelChoice choice;

    JavaBackend(KernelChoice choice) {
        this.choice = choice;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return choice.description();
    }

    @Override
    public Operator open(Matrix matrix, double[][] rows, Team team) {
        return new JavaOperator(matrix, rows, choice.kernels(), team);
    }

    @Override
    public double[][] gram(double[][] vectors, Team team) {
        return Gram.of(vectors, team);
    }

    @Override
    public boolean cholesky(double[][] a, int size, Team team) {
        Arguments.requireTriangle(a, size);
        return Cholesky.factor(a, size, team);
    }

    @Override
    public void choleskySolve(double[][] factor, int size, double[] b) {
        Arguments.requireSystem(factor, size, b);
        Cholesky.solve(factor, size, b);
    }

    @Override
    public void choleskyInverse(double[][] factor, int size, double[][] out) {
        Arguments.requireTriangle(factor, size);
        Arguments.requireTriangle(out, size);
        Cholesky.invert(factor, size, out);
    }

    @Override
    public Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team) {
        return new JavaExposures(loadings, scales, rows, choice.kernels(), team);
    }

    @Override
    public SoftChoice softChoice(PieceTable table, Team team) {
        return new JavaSoftChoice(table, team);
    }

    @Override
    public BorderedFactor borderedFactor(int rows, int mostVariables) {
        return new JavaBorderedFactor(rows, mostVariables);
    }

    @Override
    public boolean[] promisingPairs(PairTable table) {
        return JavaPairs.promising(table);
    }

    @Override
    public SlabKernels slabKernels() {
        return new JavaSlabKernels(choice.kernels());
    }
}
