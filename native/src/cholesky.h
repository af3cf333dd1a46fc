/* Whole Cholesky factors, solves and inverses, each in one call. kernels.h says what each computes. */
#ifndef CARDOPT_CHOLESKY_H
#define CARDOPT_CHOLESKY_H

#include "masks.h"
#include "outer.h"

#include <math.h>

/* Rows of the identity pad a triangle without changing the factor or the inverse of its leading block. */
static inline void pad_with_identity(double *a, size_t stride, size_t size) {
    for (size_t i = size; i < padded(size); i++) {
        for (size_t j = 0; j < padded(size); j += LANES) {
            store(a + i * stride + j, (vec){0});
        }
        a[i * stride + i] = 1;
    }
}

/* Writes the transpose of a square of LANES. Of row r it keeps the first `kept + r` entries. */
SPECIALISED void transpose_square(const double *source, double *target, size_t stride, size_t kept) {
    vec v[LANES];
    UNROLLED
    for (size_t r = 0; r < LANES; r++) {
        v[r] = kept >= LANES ? load(source + r * stride) : only(before(0, kept + r), load(source + r * stride));
    }
    transpose(v);
    UNROLLED
    for (size_t r = 0; r < LANES; r++) {
        store(target + r * stride, v[r]);
    }
}

/* Turns columns [left, right) of the lower triangle into rows of the upper, with the diagonal or zeros for it. */
SPECIALISED void mirror_up(double *a, size_t stride, size_t left, size_t right, size_t size, bool diagonal) {
    for (size_t j = left; j < right; j += LANES) {
        transpose_square(a + j * stride + j, a + j * stride + j, stride, diagonal);
        for (size_t i = j + LANES; i < size; i += LANES) {
            transpose_square(a + i * stride + j, a + j * stride + i, stride, LANES);
        }
    }
}

/* Factors a diagonal block of the upper triangle as U'U, and writes the inverses of its pivots. */
static inline bool factor_block(double *block, size_t stride, double inverses[ROWS]) {
    double u[ROWS][ROWS];
    UNROLLED
    for (size_t r = 0; r < ROWS; r++) {
        UNROLLED
        for (size_t s = r; s < ROWS; s++) {
            double entry = block[r * stride + s];
            UNROLLED
            for (size_t k = 0; k < r; k++) {
                entry -= u[k][r] * u[k][s];
            }
            if (s == r) {
                if (!(entry > 0)) {
                    return false;
                }
                u[r][r] = sqrt(entry);
                inverses[r] = 1 / u[r][r];
            } else {
                u[r][s] = entry * inverses[r];
            }
            block[r * stride + s] = u[r][s];
        }
    }
    return true;
}

/* Overwrites ROWS rows with the solution of TX = B, where T has the entries t[r * row_step + k * step] for k < r. */
SPECIALISED void solve_strip(const double *t, size_t row_step, size_t step, const double inverses[ROWS], double *b,
                             size_t stride, size_t width) {
    for (size_t j = 0; j < width; j += LANES) {
        vec x[ROWS];
        UNROLLED
        for (size_t r = 0; r < ROWS; r++) {
            x[r] = load(b + r * stride + j);
            UNROLLED
            for (size_t k = 0; k < r; k++) {
                x[r] -= t[r * row_step + k * step] * x[k];
            }
            x[r] *= inverses[r];
            store(b + r * stride + j, x[r]);
        }
    }
}

/* Works on L', in which a strip of rows is updated by outer products of the rows above it. */
static bool cholesky(double *a, size_t stride, size_t size) {
    size_t n = padded(size);
    pad_with_identity(a, stride, size);
    for (size_t top = 0; top < n; top += ROWS) {
        double *block = a + top * stride + top;
        mirror_up(a, stride, top, top + ROWS, n, true);
        outer_strip(ROWS, -1, (struct outer){a + top, stride, 1, a + top, stride, top}, block, n - top);
        double inverses[ROWS];
        if (!factor_block(block, stride, inverses)) {
            return false;
        }
        solve_strip(block, 1, stride, inverses, block + ROWS, stride, n - top - ROWS);
    }
    for (size_t i = 0; i < n; i += LANES) {
        for (size_t j = 0; j <= i; j += LANES) {
            transpose_square(a + j * stride + i, a + i * stride + j, stride, LANES);
        }
    }
    return true;
}

