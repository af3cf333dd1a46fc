/* Products with a tall matrix that has a short row for each variable. kernels.h says what each computes. */
#ifndef CARDOPT_EXPOSURES_H
#define CARDOPT_EXPOSURES_H

#include "kernels.h"
#include "masks.h"
#include "outer.h"

#include <math.h>
#include <string.h>

/* The rows of nonzero weight that are taken together. */
struct batch {
    size_t count;
    const double *rows[GRAM_DEPTH];
    double weights[GRAM_DEPTH];
};

/* Fills a batch from row `next` on, and returns the first row not looked at. Scattered zeros cost no branch. */
static inline size_t fill_batch(struct batch *b, const double *c, size_t width, const double *weights, size_t next,
                                size_t count, size_t most) {
    size_t held = 0;
    for (; next < count && held < most; next++) {
        b->rows[held] = c + next * width;
        b->weights[held] = weights[next];
        held += weights[next] != 0;
    }
    b->count = held;
    return next;
}

static void scale_rows(double *c, size_t count, size_t rank, size_t columns, const double *scales) {
    size_t width = padded(columns), whole = rank - rank % LANES;
    for (size_t i = 0; i < count; i++) {
        double *row = c + i * width;
        for (size_t j = 0; j < whole; j += LANES) {
            store(row + j, scales[i] * load(row + j));
        }
        for (size_t j = whole; j < width; j += LANES) {
            vec entries = only(before(j, columns), load(row + j));
            store(row + j, where(before(j, rank), scales[i] * entries, entries));
        }
    }
    memset(c + count * width, 0, (padded(count) - count) * width * sizeof *c);
}

static void times(const double *c, size_t count, size_t columns, const double *x, double *y) {
    size_t width = padded(columns);
    for (size_t i = 0; i < count; i += ROWS) {
        vec sums[ROWS] = {0};
        for (size_t j = 0; j < width; j += LANES) {
            vec xj = load_once(x + j);
            UNROLLED
            for (size_t r = 0; r < ROWS; r++) {
                sums[r] += load(c + (i + r) * width + j) * xj;
            }
        }
        UNROLLED
        for (size_t k = 0; k < ROWS; k += LANES) {
            store(y + i + k, sum_each(sums + k));
        }
    }
}

SPECIALISED void add_batch(size_t vectors, const struct batch *b, size_t left, double *y) {
    vec sums[8] = {0};
    for (size_t k = 0; k < b->count; k++) {
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            sums[v] += b->weights[k] * load(b->rows[k] + left + v * LANES);
        }
    }
    UNROLLED
    for (size_t v = 0; v < vectors; v++) {
        store(y + left + v * LANES, load(y + left + v * LANES) + sums[v]);
    }
}

static void transpose_times(const double *c, size_t count, size_t columns, const double *weights, double *y) {
    size_t width = padded(columns);
    memset(y, 0, width * sizeof *y);
    struct batch b;
    for (size_t next = 0; next < count;) {
        /* Long rows take several passes, and the processor prefetches only a few streams. */
        next = fill_batch(&b, c, width, weights, next, count, width <= 64 ? GRAM_DEPTH : 8);
        for (size_t left = 0; left < width; left += 8 * LANES) {
            size_t vectors = (width - left) / LANES;
            UNROLLED
            for (size_t v = 1; v <= 8; v++) {
                if (v == (vectors < 8 ? vectors : 8)) {
                    add_batch(v, &b, left, y);
                }
            }
        }
    }
}

static void weighted_gram(const double *c, size_t count, size_t columns, const double *weights, double *tile,
                          double *gram, size_t stride) {
    size_t width = padded(columns);
    clear_triangle(gram, stride, columns);
    struct batch b;
    for (size_t next = 0; next < count;) {
        next = fill_batch(&b, c, width, weights, next, count, GRAM_DEPTH);
        for (size_t k = 0; k < b.count; k++) {
            double root = sqrt(b.weights[k]);
            const double *row = b.rows[k];
            for (size_t j = 0; j < width; j += LANES) {
                store(tile + k * stride + j, root * load(row + j));
            }
        }
        for (size_t top = 0; top < columns; top += ROWS) {
            add_square_rows(tile, stride, b.count, top, columns, gram);
        }
    }
}

static void add_triangles(double *first, size_t stride, size_t size, size_t distance, size_t count) {
    for (size_t i = 0; i < size; i++) {
        for (size_t part = 1; part < count; part++) {
            axpy(1, first + part * distance + i * stride, first + i * stride, padded(i + 1));
        }
    }
}

#endif
