/* Products of a matrix and a vector. kernels.h says what each computes. */
#ifndef CARDOPT_PRODUCTS_H
#define CARDOPT_PRODUCTS_H

#include "simd.h"

#include <string.h>

/* Each entry left of the diagonal block is loaded once and used twice: for its row, and for its column. */
static inline void symmetric_rows(const double *rows, size_t stride, size_t i, const double *x, double *y) {
    vec sums[ROWS] = {0};
    double weights[ROWS];
    UNROLLED
    for (size_t r = 0; r < ROWS; r++) {
        weights[r] = x[i + r];
    }
    for (size_t j = 0; j < i; j += LANES) {
        vec xj = load(x + j);
        vec yj = load(y + j);
        UNROLLED
        for (size_t r = 0; r < ROWS; r++) {
            vec entries = load_once(rows + r * stride + j);
            sums[r] += entries * xj;
            yj += entries * weights[r];
        }
        store(y + j, yj);
    }
    /* The diagonal block is stored whole, and no earlier row has touched its part of y. */
    UNROLLED
    for (size_t k = 0; k < ROWS; k += LANES) {
        vec yk = sum_each(sums + k);
        UNROLLED
        for (size_t r = 0; r < ROWS; r++) {
            yk += load(rows + r * stride + i + k) * weights[r];
        }
        store(y + i + k, yk);
    }
}

static void symmetric(const double *q, size_t stride, size_t from, size_t to, const double *x, double *y) {
    memset(y, 0, from * sizeof *y);
    for (size_t i = from; i < to; i += ROWS) {
        symmetric_rows(q + i * stride, stride, i, x, y);
    }
}

/* Adds the weighted sum of the rows to y, four rows to a pass. */
static void add_rows(const double *rows, size_t stride, size_t count, size_t width, const double *weights, double *y) {
    const double *row[4];
    double weight[4];
    size_t held = 0;
    for (size_t i = 0; i < count; i++) {
        /* Written whether or not it is kept, so that scattered zeros cost no branch. */
        row[held] = rows + i * stride;
        weight[held] = weights[i];
        held += weight[held] != 0;
        if (held == 4) {
            for (size_t j = 0; j < width; j += LANES) {
                store(y + j, load(y + j) + weight[0] * load(row[0] + j) + weight[1] * load(row[1] + j) +
                                 weight[2] * load(row[2] + j) + weight[3] * load(row[3] + j));
            }
            held = 0;
        }
    }
    for (size_t k = 0; k < held; k++) {
        axpy(weight[k], row[k], y, width);
    }
}

static void combine(const double *rows, size_t stride, size_t count, size_t width, const double *weights, double *y) {
    memset(y, 0, width * sizeof *y);
    add_rows(rows, stride, count, width, weights, y);
}

static void expand(const double *b, size_t stride, size_t height, size_t width, const double *t, const double *d,
                   const double *x, double *y) {
    for (size_t i = 0; i < height; i += ROWS) {
        vec sums[ROWS] = {0};
        for (size_t j = 0; j < width; j += LANES) {
            UNROLLED
            for (size_t r = 0; r < ROWS; r++) {
                sums[r] += load(b + (i + r) * stride + j) * load(t + j);
            }
        }
        UNROLLED
        for (size_t k = 0; k < ROWS; k += LANES) {
            store(y + i + k, sum_each(sums + k) + load(d + i + k) * load(x + i + k));
        }
    }
}

#endif
