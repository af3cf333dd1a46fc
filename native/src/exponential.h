/* The exponential of a vector. */
#ifndef CARDOPT_EXPONENTIAL_H
#define CARDOPT_EXPONENTIAL_H

#include "masks.h"

typedef uint64_t words __attribute__((vector_size(8 * LANES)));

/* For x from -700 to 0, within 5e-16 of the result, and exactly 1 at 0. It is 2^k exp(r), with |r| <= log(2) / 2. */
static inline vec exponential(vec x) {
    /* Adding this leaves the nearest integer in the last bits. The first part of log 2 has an exact product with k. */
    const double rounder = 0x1.8p52, log2_e = 0x1.71547652b82fep0;
    const double log_2_high = 0x1.62e42fee00000p-1, log_2_low = 0x1.a39ef35793c76p-33;
    vec shifted = x * log2_e + rounder, k = shifted - rounder;
    vec r = (x - k * log_2_high) - k * log_2_low, r2 = r * r, r4 = r2 * r2;
    /* Taylor's series to degree 13, in groups that do not wait for each other. */
    vec low = (1. / 2 + r * (1. / 6)) + r2 * (1. / 24 + r * (1. / 120));
    vec middle = (1. / 720 + r * (1. / 5040)) + r2 * (1. / 40320 + r * (1. / 362880));
    vec high = (1. / 3628800 + r * (1. / 39916800)) + r2 * (1. / 479001600 + r * (1. / 6227020800));
    vec series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
    return (vec)((words)series + ((words)shifted << 52));
}

#endif
