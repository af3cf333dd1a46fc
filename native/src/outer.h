/* Sums of outer products in registers: the inner loop of weighted Gram matrices, Cholesky factors and inverses. */
#ifndef CARDOPT_OUTER_H
#define CARDOPT_OUTER_H

#include "simd.h"

/* ROWS by this many sums, a row of B and an entry of A fill the registers. */
enum { TILE_VECTORS = 3 };

/* For k below `depth`, A has the entries a[k * a_step + r * a_row_step], and B the row at b + k * stride. */
struct outer {
    const double *a;
    size_t a_step, a_row_step;
    const double *b;
    size_t stride, depth;
};

SPECIALISED void outer_tile(size_t rows, size_t vectors, double sign, struct outer p, double *c) {
    vec sums[ROWS][TILE_VECTORS];
    UNROLLED
    for (size_t r = 0; r < rows; r++) {
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            sums[r][v] = load(c + r * p.stride + v * LANES);
        }
    }
    for (size_t k = 0; k < p.depth; k++) {
        vec b[TILE_VECTORS];
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            b[v] = load_once(p.b + k * p.stride + v * LANES);
        }
        UNROLLED
        for (size_t r = 0; r < rows; r++) {
            double a = p.a[k * p.a_step + r * p.a_row_step];
            UNROLLED
            for (size_t v = 0; v < vectors; v++) {
                sums[r][v] = sign > 0 ? sums[r][v] + a * b[v] : sums[r][v] - a * b[v];
            }
        }
    }
    UNROLLED
    for (size_t r = 0; r < rows; r++) {
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            store(c + r * p.stride + v * LANES, sums[r][v]);
        }
    }
}

/* Adds A'B, or subtracts it, in so many rows of C, which has the stride of B. The width is a multiple of LANES. */
SPECIALISED void outer_strip(size_t rows, double sign, struct outer p, double *c, size_t width) {
    for (size_t left = width / LANES; left > 0;) {
        /* Two tiles of two vectors load less than one of three and one of one. */
        size_t vectors = left == 1 ? 1 : left == 2 || left == 4 ? 2 : TILE_VECTORS;
        if (vectors == 1) {
            outer_tile(rows, 1, sign, p, c);
        } else if (vectors == 2) {
            outer_tile(rows, 2, sign, p, c);
        } else {
            outer_tile(rows, TILE_VECTORS, sign, p, c);
        }
        p.b += vectors * LANES;
        c += vectors * LANES;
        left -= vectors;
    }
}

/* Adds to rows [top, top + ROWS) of the lower triangle of C, as far as `size`, their part of X'X. */
static void add_square_rows(const double *x, size_t stride, size_t depth, size_t top, size_t size, double *c) {
    struct outer p = {x + top, stride, 1, x, stride, depth};
    c += top * stride;
    if (size - top <= ROWS / 2) {
        outer_strip(ROWS / 2, 1, p, c, top + ROWS);
    } else if (size - top <= ROWS * 3 / 4) {
        outer_strip(ROWS * 3 / 4, 1, p, c, top + ROWS);
    } else {
        outer_strip(ROWS, 1, p, c, top + ROWS);
    }
}

/* Clears a lower triangle, with its diagonal blocks. */
static inline void clear_triangle(double *c, size_t stride, size_t size) {
    for (size_t i = 0; i < padded(size); i++) {
        for (size_t j = 0; j < padded(i + 1); j += LANES) {
            store(c + i * stride + j, (vec){0});
        }
    }
}

#endif
