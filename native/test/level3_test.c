/* The steps of Gram matrices and Cholesky factors. */
#include "check.h"

#include <math.h>

/* Adds scale AB' to C. */
static void plain_multiply(double scale, const double *a, size_t a_stride, const double *b, size_t b_stride,
                           size_t depth, double *c, size_t c_stride, size_t height, size_t width) {
    for (size_t i = 0; i < height; i++) {
        for (size_t j = 0; j < width; j++) {
            for (size_t t = 0; t < depth; t++) {
                c[i * c_stride + j] += scale * a[i * a_stride + t] * b[j * b_stride + t];
            }
        }
    }
}

/* Returns a well-conditioned factor, with zeros above the diagonal. */
static double *lower_factor(size_t size, size_t stride) {
    double *l = matrix(size, size, stride);
    for (size_t i = 0; i < size; i++) {
        l[i * stride + i] += 4;
        for (size_t j = i + 1; j < size; j++) {
            l[i * stride + j] = 0;
        }
    }
    return l;
}

void test_multiply(const struct kernels *k) {
    /* Around the depth of one pass. */
    const size_t depths[] = {0, 8, 384, 392, 800};
    for (size_t c = 0; c < 3 * COUNT(depths); c++) {
        size_t depth = depths[c / 3], height = 8 + c % 3 * 8, width = 8 + c % 2 * 16;
        size_t a_stride = depth + 8, b_stride = depth + 24, stride = width + 8, length = (height - 1) * stride + width;
        double *a = matrix(height, depth, a_stride), *b = matrix(width, depth, b_stride);
        double *sum = numbers(length), *expected = copy_of(sum, length);
        plain_multiply(-0.5, a, a_stride, b, b_stride, depth, expected, stride, height, width);
        k->multiply(-0.5, a, a_stride, b, b_stride, depth, sum, stride, height, width);
        expect_close(sum, expected, length, "product");
    }
}

void test_factor(const struct kernels *k) {
    const double bad_pivots[] = {0, -1, NAN};
    for (size_t size = 8; size <= PANEL; size += 8) {
        size_t stride = size + 8, length = (size - 1) * stride + size;
        double *l = lower_factor(size, stride), *a = zeros(length);
        plain_multiply(1, l, stride, l, stride, size, a, stride, size, size);
        for (size_t p = 0; p < COUNT(bad_pivots); p++) {
            double *spoilt = copy_of(a, length);
            spoilt[p * 3 * (stride + 1)] = bad_pivots[p];
            expect(!k->factor(spoilt, stride, size), "verdict on a bad pivot");
        }
        expect(k->factor(a, stride, size), "verdict on a definite matrix");
        for (size_t i = 0; i < size; i++) {
            expect_close(a + i * stride, l + i * stride, i + 1, "factor");
        }
    }
}

void test_solve_rows(const struct kernels *k) {
    for (size_t c = 0; c < 6; c++) {
        size_t width = c % 2 ? PANEL : 8, height = 8 + c / 2 * 8, l_stride = width + 8, stride = width + 24;
        double *l = lower_factor(width, l_stride), *x = matrix(height, width, stride);
        double *a = zeros((height - 1) * stride + width);
        plain_multiply(1, x, stride, l, l_stride, width, a, stride, height, width);
        k->solve_rows(l, l_stride, a, stride, height, width);
        for (size_t i = 0; i < height; i++) {
            expect_close(a + i * stride, x + i * stride, width, "solution");
        }
    }
}
