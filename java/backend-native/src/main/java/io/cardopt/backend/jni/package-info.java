/**
 * The back end on the C kernels of native/src, with OpenBLAS for the largest work. Java owns all memory, checks every
 * argument and shares the work among threads; a call into C does one whole step on aligned, padded copies outside the
 * heap, and never holds up the collector. The matrix kernels keep a tile of sums in registers (Goto and van de Geijn,
 * "Anatomy of high-performance matrix multiplication", 2008).
 */
package io.cardopt.backend.jni;
