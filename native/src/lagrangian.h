/* What the augmented Lagrangian adds to a product with Q. kernels.h says what each computes. */
#ifndef CARDOPT_LAGRANGIAN_H
#define CARDOPT_LAGRANGIAN_H

#include "products.h"

static double gradient(const double *a, size_t stride, size_t count, size_t width, const double *multipliers,
                       const double *linear, const double *x, double *y) {
    double quadratic = dot(x, y, width);
    axpy(1, linear, y, width);
    add_rows(a, stride, count, width, multipliers, y);
    return quadratic;
}

static void hessian(const double *a, size_t stride, size_t count, size_t width, const double *weights, const double *d,
                    const double *v, double *y) {
    for (size_t j = 0; j < width; j += LANES) {
        store(y + j, load(y + j) + load(d + j) * load(v + j));
    }
    for (size_t i = 0; i < count; i++) {
        if (weights[i] != 0) {
            axpy(weights[i] * dot(a + i * stride, v, width), a + i * stride, y, width);
        }
    }
}

#endif
