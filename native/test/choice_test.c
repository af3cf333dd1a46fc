/* The soft choice: its sum against a plain minimisation, and its derivatives against differences. */
#include "check.h"

#include <math.h>
#include <stdlib.h>

#define LANES 2
#include "exponential.h"

enum { SIZE = 24, ROW_COUNT = 3, CORNER = 6 };
static const double TEMPERATURE = 0.3;

static double *between(size_t count, double low, double high) {
    double *values = numbers(count);
    for (size_t i = 0; i < count; i++) {
        values[i] = low + (high - low) * fabs(values[i]);
    }
    return values;
}

static int32_t *bits(size_t count, size_t pieces) {
    int32_t *values = (int32_t *)numbers(count / 2);
    for (size_t i = 0; i < count; i++) {
        values[i] = 1 + lrand48() % ((1 << pieces) - 1);
    }
    return values;
}

/* The table has one kink, one kinked row and two counts. */
static double value_at(const struct choice *c, size_t s, size_t i, double t) {
    double kink_price = c->kink_costs[i] + c->prices[0] * c->kinked_rows[i];
    return c->curvatures[i] * t * t / 2 + c->costs[i] * t + c->piece_costs[s * SIZE + i] +
           kink_price * (fabs(t - c->kinks[i]) - fabs(c->kinks[i])) + c->prices[1] * (c->counts[i] >> s & 1) +
           c->prices[2] * (c->counts[SIZE + i] >> s & 1);
}

static double plain_sum(const struct choice *c) {
    double sum = 0;
    for (size_t i = 0; i < SIZE; i++) {
        double kink_price = c->kink_costs[i] + c->prices[0] * c->kinked_rows[i], d = c->curvatures[i], total = 0;
        double candidates[] = {c->kinks[i], (kink_price - c->costs[i]) / d, (-kink_price - c->costs[i]) / d};
        for (size_t s = 0; s < c->pieces; s++) {
            double least = INFINITY;
            for (size_t e = 0; e < COUNT(candidates) && c->allowed[i] >> s & 1; e++) {
                double t = fmin(c->to[s * SIZE + i], fmax(c->from[s * SIZE + i], candidates[e]));
                least = fmin(least, value_at(c, s, i, t));
            }
            total += exp(-least / TEMPERATURE);
        }
        sum -= TEMPERATURE * log(total);
    }
    return sum;
}

static void expect_slope(double expected, double before, double after, double step) {
    expect(fabs((after - before) / step - expected) < 1e-5, "derivative");
}

static void check_choice(const struct kernels *k, size_t pieces) {
    size_t all = pieces * SIZE;
    double *costs = numbers(SIZE), *prices = between(ROW_COUNT, 0, 0.2);
    struct choice c = {SIZE,
                       pieces,
                       1,
                       1,
                       2,
                       between(all, -0.6, 0.1),
                       between(all, 0.1, 0.6),
                       between(all, 0, 0.2),
                       between(SIZE, -0.5, 0.5),
                       between(SIZE, 0, 0.2),
                       between(SIZE, 0, 1),
                       bits(2 * SIZE, pieces),
                       bits(SIZE, pieces),
                       between(SIZE, 1, 2),
                       costs,
                       prices,
                       unset(SIZE),
                       unset(all),
                       unset(SIZE),
                       unset(SIZE),
                       unset(SIZE),
                       unset(ROW_COUNT * SIZE)};
    double *usages = unset(ROW_COUNT), *moved = unset(ROW_COUNT), *corner = unset(CORNER);
    double *work = unset(8 * (1 + ROW_COUNT)), expected = plain_sum(&c), step = 1e-7;
    double sum = k->choose(&c, 0, SIZE, TEMPERATURE, usages, work), *means = copy_of(c.means, SIZE);
    expect_close(&sum, &expected, 1, "sum");
    k->second_derivatives(&c, 0, SIZE, TEMPERATURE, corner, unset(8 * (CORNER + ROW_COUNT * (pieces + 1))));
    for (size_t j = 0; j < ROW_COUNT; j++) {
        prices[j] += step;
        expect_slope(usages[j], sum, k->choose(&c, 0, SIZE, TEMPERATURE, moved, work), step);
        prices[j] -= step;
        for (size_t l = 0; l <= j; l++) {
            expect_slope(-corner[j * (j + 1) / 2 + l], usages[l], moved[l], step);
        }
        for (size_t i = 0; i < SIZE; i++) {
            if (c.weights[i] > 0) {
                expect_slope(-c.couplings[j * SIZE + i], means[i], c.means[i], step);
            }
        }
    }
    for (size_t i = 0; i < SIZE; i++) {
        costs[i] += step;
        expect_slope(means[i], sum, k->choose(&c, 0, SIZE, TEMPERATURE, moved, work), step);
        costs[i] -= step;
        if (c.weights[i] > 0) {
            expect_slope(-c.weights[i], means[i], c.means[i], step);
        }
    }
}

void test_choice(const struct kernels *k) {
    for (size_t pieces = 1; pieces <= MAX_PIECES; pieces++) {
        check_choice(k, pieces);
    }
    for (double x = 0; x > -700; x -= 0.0371) {
        expect(fabs(exponential(splat(x))[1] / exp(x) - 1) <= 5e-16, "exponential");
    }
}
