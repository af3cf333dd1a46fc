/* Products with the caller's own rows, which have no padding. kernels.h says what each computes. */
#ifndef CARDOPT_SLABS_H
#define CARDOPT_SLABS_H

#include "simd.h"

#include <string.h>

/* Enough sums that none waits for the one before it. */
enum { SLAB_SUMS = 4 };

static void slab_times(const double *slab, size_t count, size_t columns, const double *x, double *y) {
    size_t whole = columns - columns % (SLAB_SUMS * LANES);
    for (size_t i = 0; i < count; i++) {
        const double *row = slab + i * columns;
        vec sums[SLAB_SUMS] = {0};
        size_t j = 0;
        for (; j < whole; j += SLAB_SUMS * LANES) {
            UNROLLED for (size_t v = 0; v < SLAB_SUMS; v++) {
                sums[v] += load(row + j + v * LANES) * load(x + j + v * LANES);
            }
        }
        for (; j + LANES <= columns; j += LANES) {
            sums[0] += load(row + j) * load(x + j);
        }
        double sum = sum_lanes((sums[0] + sums[1]) + (sums[2] + sums[3]));
        for (; j < columns; j++) {
            sum += ((const unaligned *)row)[j] * x[j];
        }
        y[i] = sum;
    }
}

static void slab_transpose_times(const double *slab, size_t count, size_t columns, const double *weights, double *y) {
    memset(y, 0, columns * sizeof *y);
    for (size_t i = 0; i < count; i++) {
        if (weights[i] == 0) {
            continue;
        }
        const double *row = slab + i * columns;
        double weight = weights[i];
        size_t j = 0;
        for (; j + LANES <= columns; j += LANES) {
            store(y + j, load(y + j) + weight * load(row + j));
        }
        for (; j < columns; j++) {
            y[j] += weight * ((const unaligned *)row)[j];
        }
    }
}

#endif
