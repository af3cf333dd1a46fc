/* The promising pairs, against each 2 by 2 problem solved by itself. */
#include "check.h"

#include <math.h>
#include <stdlib.h>

enum { SIZE = 21, STRIDE = 24, VECTORS = 3 };

static bool is_promising(const struct pairs *p, const double *column, size_t a, size_t b, double room) {
    double coupling = column[p->variables[b]] * p->directions[a] * p->directions[b];
    for (size_t v = 0; v < VECTORS; v++) {
        coupling += p->weights[v] * p->vectors[v * STRIDE + a] * p->vectors[v * STRIDE + b];
    }
    double pivot = p->curvatures[b] - coupling * coupling / p->curvatures[a];
    if (pivot <= 0) {
        return coupling < 0 || p->two_sided[a] != 0 || p->two_sided[b] != 0;
    }
    double second = -(p->slopes[b] - coupling * p->slopes[a] / p->curvatures[a]) / pivot;
    double first = -(p->slopes[a] + coupling * second) / p->curvatures[a];
    bool inside = (first > 0 || p->two_sided[a] != 0) && (second > 0 || p->two_sided[b] != 0);
    bool guarded = p->guards[SIZE] + p->guards[a] * first + p->guards[b] * second > 0;
    return inside && ((p->slopes[a] * first + p->slopes[b] * second) / 2 <= -room || !guarded);
}

void test_pairs(const struct kernels *table) {
    int32_t *variables = (int32_t *)zeros(STRIDE / 2);
    double *directions = zeros(STRIDE), *curvatures = numbers(STRIDE), *two_sided = zeros(STRIDE);
    double *column = numbers(2 * SIZE), *guard = numbers(STRIDE);
    guard[SIZE] = 0.8;
    for (size_t a = 0; a < SIZE; a++) {
        variables[a] = (int32_t)(2 * a + a % 2);
        directions[a] = a % 3 == 0 ? -1 : 1;
        curvatures[a] = 0.5 + fabs(curvatures[a]);
        two_sided[a] = a % 4 == 0;
    }
    struct pairs p = {SIZE,          STRIDE,
                      VECTORS,       1,
                      variables,     column,
                      unset(STRIDE), numbers(2 * VECTORS),
                      directions,    numbers(STRIDE),
                      curvatures,    two_sided,
                      NULL,          numbers(VECTORS * STRIDE),
                      guard};
    size_t found = 0;
    for (size_t a = 1; a < SIZE; a++) {
        p.promising = zeros(STRIDE);

        table->try_pairs(&p, a, 0.4);
        bool any = false;
        for (size_t b = 0; b < STRIDE; b++) {
            bool wanted = b < a ? is_promising(&p, column, a, b, 0.4) : b == a && any;
            expect((p.promising[b] != 0) == wanted, "pair");
            any |= wanted;
            found += b < a && wanted;
        }
    }
    expect(found > 20 && found < 190, "share of promising pairs");
}
