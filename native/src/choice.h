/* The soft choice among pieces, with a variable in each lane. Its Java interface has the definitions. */
#ifndef CARDOPT_CHOICE_H
#define CARDOPT_CHOICE_H

#include "exponential.h"
#include "kernels.h"
#include "masks.h"

#include <math.h>

/* As in SoftChoice. */
static const double REACH = 20;

/*
 * The logarithms of the sums of exponentials are added as the logarithm of their product. A sum lies between 1 and
 * MAX_PIECES, so a product of this many cannot overflow.
 */
enum { MAX_FACTORS = 256 };

static inline vec clamp(vec t, vec from, vec to) {
    return smaller(to, larger(from, t));
}

/* Returns |t - kink| - |kink|, in a form in which a distant kink cancels no digits of t. */
static inline vec kinked(vec t, vec kink) {
    mask sign = (mask)kink & (mask)splat(-0.0);
    vec toward = (vec)((mask)t ^ sign), distance = (vec)((mask)kink ^ sign);
    return larger(toward - 2 * distance, -toward);
}

/* Returns what the variables from i on add at t to kinked row j. */
static inline vec kinked_usage(const struct choice *c, size_t j, size_t i, vec t) {
    vec sum = {0};
    for (size_t k = 0; k < c->kink_count; k++) {
        vec weight = load(c->kinked_rows + (j * c->kink_count + k) * c->stride + i);
        sum += weight * kinked(t, load(c->kinks + k * c->stride + i));
    }
    return sum;
}

/* Returns the minimiser over the whole line, by passing the kinks from the left. Writes the price of each. */
static inline vec minimise(const struct choice *c, size_t i, vec cost, vec curvature, vec *kink_prices) {
    vec slope = cost;
    for (size_t k = 0; k < c->kink_count; k++) {
        vec price = load(c->kink_costs + k * c->stride + i);
        for (size_t j = 0; j < c->kinked_row_count; j++) {
            price += c->prices[j] * load(c->kinked_rows + (j * c->kink_count + k) * c->stride + i);
        }
        kink_prices[k] = price;
        slope -= price;
    }
    vec t = -slope / curvature, passed = {0};
    for (size_t k = 0; k < c->kink_count; k++) {
        vec kink = load(c->kinks + k * c->stride + i);
        slope += 2 * kink_prices[k];
        vec beyond = -slope / curvature;
        mask passes = t > kink;
        passed = where(passes, where(kink > beyond, splat(-1), passed + 1), passed);
        t = where(passes, larger(kink, beyond), t);
    }
    store(c->minimisers + i, t);
    store(c->kinks_passed + i, passed);
    return t;
}

/* Writes each piece's point and value, which are 0 and infinity where it is not allowed. */
SPECIALISED void value_pieces(size_t pieces, const struct choice *c, size_t i, vec *kink_prices, vec points[],
                              vec values[]) {
    vec cost = load(c->costs + i), curvature = load(c->curvatures + i);
    vec minimiser = minimise(c, i, cost, curvature, kink_prices);
    mask allowed = load_bits(c->allowed + i);
    for (size_t s = 0; s < pieces; s++) {
        size_t at = s * c->stride + i;
        mask open = has_bit(allowed, s);
        vec t = only(open, clamp(minimiser, load(c->from + at), load(c->to + at)));
        points[s] = t;
        values[s] = where(open, (0.5 * curvature * t + cost) * t + load(c->piece_costs + at), splat(INFINITY));
    }
    for (size_t k = 0; k < c->kink_count; k++) {
        vec kink = load(c->kinks + k * c->stride + i);
        for (size_t s = 0; s < pieces; s++) {
            values[s] += kink_prices[k] * kinked(points[s], kink);
        }
    }
    for (size_t q = 0; q < c->count_count; q++) {
        mask bits = load_bits(c->counts + q * c->stride + i);
        vec price = splat(c->prices[c->kinked_row_count + q]);
        for (size_t s = 0; s < pieces; s++) {
            values[s] += only(has_bit(bits, s), price);
        }
    }
}

