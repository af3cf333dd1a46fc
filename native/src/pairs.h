/* The pairs that may fill the last two places of a count, with a partner in each lane. PairTable has the definitions.
 */
#ifndef CARDOPT_PAIRS_H
#define CARDOPT_PAIRS_H

#include "kernels.h"
#include "masks.h"
#include "products.h"

/* Writes the entries of S between variable a and those before it. */
static inline void find_couplings(const struct pairs *p, size_t a) {
    double *restrict couplings = p->couplings, *factors = p->weights + p->vector_count;
    for (size_t b = 0; b < a; b++) {
        couplings[b] = p->column[p->variables[b]];
    }
    clear_padding(couplings, a);
    for (size_t b = 0; b < padded(a); b += LANES) {
        store(couplings + b, load(couplings + b) * load(p->directions + b) * p->directions[a]);
    }
    for (size_t v = 0; v < p->vector_count; v++) {
        factors[v] = p->weights[v] * p->vectors[v * p->stride + a];
    }
    add_rows(p->vectors, p->stride, p->vector_count, padded(a), factors, couplings);
}

static void try_pairs(const struct pairs *state, size_t a, double room) {
    const struct pairs p = *state;
    find_couplings(&p, a);
    double slope = p.slopes[a], curvature = p.curvatures[a];
    mask own_one_sided = splat(p.two_sided[a]) == 0;
    for (size_t b = 0; b < a; b += LANES) {
        vec coupling = load(p.couplings + b);
        vec slopes = load(p.slopes + b), curvatures = load(p.curvatures + b);
        vec determinant = curvature * curvatures - coupling * coupling;
        /* The steps, times the determinant. */
        vec first = coupling * slopes - curvatures * slope, second = coupling * slope - curvature * slopes;
        mask ruled_out = -(slope * first + slopes * second) < 2 * room * determinant;
        for (size_t g = 0; g < p.guard_count; g++) {
            const double *guard = p.guards + g * p.stride;
            ruled_out &= guard[p.size] * determinant + guard[a] * first + load(guard + b) * second > 0;
        }
        mask one_sided = load(p.two_sided + b) == 0, has_minimum = determinant > 0;
        ruled_out |= (own_one_sided & (first <= 0)) | (one_sided & (second <= 0));
        ruled_out = (has_minimum & ruled_out) | (~has_minimum & own_one_sided & one_sided & (coupling > 0));
        mask promising = ~ruled_out & before(b, a);
        if (any(promising)) {
            store(p.promising + b, where(promising, splat(1), load(p.promising + b)));
            p.promising[a] = 1;
        }
    }
}

#endif
