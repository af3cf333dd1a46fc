/* Whole and bordered Cholesky factors. Whatever a kernel must not rely on holds NaN. */
#include "check.h"

#include <math.h>
#include <string.h>

/* An entry of a matrix whose diagonal dominates up to this size. */
enum { MOST = 61 };

static double entry(size_t i, size_t j) {
    return i == j ? MOST : cos((double)(i * j + i + j));
}

static double row_entry(size_t r, size_t j) {
    return sin((double)((r + 1) * (j + 2) * (j + 3)));
}

static double *triangle(size_t size, size_t stride) {
    double *a = unset(whole_lines(size) * stride);
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j <= i; j++) {
            a[i * stride + j] = entry(i, j);
        }
    }
    return a;
}

void test_cholesky(const struct kernels *k) {
    const size_t sizes[] = {1, 3, 8, 13, 30, 40, MOST};
    for (size_t s = 0; s < COUNT(sizes); s++) {
        size_t n = sizes[s], stride = whole_lines(n);
        double *spoilt = triangle(n, stride), *l = triangle(n, stride), *b = numbers(n), *x = copy_of(b, n);
        spoilt[n / 2 * (stride + 1)] = s % 2 ? NAN : 0;
        expect(!k->cholesky(spoilt, stride, n), "verdict on a bad pivot");
        expect(k->cholesky(l, stride, n), "verdict on a definite matrix");
        k->cholesky_solve(l, stride, n, x);
        k->cholesky_inverse(l, stride, n, unset(stride * stride));
        double *product = zeros(n), *solution = zeros(n);
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++) {
                product[i] += entry(i, j) * x[j];
                solution[i] += l[i > j ? i * stride + j : j * stride + i] * b[j];
            }
        }
        expect_close(product, b, n, "solution");
        expect_close(solution, x, n, "inverse");
    }
}

/* With m the multipliers less Ap, the step solves Gp + A'm = -g and Ap = softness m - (1 + softness) e. */
static void check_step(const struct kernels *k, const struct bordered *f, const size_t *variables, size_t size) {
    size_t rows = f->row_count;
    double *gradient = numbers(size), *residual = numbers(rows), *changes = zeros(rows);
    for (size_t repeat = 0; repeat < 2; repeat++) {
        memcpy(f->vector, gradient, size * sizeof *gradient);
        memcpy(f->residual, residual, rows * sizeof *residual);
        k->step(f, size, 0.5, repeat == 1);
    }
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++) {
            gradient[i] += entry(variables[i], variables[j]) * f->vector[j];
        }
        for (size_t r = 0; r < rows; r++) {
            gradient[i] += row_entry(r, variables[i]) * (f->multipliers[r] - f->residual[r]);
            changes[r] += row_entry(r, variables[i]) * f->vector[i];
        }
    }
    expect_close(gradient, zeros(size), size, "direction");
    expect_close(f->residual, changes, rows, "changes of the rows");
    for (size_t r = 0; r < rows; r++) {
        residual[r] = 0.5 * (f->multipliers[r] - changes[r]) - 1.5 * residual[r];
    }
    expect_close(residual, changes, rows, "multipliers");
}

static void add_variable(const struct kernels *k, const struct bordered *f, const size_t *variables, size_t size) {
    for (size_t j = 0; j < size; j++) {
        f->trial[j] = entry(variables[size], variables[j]);
    }
    for (size_t r = 0; r < f->row_count; r++) {
        f->border[r] = row_entry(r, variables[size]);
    }
    double squared_pivot = MOST - k->prepare(f, size), curvature = MOST;
    k->flattest_direction(f, size);
    for (size_t j = 0; j < size; j++) {
        curvature += entry(variables[size], variables[j]) * f->vector[j];
    }
    expect_close(&squared_pivot, &curvature, 1, "flattest direction");
    k->commit(f, size, squared_pivot);
}

void test_bordered(const struct kernels *k) {
    const size_t row_counts[] = {0, 3, 9}, n = 32;
    for (size_t c = 0; c < COUNT(row_counts); c++) {
        size_t rows = row_counts[c], lines = whole_lines(rows), size = 5 + 4 * c, variables[32];
        struct bordered f = {n,           rows,     triangle(n, n), unset(n),    unset(lines * n),     unset(n),
                             unset(rows), unset(n), unset(rows),    unset(rows), unset(lines * lines), unset(3 * n)};
        expect(k->cholesky(f.columns, n, size), "verdict on a definite matrix");
        for (size_t j = 0; j < size; j++) {
            variables[j] = j;
            for (size_t r = 0; r < rows; r++) {
                f.reduced[r * n + j] = row_entry(r, j);
            }
        }
        k->adopt(&f, size);
        /* It grows to the last place, with a removal in every three moves, and then shrinks to nothing. */
        for (size_t move = 0, next = size, full = 0; size > 0; move++) {
            check_step(k, &f, variables, size);
            full |= size == n;
            if (full || move % 3 == 2) {
                size_t position = move * 7 % size;
                k->remove_variable(&f, size--, position);
                memmove(variables + position, variables + position + 1, (size - position) * sizeof *variables);
            } else {
                variables[size] = next++;
                add_variable(k, &f, variables, size++);
            }
        }
    }
}
