/* Vectors of LANES doubles, in the vector extension that GCC and Clang share. */
#ifndef CARDOPT_SIMD_H
#define CARDOPT_SIMD_H

#include <stddef.h>

typedef double vec __attribute__((vector_size(8 * LANES), aligned(1), may_alias));

/* A matrix that the caller owns may start at any byte. */
typedef double unaligned __attribute__((aligned(1), may_alias));

/* Rows taken together: as many as leave registers for a sum and a weight each. */
enum { ROWS = LANES == 8 ? 8 : 4 };

#ifdef __SANITIZE_ADDRESS__
/* With a check on every access, the unrolled code takes minutes to compile. */
#define UNROLLED
#define SPECIALISED static inline
#else
/* Marks a loop over registers: only unrolled does its array stay out of memory. */
#define UNROLLED _Pragma("GCC unroll 16")

/* Marks a function whose callers pass constants, for each of which its loops are unrolled. */
#define SPECIALISED static inline __attribute__((always_inline))
#endif

#if LANES == 8
#define EVEN_LANES 0, 2, 4, 6, 8, 10, 12, 14
#define ODD_LANES 1, 3, 5, 7, 9, 11, 13, 15
#define OWN_LANES 0, 1, 2, 3, 4, 5, 6, 7
#define NEXT_LANES 1, 2, 3, 4, 5, 6, 7, 8
#elif LANES == 4
#define EVEN_LANES 0, 2, 4, 6
#define ODD_LANES 1, 3, 5, 7
#define OWN_LANES 0, 1, 2, 3
#define NEXT_LANES 1, 2, 3, 4
#else
#define EVEN_LANES 0, 2
#define ODD_LANES 1, 3
#define OWN_LANES 0, 1
#define NEXT_LANES 1, 2
#endif

#ifdef __clang__
#define SHUFFLE(a, b, lanes) __builtin_shufflevector(a, b, lanes)
#else
typedef long long lane_numbers __attribute__((vector_size(8 * LANES)));
#define SHUFFLE(a, b, lanes) __builtin_shuffle(a, b, (lane_numbers){lanes})
#endif

static inline size_t padded(size_t size) {
    return (size + 7) & ~(size_t)7;
}

static inline vec load(const double *p) {
    return *(const vec *)p;
}

/* For a vector that is used twice: GCC would otherwise fold a load into each use, and loads are the bottleneck. */
static inline vec load_once(const double *p) {
    vec v = load(p);
#ifdef __AVX__
    __asm__("" : "+v"(v));
#endif
    return v;
}

static inline void store(double *p, vec v) {
    *(vec *)p = v;
}

/* Returns the sums of neighbouring lanes: those of a, then those of b. */
static inline vec sum_pairs(vec a, vec b) {
    return SHUFFLE(a, b, EVEN_LANES) + SHUFFLE(a, b, ODD_LANES);
}

/* Returns the vector whose lane k is the sum of the lanes of s[k]. */
static inline vec sum_each(const vec s[LANES]) {
#if LANES == 8
    return sum_pairs(sum_pairs(sum_pairs(s[0], s[1]), sum_pairs(s[2], s[3])),
                     sum_pairs(sum_pairs(s[4], s[5]), sum_pairs(s[6], s[7])));
#elif LANES == 4
    return sum_pairs(sum_pairs(s[0], s[1]), sum_pairs(s[2], s[3]));
#else
    return sum_pairs(s[0], s[1]);
#endif
}

static inline double sum_lanes(vec v) {
#if LANES == 8
    return ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]));
#elif LANES == 4
    return (v[0] + v[2]) + (v[1] + v[3]);
#else
    return v[0] + v[1];
#endif
}

/* Transposes a square: each round moves one bit of the lane's number into the vector's. */
static inline void transpose(vec v[LANES]) {
    UNROLLED
    for (size_t round = 1; round < LANES; round *= 2) {
        vec mixed[LANES];
        UNROLLED
        for (size_t k = 0; k < LANES / 2; k++) {
            mixed[k] = SHUFFLE(v[2 * k], v[2 * k + 1], EVEN_LANES);
            mixed[k + LANES / 2] = SHUFFLE(v[2 * k], v[2 * k + 1], ODD_LANES);
        }
        UNROLLED
        for (size_t k = 0; k < LANES; k++) {
            v[k] = mixed[k];
        }
    }
}

/* Adds scale times the sum of the lanes of s[k] to y[k], for k below ROWS. */
static inline void add_sums(double scale, const vec s[ROWS], double *y) {
    UNROLLED
    for (size_t k = 0; k < ROWS; k += LANES) {
        store(y + k, load(y + k) + scale * sum_each(s + k));
    }
}

static inline double dot(const double *a, const double *b, size_t width) {
    vec sums[8 / LANES] = {0};
    for (size_t j = 0; j < width; j += 8) {
        UNROLLED
        for (size_t k = 0; k < 8; k += LANES) {
            sums[k / LANES] += load(a + j + k) * load(b + j + k);
        }
    }
    double sum = 0;
    UNROLLED
    for (size_t k = 0; k < 8; k++) {
        sum += sums[k / LANES][k % LANES];
    }
    return sum;
}

static inline void axpy(double scale, const double *x, double *y, size_t width) {
    for (size_t j = 0; j < width; j += LANES) {
        store(y + j, load(y + j) + scale * load(x + j));
    }
}

#endif
