/* What the tests share: data of exactly the size that a kernel may touch, so that the sanitizer sees any excess. */
#ifndef CARDOPT_CHECK_H
#define CARDOPT_CHECK_H

#include "kernels.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Returns seeded numbers between -1 and 1, which live until the test ends. */
double *numbers(size_t count);

/* The same, with all but about one in `period` set to zero. */
double *sparse_numbers(size_t count, size_t period);

double *zeros(size_t count);

/* Returns NaNs, which spoil any result that reads them. */
double *unset(size_t count);

/* Rounds up to a multiple of 8. */
size_t whole_lines(size_t count);

/* Returns a matrix that ends with the last entry of its last row. */
double *matrix(size_t height, size_t width, size_t stride);

double *copy_of(const double *values, size_t count);

/* Fails the running test unless the condition holds, or the entries agree to 1e-10. */
void expect(bool condition, const char *what);
void expect_close(const double *actual, const double *expected, size_t count, const char *what);

void test_symmetric(const struct kernels *k);
void test_symmetric_many(const struct kernels *k);
void test_gather(const struct kernels *k);
void test_combine(const struct kernels *k);
void test_expand(const struct kernels *k);
void test_gradient(const struct kernels *k);
void test_hessian(const struct kernels *k);
void test_multiply(const struct kernels *k);
void test_factor(const struct kernels *k);
void test_solve_rows(const struct kernels *k);
void test_exposure_products(const struct kernels *k);
void test_slab_products(const struct kernels *k);
void test_weighted_gram(const struct kernels *k);
void test_cholesky(const struct kernels *k);
void test_bordered(const struct kernels *k);
void test_choice(const struct kernels *k);
void test_pairs(const struct kernels *table);

#endif
