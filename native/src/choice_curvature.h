/* The second derivatives of a soft choice, with a variable in each lane. Its Java interface has the definitions. */
#ifndef CARDOPT_CHOICE_CURVATURE_H
#define CARDOPT_CHOICE_CURVATURE_H

#include "choice.h"

/* As in SoftChoice. */
static const double NEGLIGIBLE = 1e-4;

/* The corner's sums by lane; each kinked row's slope; and for each row and piece, f_j less its mean. */
struct curvature_work {
    vec *corner, *slopes, *deviations;
};

static inline size_t triangle(size_t rows) {
    return rows * (rows + 1) / 2;
}

/* Writes the terms in M / d, and returns it. */
SPECIALISED vec add_motion(size_t pieces, const struct choice *c, size_t i, struct curvature_work w) {
    vec t = load(c->minimisers + i), passed = load(c->kinks_passed + i), moving = {0};
    for (size_t s = 0; s < pieces; s++) {
        size_t at = s * c->stride + i;
        vec from = load(c->from + at), to = load(c->to + at);
        moving += only((from <= t) & (t <= to) & (from < to), load(c->shares + at));
    }
    vec weight = only(passed >= 0, moving) / load(c->curvatures + i);
    for (size_t j = 0; j < c->kinked_row_count; j++) {
        vec slope = {0};
        for (size_t k = 0; k < c->kink_count; k++) {
            vec entry = load(c->kinked_rows + (j * c->kink_count + k) * c->stride + i);
            slope += where(passed > (double)k, entry, -entry);
        }
        w.slopes[j] = slope;
        store(c->couplings + j * c->stride + i, weight * slope);
        for (size_t l = 0; l <= j; l++) {
            w.corner[triangle(j) + l] += weight * slope * w.slopes[l];
        }
    }
    for (size_t q = 0; q < c->count_count; q++) {
        store(c->couplings + (c->kinked_row_count + q) * c->stride + i, (vec){0});
    }
    return weight;
}

SPECIALISED vec weighted_sum(size_t pieces, const vec weights[], const vec values[]) {
    vec sum = {0};
    for (size_t s = 0; s < pieces; s++) {
        sum += weights[s] * values[s];
    }
    return sum;
}

SPECIALISED void center(size_t pieces, const vec shares[], vec values[]) {
    vec mean = weighted_sum(pieces, shares, values);
    for (size_t s = 0; s < pieces; s++) {
        values[s] -= mean;
    }
}

/* Writes f_j on each piece. Returns false if it is a count to which no undecided variable adds. */
SPECIALISED bool read_row(size_t pieces, const struct choice *c, size_t i, size_t j, mask undecided, const vec points[],
                          vec values[]) {
    if (j < c->kinked_row_count) {
        for (size_t s = 0; s < pieces; s++) {
            values[s] = kinked_usage(c, j, i, points[s]);
        }
        return true;
    }
    mask bits = load_bits(c->counts + (j - c->kinked_row_count) * c->stride + i);
    for (size_t s = 0; s < pieces; s++) {
        values[s] = only(has_bit(bits, s), splat(1));
    }
    return any(undecided & (bits != 0));
}

/* Adds the covariances over the temperature, and returns that of t with itself. */
SPECIALISED vec add_covariances(size_t pieces, const struct choice *c, size_t i, mask undecided, double coldness,
                                struct curvature_work w) {
    vec shares[MAX_PIECES], points[MAX_PIECES], spreads[MAX_PIECES], scaled[MAX_PIECES];
    for (size_t s = 0; s < pieces; s++) {
        size_t at = s * c->stride + i;
        shares[s] = load(c->shares + at);
        points[s] = only(shares[s] > 0, clamp(load(c->minimisers + i), load(c->from + at), load(c->to + at)));
        spreads[s] = points[s] - load(c->means + i);
    }
    size_t varying[MAX_CHOICE_ROWS], count = 0;
    for (size_t j = 0; j < c->kinked_row_count + c->count_count; j++) {
        vec *deviations = w.deviations + count * pieces;
        if (!read_row(pieces, c, i, j, undecided, points, deviations)) {
            continue;
        }
        center(pieces, shares, deviations);
        for (size_t s = 0; s < pieces; s++) {
            scaled[s] = coldness * shares[s] * deviations[s];
        }
        double *coupling = c->couplings + j * c->stride + i;
        store(coupling, load(coupling) + weighted_sum(pieces, scaled, spreads));
        varying[count++] = j;
        for (size_t b = 0; b < count; b++) {
            w.corner[triangle(j) + varying[b]] += weighted_sum(pieces, scaled, w.deviations + b * pieces);
        }
    }
    for (size_t s = 0; s < pieces; s++) {
        scaled[s] = coldness * shares[s] * spreads[s];
    }
    return weighted_sum(pieces, scaled, spreads);
}

SPECIALISED void differentiate(size_t pieces, const struct choice *c, size_t from, size_t to, double temperature,
                               struct curvature_work w) {
    double coldness = temperature > 0 ? 1 / temperature : 0;
    for (size_t i = from; i < to; i += LANES) {
        vec weight = add_motion(pieces, c, i, w);
        mask undecided = {0};
        for (size_t s = 0; s < pieces; s++) {
            vec share = load(c->shares + s * c->stride + i);
            undecided |= (share > 0) & (share < 1);
        }
        bool covaries = any(undecided);
        if (covaries) {
            weight += add_covariances(pieces, c, i, undecided, coldness, w);
        }
        mask responds = ~(weight * load(c->curvatures + i) < NEGLIGIBLE);
        store(c->weights + i, only(responds, weight));
        for (size_t j = 0; covaries && j < c->kinked_row_count + c->count_count; j++) {
            double *coupling = c->couplings + j * c->stride + i;
            store(coupling, only(responds, load(coupling)));
        }
    }
}

static void second_derivatives(const struct choice *state, size_t from, size_t to, double temperature, double *corner,
                               double *work) {
    const struct choice c = *state;
    size_t rows = c.kinked_row_count + c.count_count;
    vec *sums = (vec *)work;
    struct curvature_work w = {sums, sums + triangle(rows), sums + triangle(rows) + rows};
    for (size_t e = 0; e < triangle(rows); e++) {
        sums[e] = (vec){0};
    }
    if (c.pieces == 2) {
        differentiate(2, &c, from, to, temperature, w);
    } else {
        differentiate(c.pieces, &c, from, to, temperature, w);
    }
    for (size_t e = 0; e < triangle(rows); e++) {
        corner[e] = sum_lanes(sums[e]);
    }
}

#endif
