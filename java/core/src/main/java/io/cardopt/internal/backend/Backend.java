package io.cardopt.internal.backend;

import java.util.Optional;

/**
 * Where the heavy linear algebra runs. A back end is safe to share between threads, and gives the same bits whatever
 * the size of the team. An argument of the wrong size is an {@link IllegalArgumentException}.
 */
public interface Backend {
    /** Returns the name by which users choose this back end. */
    String name();

    /** Returns the kernels in use, in a few words. */
    String description();

    /** Returns this back end for a single solve, which is what {@link #worker} then speaks of. */
    default Backend forOneSolve() {
        return this;
    }

    /** Returns the name of the back end that did the work so far: the processor's, if this one left it nearly all. */
    default String worker() {
        return name();
    }

    /** Returns why the automatic choice had to keep work from a device, if it did. */
    default Optional<String> fallback() {
        return Optional.empty();
    }

    /**
     * Prepares products with a matrix Q and linear rows A. The operator may keep the arguments, and never changes them.
     *
     * @param rows the rows of A, each as long as Q is wide; there may be none
     */
    Operator open(Matrix matrix, double[][] rows, Team team);

    /** Returns the full symmetric matrix of the inner products of {@code vectors}, which is BB' for rows B. */
    double[][] gram(double[][] vectors, Team team);

    /**
     * Overwrites the lower triangle of the leading block of {@code a} with its Cholesky factor L. Row i needs only its
     * first i + 1 entries, and no other entry is read or written.
     *
     * @return false, with the triangle left undefined, if a pivot is not positive
     */
    boolean cholesky(double[][] a, int size, Team team);

    /** Overwrites the first {@code size} entries of b with the solution of LL'x = b. */
    void choleskySolve(double[][] factor, int size, double[] b);

    /** Sets the lower triangle of {@code out} to that of (LL')^-1, for a factor L from {@link #cholesky}. */
    void choleskyInverse(double[][] factor, int size, double[][] out);

    /**
     * Prepares products with the matrix whose row i is {@code scales[i] * loadings[i]} followed by entry i of each of
     * {@code rows}. There is at least one variable, and there may be no factor or no row. It may keep the arguments.
     */
    Exposures exposures(double[][] loadings, double[] scales, double[][] rows, Team team);

    /** Prepares choices among pieces, on the processor. */
    SoftChoice softChoice(PieceTable table, Team team);

    /** Returns an empty factor for so many rows and at most so many variables, on the processor. */
    BorderedFactor borderedFactor(int rows, int mostVariables);

    /** Returns, for each variable of a table, whether it is in a promising pair. It runs on the processor. */
    boolean[] promisingPairs(PairTable table);

    /** Returns the products with rows that lie in buffers, such as mapped scenarios. They run on the processor. */
    SlabKernels slabKernels();
}
