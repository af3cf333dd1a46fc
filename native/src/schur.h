/* The small system of a bordered factor's multipliers: W'W + softness = U'U, with U's inverse pivots on its diagonal.
 */
#ifndef CARDOPT_SCHUR_H
#define CARDOPT_SCHUR_H

#include "level3.h"

#include <math.h>
#include <string.h>

/* From this many rows, W'W is computed in tiles. */
enum { MIN_TILED_ROWS = 6 };

static inline double short_dot(const double *a, const double *b, size_t size) {
    vec sum = {0};
    for (size_t i = 0; i < size; i += LANES) {
        sum += load(a + i) * load(b + i);
    }
    return sum_lanes(sum);
}

/* Finishes row r of U, from which the rows above have been eliminated. */
static inline void finish_schur_row(double *row, size_t r, size_t m, double softness) {
    double inverse = 1 / sqrt((row[r] < 0 ? 0 : row[r]) + softness);
    for (size_t s = r + 1; s < m; s++) {
        row[s] *= inverse;
    }
    row[r] = inverse;
}

static inline void factor_few_rows(const struct bordered *f, size_t size, double softness) {
    size_t m = f->row_count, width = padded(m);
    double *u = f->schur;
    for (size_t r = 0; r < m; r++) {
        for (size_t s = r; s < m; s++) {
            double entry = short_dot(f->reduced + r * f->stride, f->reduced + s * f->stride, size);
            for (size_t k = 0; k < r; k++) {
                entry -= u[k * width + r] * u[k * width + s];
            }
            u[r * width + s] = entry;
        }
        finish_schur_row(u + r * width, r, m, softness);
    }
}

static void factor_many_rows(const struct bordered *f, size_t size, double softness) {
    size_t m = f->row_count, width = padded(m), stride = f->stride;
    double *u = f->schur;
    memset(u, 0, width * width * sizeof *u);
    for (size_t top = 0; top < m; top += 2) {
        size_t left = top - top % 8;
        multiply(1, f->reduced + top * stride, stride, f->reduced + left * stride, stride, padded(size),
                 u + top * width + left, width, 2, width - left);
    }
    for (size_t r = 0; r < m; r++) {
        for (size_t i = r - r % LANES; i < m; i += LANES) {
            vec rest = load(u + r * width + i);
            for (size_t k = 0; k < r; k++) {
                rest -= u[k * width + r] * load(u + k * width + i);
            }
            store(u + r * width + i, rest);
        }
        finish_schur_row(u + r * width, r, m, softness);
    }
}

static inline void factor_schur(const struct bordered *f, size_t size, double softness) {
    if (f->row_count < MIN_TILED_ROWS) {
        factor_few_rows(f, size, softness);
    } else {
        factor_many_rows(f, size, softness);
    }
}

static inline void solve_schur(const double *u, size_t m, double *b) {
    size_t width = padded(m);
    for (size_t r = 0; r < m; r++) {
        double x = b[r];
        for (size_t k = 0; k < r; k++) {
            x -= u[k * width + r] * b[k];
        }
        b[r] = x * u[r * width + r];
    }
    for (size_t r = m; r-- > 0;) {
        double x = b[r];
        for (size_t k = m - 1; k > r; k--) {
            x -= u[r * width + k] * b[k];
        }
        b[r] = x * u[r * width + r];
    }
}

#endif
