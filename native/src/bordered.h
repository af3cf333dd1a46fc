/* A Cholesky factor that gains and loses a variable at a time. Its Java interface says what each kernel computes. */
#ifndef CARDOPT_BORDERED_H
#define CARDOPT_BORDERED_H

#include "cholesky.h"
#include "columns.h"
#include "masks.h"
#include "schur.h"

#include <math.h>

/* Clears 8 entries in each of `count` vectors. */
static inline void clear_lines(double *first, size_t stride, size_t count) {
    for (size_t j = 0; j < count; j++) {
        UNROLLED
        for (size_t k = 0; k < 8; k += LANES) {
            store(first + j * stride + k, (vec){0});
        }
    }
}

static void adopt(const struct bordered *f, size_t size) {
    size_t n = padded(size), stride = f->stride;
    for (size_t j = 0; j < n; j++) {
        f->inverse_pivots[j] = j < size ? 1 / f->columns[j * stride + j] : 0;
    }
    pad_with_identity(f->columns, stride, size);
    mirror_up(f->columns, stride, 0, n, n, false);
    for (size_t r = 0; r < padded(f->row_count); r++) {
        double *row = f->reduced + r * stride;
        if (r < f->row_count) {
            clear_padding(row, size);
            solve_forward(f, size, row);
        } else {
            clear_lines(row, 8, n / 8);
        }
    }
}

static double prepare(const struct bordered *f, size_t size) {
    clear_padding(f->trial, size);
    solve_forward(f, size, f->trial);
    for (size_t r = 0; r < f->row_count; r++) {
        f->border[r] -= short_dot(f->trial, f->reduced + r * f->stride, size);
    }
    return short_dot(f->trial, f->trial, size);
}

static void commit(const struct bordered *f, size_t size, double squared_pivot) {
    size_t stride = f->stride;
    double inverse = 1 / sqrt(squared_pivot);
    if (size % 8 == 0) {
        clear_lines(f->columns + size, stride, size + 8);
        clear_lines(f->reduced + size, stride, padded(f->row_count));
        clear_lines(f->inverse_pivots + size, 0, 1);
    }
    for (size_t j = 0; j < size; j++) {
        f->columns[j * stride + size] = f->trial[j];
    }
    f->inverse_pivots[size] = inverse;
    for (size_t r = 0; r < f->row_count; r++) {
        f->reduced[r * stride + size] = f->border[r] * inverse;
    }
}

static void flattest_direction(const struct bordered *f, size_t size) {
    for (size_t i = 0; i < padded(size); i += LANES) {
        store(f->vector + i, -load(f->trial + i));
    }
    solve_backward(f, size, f->vector);
}

/* Moves the entries after `position` up by one, in registers, so that every access stays aligned. */
static inline void close_gap(double *column, size_t position, size_t size) {
    size_t i = position - position % LANES;
    vec here = load(column + i);
    for (mask kept = before(i, position); i < size; i += LANES, kept = (mask){0}) {
        vec next = i + LANES < size ? load(column + i + LANES) : (vec){0};
        store(column + i, where(kept, here, SHUFFLE(here, next, NEXT_LANES)));
        here = next;
    }
}

/* Writes cosine * column + sine * carried, moved up by one, to the column before, and takes q * column from carried. */
static inline void rotate_column(double *column, size_t stride, size_t j, size_t size, double cosine, double sine,
                                 double q, double *carried) {
    double *target = column - stride;
    size_t i = j - j % LANES;
    vec entries = load(column + i), rest = load(carried + i);
    store(carried + i, rest - q * entries);
    vec here = only(~before(i, j + 1), cosine * entries + sine * rest);
    for (; i + LANES < size; i += LANES) {
        entries = load(column + i + LANES);
        rest = load(carried + i + LANES);
        store(carried + i + LANES, rest - q * entries);
        vec next = cosine * entries + sine * rest;
        store(target + i, SHUFFLE(here, next, NEXT_LANES));
        here = next;
    }
    vec zeros = {0};
    store(target + i, SHUFFLE(here, zeros, NEXT_LANES));
}

/*
 * Givens rotations fold the variable's column into the later ones. It is carried times sqrt(t), where t is 1 plus the
 * squares of the q so far, so that no square root lies on the chain from one rotation to the next (Gill, Golub, Murray
 * and Saunders, "Methods for modifying matrix factorizations", 1974). The sines are over that scale too.
 */
static void remove_variable(const struct bordered *f, size_t size, size_t position) {
    size_t stride = f->stride;
    double *carried = f->vector, *cosines = f->rotations, *sines = cosines + stride, *ratios = sines + stride;
    for (size_t i = position - position % LANES; i < size; i += LANES) {
        store(carried + i, load(f->columns + position * stride + i));
    }
    double t = 1;
    for (size_t j = position + 1; j < size; j++) {
        double q = carried[j] * f->inverse_pivots[j], next = t + q * q, scale = 1 / sqrt(t * next);
        double cosine = t * scale, sine = q * scale;
        rotate_column(f->columns + j * stride, stride, j, size, cosine, sine, q, carried);
        f->inverse_pivots[j - 1] = f->inverse_pivots[j] * cosine;
        cosines[j] = cosine;
        sines[j] = sine;
        ratios[j] = q;
        t = next;
    }
    f->inverse_pivots[size - 1] = 0;
    for (size_t j = 0; j < position; j++) {
        close_gap(f->columns + j * stride, position, size);
    }
    for (size_t r = 0; r < f->row_count; r++) {
        double *row = f->reduced + r * stride, rest = row[position];
        for (size_t j = position + 1; j < size; j++) {
            row[j - 1] = cosines[j] * row[j] + sines[j] * rest;
            rest -= ratios[j] * row[j];
        }
        row[size - 1] = 0;
    }
}

static void step(const struct bordered *f, size_t size, double softness, bool factored) {
    size_t m = f->row_count, stride = f->stride;
    double *v = f->vector;
    if (!factored) {
        factor_schur(f, size, softness);
    }
    clear_padding(v, size);
    solve_forward(f, size, v);
    for (size_t r = 0; r < m; r++) {
        f->multipliers[r] = f->residual[r] * (1 + softness) - short_dot(f->reduced + r * stride, v, size);
    }
    solve_schur(f->schur, m, f->multipliers);
    for (size_t i = 0; i < size; i += LANES) {
        vec sum = -load(v + i);
        for (size_t r = 0; r < m; r++) {
            sum -= f->multipliers[r] * load(f->reduced + r * stride + i);
        }
        store(v + i, sum);
    }
    for (size_t r = 0; r < m; r++) {
        f->residual[r] = short_dot(f->reduced + r * stride, v, size);
        f->multipliers[r] += f->residual[r];
    }
    solve_backward(f, size, v);
}

#endif
