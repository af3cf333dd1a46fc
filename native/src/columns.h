/*
 * Solves with a lower triangle that is stored by columns, with its inverse pivots apart. The chain from one unknown to
 * the next runs through scalars, whose latency is the least, and all else through vectors.
 */
#ifndef CARDOPT_COLUMNS_H
#define CARDOPT_COLUMNS_H

#include "kernels.h"
#include "simd.h"

/* Stores whole vectors, since a vector that is loaded from several recent stores waits for all to reach the cache. */
static inline void store_scalars(double *p, const double x[ROWS]) {
    UNROLLED
    for (size_t k = 0; k < ROWS; k += LANES) {
#if LANES == 8
        store(p + k, (vec){x[k], x[k + 1], x[k + 2], x[k + 3], x[k + 4], x[k + 5], x[k + 6], x[k + 7]});
#elif LANES == 4
        store(p + k, (vec){x[k], x[k + 1], x[k + 2], x[k + 3]});
#else
        store(p + k, (vec){x[k], x[k + 1]});
#endif
    }
}

/* Overwrites b, whose padding is zero, with L^-1 b. */
static void solve_forward(const struct bordered *f, size_t size, double *b) {
    size_t stride = f->stride;
    for (size_t left = 0; left < size; left += ROWS) {
        const double *columns = f->columns + left * stride;
        double x[ROWS];
        UNROLLED
        for (size_t r = 0; r < ROWS; r++) {
            x[r] = b[left + r];
            UNROLLED
            for (size_t k = 0; k < r; k++) {
                x[r] -= columns[k * stride + left + r] * x[k];
            }
            x[r] *= f->inverse_pivots[left + r];
        }
        store_scalars(b + left, x);
        for (size_t i = left + ROWS; i < size; i += LANES) {
            vec rest = load(b + i);
            UNROLLED
            for (size_t k = 0; k < ROWS; k++) {
                rest -= x[k] * load(columns + k * stride + i);
            }
            store(b + i, rest);
        }
    }
}

/* Overwrites b, whose padding is zero, with L^-T b. */
static void solve_backward(const struct bordered *f, size_t size, double *b) {
    size_t stride = f->stride, end = (size + ROWS - 1) / ROWS * ROWS;
    for (size_t right = end; right > 0; right -= ROWS) {
        size_t left = right - ROWS;
        const double *columns = f->columns + left * stride;
        if (right < end) {
            vec sums[ROWS] = {0};
            /* The unknowns found last come last. */
            for (size_t i = end - LANES; i >= right; i -= LANES) {
                vec known = load_once(b + i);
                UNROLLED
                for (size_t k = 0; k < ROWS; k++) {
                    sums[k] += known * load(columns + k * stride + i);
                }
            }
            add_sums(-1, sums, b + left);
        }
        double x[ROWS];
        UNROLLED
        for (size_t done = 0; done < ROWS; done++) {
            size_t r = ROWS - 1 - done;
            x[r] = b[left + r];
            UNROLLED
            for (size_t k = ROWS - 1; k > r; k--) {
                x[r] -= columns[r * stride + left + k] * x[k];
            }
            x[r] *= f->inverse_pivots[left + r];
        }
        store_scalars(b + left, x);
    }
}

#endif
