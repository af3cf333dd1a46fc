/* Products with a tall matrix. Whatever a kernel must not rely on holds NaN. */
#include "check.h"

#include <math.h>
#include <string.h>

static const size_t SHAPES[][2] = {{1, 1}, {9, 8}, {70, 13}, {131, 30}, {65, 53}, {20, 75}};

/* Returns C as scale_rows leaves it, having checked that. */
static double *exposures(const struct kernels *k, size_t count, size_t columns) {
    size_t width = whole_lines(columns), rank = columns * 2 / 3, length = whole_lines(count) * width;
    double *c = unset(length), *scales = numbers(count), *expected = numbers(length);
    for (size_t e = 0; e < length; e++) {
        bool inside = e / width < count && e % width < columns;
        c[e] = inside ? expected[e] : c[e];
        expected[e] *= !inside ? 0 : e % width < rank ? scales[e / width] : 1;
    }
    k->scale_rows(c, count, rank, columns, scales);
    expect_close(c, expected, length, "scaled rows");
    return c;
}

void test_exposure_products(const struct kernels *k) {
    for (size_t s = 0; s < COUNT(SHAPES); s++) {
        size_t count = SHAPES[s][0], columns = SHAPES[s][1], width = whole_lines(columns);
        double *c = exposures(k, count, columns), *x = numbers(width), *weights = sparse_numbers(count, 1 + s % 2);
        double *y = unset(whole_lines(count)), *z = unset(width), *plain_y = zeros(count), *plain_z = zeros(columns);
        for (size_t i = 0; i < count; i++) {
            for (size_t a = 0; a < columns; a++) {
                plain_y[i] += c[i * width + a] * x[a];
                plain_z[a] += c[i * width + a] * weights[i];
            }
        }
        k->times(c, count, columns, x, y);
        k->transpose_times(c, count, columns, weights, z);
        expect_close(y, plain_y, count, "product");
        expect_close(z, plain_z, columns, "transposed product");
    }
}

void test_weighted_gram(const struct kernels *k) {
    for (size_t s = 0; s < COUNT(SHAPES); s++) {
        size_t count = SHAPES[s][0], columns = SHAPES[s][1], width = whole_lines(columns), stride = width + 8;
        size_t half = count / 2, distance = width * stride;
        double *c = exposures(k, count, columns), *weights = sparse_numbers(count, 1 + s % 2);
        for (size_t i = 0; i < count; i++) {
            weights[i] = fabs(weights[i]);
        }
        double *tile = unset(GRAM_DEPTH * stride - 8), *grams = unset(2 * distance - 8);
        k->weighted_gram(c, half, columns, weights, tile, grams, stride);
        k->weighted_gram(c + half * width, count - half, columns, weights + half, tile, grams + distance, stride);
        k->add_triangles(grams, stride, columns, distance, 2);
        for (size_t a = 0; a < columns; a++) {
            double *expected = zeros(a + 1);
            for (size_t e = 0; e < count * (a + 1); e++) {
                size_t i = e / (a + 1), b = e % (a + 1);
                expected[b] += weights[i] * c[i * width + a] * c[i * width + b];
            }
            expect_close(grams + a * stride, expected, a + 1, "Gram matrix");
        }
    }
}

void test_slab_products(const struct kernels *k) {
    for (size_t s = 0; s < COUNT(SHAPES); s++) {
        size_t count = SHAPES[s][0], columns = SHAPES[s][1];
        double *slab = numbers(count * columns), *x = numbers(columns), *weights = sparse_numbers(count, 1 + s % 2);
        double *y = unset(count), *z = unset(columns), *plain_y = zeros(count), *plain_z = zeros(columns);
        for (size_t e = 0; e < count * columns; e++) {
            plain_y[e / columns] += slab[e] * x[e % columns];
            plain_z[e % columns] += slab[e] * weights[e / columns];
        }
        k->slab_times(slab, count, columns, x, y);
        k->slab_transpose_times(slab, count, columns, weights, z);
        expect_close(y, plain_y, count, "product of a slab");
        expect_close(z, plain_z, columns, "transposed product of a slab");
    }
}
