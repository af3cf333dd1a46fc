package io.cardopt.backend.jni;

/** The block steps of Gram matrices and Cholesky factors, each on the calling thread. All sizes are padded. */
interface Level3 {
    /** Returns the number of columns that a factorisation should finish together. */
    int panel();

    /** Adds {@code scale * AB'} to C. A and B are parts of one block. */
    void multiply(double scale, Block a, Block b, Block c);

    /** Overwrites A with the solution of XL' = A. L and A are parts of one block, at most a panel wide. */
    void solveRows(Block l, Block a);
}
