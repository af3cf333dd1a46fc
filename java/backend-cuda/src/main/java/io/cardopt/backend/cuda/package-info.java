/**
 * The back end on an NVIDIA GPU, through JCuda's driver API and cuBLAS. A matrix is uploaded once and only vectors
 * travel after that. A Cholesky factor is split as in MAGMA (Tomov, Dongarra and Baboulin, 2010): the host factors the
 * small diagonal blocks, and the device does the products. Work that is small, or is no matrix product, goes to the
 * processor's back end.
 */
package io.cardopt.backend.cuda;