/* Solves for rows [top, top + rows) of L^-1 b, given the earlier ones. */
SPECIALISED void forward_rows(size_t rows, const double *l, size_t stride, size_t top, double *b) {
    vec sums[ROWS] = {0};
    const double *first = l + top * stride;
    for (size_t j = 0; j < top; j += LANES) {
        UNROLLED
        for (size_t r = 0; r < ROWS; r++) {
            if (r < rows) {
                sums[r] += load(first + r * stride + j) * load(b + j);
            }
        }
    }
    double known[ROWS] = {0};
    add_sums(1, sums, known);
    for (size_t r = 0; r < rows; r++) {
        const double *row = first + r * stride + top;
        double x = b[top + r] - known[r];
        for (size_t k = 0; k < r; k++) {
            x -= row[k] * b[top + k];
        }
        b[top + r] = x * (1 / row[r]);
    }
}

/* Solves for rows [top, top + rows) of L^-T b, and takes them out of the earlier ones. */
SPECIALISED void backward_rows(size_t rows, const double *l, size_t stride, size_t top, double *b) {
    const double *first = l + top * stride;
    double x[ROWS];
    for (size_t r = rows; r-- > 0;) {
        x[r] = b[top + r];
        for (size_t k = rows - 1; k > r; k--) {
            x[r] -= first[k * stride + top + r] * x[k];
        }
        b[top + r] = x[r] *= 1 / first[r * stride + top + r];
    }
    for (size_t j = top; j > 0;) {
        j -= LANES;
        vec rest = load(b + j);
        for (size_t r = rows; r-- > 0;) {
            rest -= x[r] * load(first + r * stride + j);
        }
        store(b + j, rest);
    }
}

static void cholesky_solve(const double *l, size_t stride, size_t size, double *b) {
    size_t whole = size - size % ROWS;
    for (size_t top = 0; top < whole; top += ROWS) {
        forward_rows(ROWS, l, stride, top, b);
    }
    if (whole < size) {
        forward_rows(size % ROWS, l, stride, whole, b);
        backward_rows(size % ROWS, l, stride, whole, b);
    }
    for (size_t top = whole; top > 0; top -= ROWS) {
        backward_rows(ROWS, l, stride, top - ROWS, b);
    }
}

/* Sets the cleared triangle X to L^-1, a strip of rows at a time. */
static inline void invert_triangle(const double *l, size_t stride, size_t n, double *x) {
    for (size_t top = 0; top < n; top += ROWS) {
        const double *rows = l + top * stride;
        double *strip = x + top * stride;
        /* Row k of X ends with its diagonal block, so a tile of columns starts at the row of its first. */
        for (size_t left = 0; left < top; left += TILE_VECTORS * ROWS) {
            size_t width = top - left < TILE_VECTORS * ROWS ? top - left : TILE_VECTORS * ROWS;
            struct outer p = {rows + left, 1, stride, x + left * stride + left, stride, top - left};
            outer_strip(ROWS, -1, p, strip + left, width);
        }
        double inverses[ROWS];
        for (size_t r = 0; r < ROWS; r++) {
            strip[r * stride + top + r] = 1;
            inverses[r] = 1 / rows[r * stride + top + r];
        }
        solve_strip(rows + top, stride, 1, inverses, strip, stride, top + ROWS);
    }
}

static void cholesky_inverse(double *l, size_t stride, size_t size, double *work) {
    size_t n = padded(size);
    pad_with_identity(l, stride, size);
    for (size_t i = 0; i < n; i++) {
        /* A tile reads this far beyond the diagonal. */
        size_t end = padded(i + TILE_VECTORS * ROWS);
        for (size_t j = 0; j < n && j < end; j += LANES) {
            store(work + i * stride + j, (vec){0});
        }
    }
    invert_triangle(l, stride, n, work);
    clear_triangle(l, stride, size);
    for (size_t top = 0; top < size; top += ROWS) {
        add_square_rows(work + top * stride, stride, size - top, top, size, l);
    }
}

#endif
