/* Runs every test on every table of kernels that this processor can run. */
#include "check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The source of the AVX-512 kernels, compiled for any processor, so that it is tested where they cannot run. */
extern const struct kernels eight_lanes_kernels;

static const struct {
    const char *name;
    void (*run)(const struct kernels *);
} TESTS[] = {
    {"symmetric", test_symmetric},
    {"symmetric_many", test_symmetric_many},
    {"gather", test_gather},
    {"combine", test_combine},
    {"expand", test_expand},
    {"gradient", test_gradient},
    {"hessian", test_hessian},
    {"multiply", test_multiply},
    {"factor", test_factor},
    {"solve_rows", test_solve_rows},
    {"exposure_products", test_exposure_products},
    {"slab_products", test_slab_products},
    {"weighted_gram", test_weighted_gram},
    {"cholesky", test_cholesky},
    {"bordered", test_bordered},
    {"choice", test_choice},
    {"pairs", test_pairs},
};

static void *allocations[1 << 14];
static size_t allocated;
static const char *failure;

double *numbers(size_t count) {
    double *values = malloc(count == 0 ? 1 : count * sizeof *values);
    if (values == NULL || allocated == COUNT(allocations)) {
        fputs("the test ran out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    allocations[allocated++] = values;
    for (size_t i = 0; i < count; i++) {
        values[i] = 2 * drand48() - 1;
    }
    return values;
}

double *sparse_numbers(size_t count, size_t period) {
    double *values = numbers(count);
    for (size_t i = 0; i < count; i++) {
        values[i] = lrand48() % period == 0 ? values[i] : 0;
    }
    return values;
}

double *zeros(size_t count) {
    double *values = numbers(count);
    for (size_t i = 0; i < count; i++) {
        values[i] = 0;
    }
    return values;
}

double *unset(size_t count) {
    double *values = numbers(count);
    for (size_t i = 0; i < count; i++) {
        values[i] = NAN;
    }
    return values;
}

size_t whole_lines(size_t count) {
    return (count + 7) / 8 * 8;
}

double *matrix(size_t height, size_t width, size_t stride) {
    return numbers(height == 0 ? 0 : (height - 1) * stride + width);
}

double *copy_of(const double *values, size_t count) {
    return memcpy(numbers(count), values, count * sizeof *values);
}

void expect(bool condition, const char *what) {
    if (!condition && failure == NULL) {
        failure = what;
    }
}

void expect_close(const double *actual, const double *expected, size_t count, const char *what) {
    for (size_t i = 0; i < count; i++) {
        expect(fabs(actual[i] - expected[i]) <= 1e-10, what);
    }
}

static bool passes(size_t test, const char *variant, const struct kernels *table) {
    srand48(1);
    failure = NULL;
    TESTS[test].run(table);
    while (allocated > 0) {
        free(allocations[--allocated]);
    }
    if (failure != NULL) {
        printf("%s on %s: wrong %s\n", TESTS[test].name, variant, failure);
    }
    return failure == NULL;
}

int main(void) {
    const char *variants[] = {"portable", "avx2", "avx512", "eight_lanes"};
    size_t passed = 0, failed = 0, skipped = 0;
    for (size_t v = 0; v < COUNT(variants); v++) {
        bool generic = strcmp(variants[v], "eight_lanes") == 0;
        const struct kernels *table = generic ? &eight_lanes_kernels : find_kernels(variants[v]);
        if (table == NULL) {
            printf("this processor lacks %s\n", variants[v]);
            skipped += COUNT(TESTS);
        }
        for (size_t test = 0; table != NULL && test < COUNT(TESTS); test++) {
            ++*(passes(test, variants[v], table) ? &passed : &failed);
        }
    }
    printf("%zu passed, %zu failed, %zu skipped\n", passed, failed, skipped);
    return failed == 0 && find_kernels("portable") != NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}
