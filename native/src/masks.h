/* Choices lane by lane. A comparison of vectors gives a mask, whose lanes are all ones or all zeros. */
#ifndef CARDOPT_MASKS_H
#define CARDOPT_MASKS_H

#include "simd.h"

#include <stdbool.h>
#include <stdint.h>

#if defined(__AVX512F__) && LANES == 8
#include <immintrin.h>
#define ON_AVX512
#elif defined(__AVX2__) && LANES == 4
#include <immintrin.h>
#define ON_AVX2
#endif

typedef long long mask __attribute__((vector_size(8 * LANES)));
typedef int32_t narrow_integers __attribute__((vector_size(4 * LANES), aligned(1), may_alias));

/* Subtracting zero changes no value, so the compiler drops it. */
static inline vec splat(double x) {
    return x - (vec){0};
}

static inline vec where(mask m, vec yes, vec no) {
    return (vec)(((mask)yes & m) | ((mask)no & ~m));
}

/* Returns zero outside the mask, whatever v holds there. */
static inline vec only(mask m, vec v) {
    return (vec)((mask)v & m);
}

static inline bool any(mask m) {
#if defined(ON_AVX512)
    return _mm512_test_epi64_mask((__m512i)m, (__m512i)m) != 0;
#elif defined(ON_AVX2)
    return _mm256_movemask_pd((__m256d)m) != 0;
#else
    long long all = 0;
    UNROLLED
    for (size_t k = 0; k < LANES; k++) {
        all |= m[k];
    }
    return all != 0;
#endif
}

/* Both return b where either is NaN. */
static inline vec larger(vec a, vec b) {
#if defined(ON_AVX512)
    return _mm512_max_pd(a, b);
#elif defined(ON_AVX2)
    return _mm256_max_pd(a, b);
#else
    return where(a > b, a, b);
#endif
}

static inline vec smaller(vec a, vec b) {
#if defined(ON_AVX512)
    return _mm512_min_pd(a, b);
#elif defined(ON_AVX2)
    return _mm256_min_pd(a, b);
#else
    return where(a < b, a, b);
#endif
}

/* Returns the lanes of the vector that starts at index `start` whose index is below `end`. */
static inline mask before(size_t start, size_t end) {
    return (vec){OWN_LANES} < (double)((ptrdiff_t)end - (ptrdiff_t)start);
}

static inline mask load_bits(const int32_t *p) {
#if defined(ON_AVX512)
    return (mask)_mm512_cvtepi32_epi64(_mm256_loadu_si256((const __m256i *)p));
#elif defined(ON_AVX2)
    return (mask)_mm256_cvtepi32_epi64(_mm_loadu_si128((const __m128i *)p));
#else
    return __builtin_convertvector(*(const narrow_integers *)p, mask);
#endif
}

static inline mask has_bit(mask bits, size_t bit) {
#if LANES == 2
    /* SSE2 cannot compare integers of 64 bits. */
    return -((bits >> bit) & 1);
#else
    return (bits & (1 << bit)) != 0;
#endif
}

/* Clears what follows the first `size` entries, up to a multiple of 8. */
static inline void clear_padding(double *x, size_t size) {
    for (size_t i = size - size % LANES; i < padded(size); i += LANES) {
        store(x + i, only(before(i, size), load(x + i)));
    }
}

#endif