/* Writes the shares and returns the least value. Multiplies `product` by the sum of the exponentials. */
SPECIALISED vec share_out(size_t pieces, mask allowed, const vec values[], double temperature, vec shares[],
                          vec *product) {
    vec least = values[0], best = {0};
    mask seen = has_bit(allowed, 0);
    for (size_t s = 1; s < pieces; s++) {
        mask better = ~seen | (values[s] < least);
        least = where(better, values[s], least);
        best = where(better, splat((double)s), best);
        seen |= has_bit(allowed, s);
    }
    mask near[MAX_PIECES], undecided = {0};
    for (size_t s = 0; s < pieces; s++) {
        mask is_best = best == (double)s;
        shares[s] = only(is_best, splat(1));
        near[s] = ~is_best & (values[s] - least <= REACH * temperature);
        undecided |= near[s];
    }
    if (!(temperature > 0) || !any(undecided)) {
        return least;
    }
    vec total = {0};
    if (pieces == 2) {
        /* Only the piece that is not the best needs an exponential. */
        vec term = exponential(only(undecided, least - where(near[0], values[0], values[1])) / temperature);
        total = (shares[0] += only(near[0], term)) + (shares[1] += only(near[1], term));
    }
    for (size_t s = 0; pieces != 2 && s < pieces; s++) {
        if (any(near[s])) {
            shares[s] += only(near[s], exponential(only(near[s], least - values[s]) / temperature));
        }
        total += shares[s];
    }
    *product *= total;
    vec inverse = 1 / total;
    for (size_t s = 0; s < pieces; s++) {
        shares[s] *= inverse;
    }
    return least;
}

SPECIALISED void use_pieces(size_t pieces, const struct choice *c, size_t i, const vec points[], const vec shares[],
                            vec *usages) {
    vec mean = {0};
    for (size_t s = 0; s < pieces; s++) {
        store(c->shares + s * c->stride + i, shares[s]);
        mean += shares[s] * points[s];
    }
    store(c->means + i, mean);
    for (size_t j = 0; j < c->kinked_row_count; j++) {
        vec usage = {0};
        for (size_t s = 0; s < pieces; s++) {
            usage += shares[s] * kinked_usage(c, j, i, points[s]);
        }
        usages[j] += usage;
    }
    for (size_t q = 0; q < c->count_count; q++) {
        mask bits = load_bits(c->counts + q * c->stride + i);
        vec usage = {0};
        for (size_t s = 0; s < pieces; s++) {
            usage += only(has_bit(bits, s), shares[s]);
        }
        usages[c->kinked_row_count + q] += usage;
    }
}

SPECIALISED double choose_among(size_t pieces, const struct choice *c, size_t from, size_t to, double temperature,
                                vec *usages, vec *kink_prices) {
    double total = 0;
    for (size_t i = from; i < to;) {
        vec sum = {0}, product = splat(1);
        for (size_t factors = 0; factors < MAX_FACTORS && i < to; factors++, i += LANES) {
            vec points[MAX_PIECES], values[MAX_PIECES], shares[MAX_PIECES];
            values[0] = splat(INFINITY);
            value_pieces(pieces, c, i, kink_prices, points, values);
            sum += share_out(pieces, load_bits(c->allowed + i), values, temperature, shares, &product);
            use_pieces(pieces, c, i, points, shares, usages);
        }
        for (size_t k = 0; k < LANES; k++) {
            total += product[k] == 1 ? sum[k] : sum[k] - temperature * log(product[k]);
        }
    }
    return total;
}

static double choose(const struct choice *state, size_t from, size_t to, double temperature, double *usages,
                     double *work) {
    /* A copy stays in registers, where the original would be read again after every store. */
    const struct choice c = *state;
    size_t rows = c.kinked_row_count + c.count_count;
    vec *sums = (vec *)work, *kink_prices = sums + rows;
    for (size_t j = 0; j < rows; j++) {
        sums[j] = (vec){0};
    }
    double total = c.pieces == 2   ? choose_among(2, &c, from, to, temperature, sums, kink_prices)
                   : c.pieces == 3 ? choose_among(3, &c, from, to, temperature, sums, kink_prices)
                                   : choose_among(c.pieces, &c, from, to, temperature, sums, kink_prices);
    for (size_t j = 0; j < rows; j++) {
        usages[j] = sum_lanes(sums[j]);
    }
    return total;
}

#endif
