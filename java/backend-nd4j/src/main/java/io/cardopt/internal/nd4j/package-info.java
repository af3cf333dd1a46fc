/**
 * The back end on ND4J's BLAS and LAPACK. Matrices are copied once into buffers outside the heap, large products and
 * factorisations go by tiles as in LAPACK (Anderson and others, "LAPACK Users' Guide"), and work that is too small to
 * repay a call, or is no matrix product, goes to the processor's own back end.
 */
package io.cardopt.internal.nd4j;
