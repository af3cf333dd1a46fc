/*
 * The kernels, as one table for each instruction set. They check nothing and allocate nothing.
 *
 * Matrices are stored by rows, `stride` doubles apart. Every size and offset is a multiple of 8, and the padding is
 * zero, so no loop has a remainder. Only the `count` of rows that are taken one by one may be any number, and the sizes
 * of exposures and of whole factors, whose arrays have room up to the next multiple of 8 and may hold anything there.
 *
 * A square matrix is a table of `rows`, which may lie anywhere. Its triangle includes the 8 by 8 diagonal blocks.
 */
#ifndef CARDOPT_KERNELS_H
#define CARDOPT_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most columns that solve_rows takes. */
enum { PANEL = 16 };

/* The rows of a tile of weighted_gram, the most pieces of a variable, and the most rows of a choice. */
enum { GRAM_DEPTH = 64, MAX_PIECES = 8, MAX_CHOICE_ROWS = 128 };

/*
 * The state of a SoftChoice, whose Java interface has the definitions. An array by variable has `stride` entries for
 * each of its other indices. A variable of padding has the first piece, a curvature of 1, and zeros.
 */
struct choice {
    size_t stride, pieces, kink_count, kinked_row_count, count_count;
    const double *from, *to, *piece_costs, *kinks, *kink_costs, *kinked_rows;
    const int32_t *counts, *allowed;
    const double *curvatures, *costs, *prices;

    /* Written by choose. The minimiser over the whole line has passed so many kinks, or -1 if one holds it. */
    double *means, *shares, *minimisers, *kinks_passed;

    /* Written by second_derivatives. */
    double *weights, *couplings;
};

/*
 * The state of a BorderedFactor, whose Java interface has the definitions. Up to the next multiple of 8 variables,
 * the kernels keep zeros wherever the factor has no entry. Nothing needs a value before the first variable comes.
 */
struct bordered {
    size_t stride, row_count;

    /* L by columns, without its diagonal, whose inverses are apart; and W' by rows, with room for a multiple of 8. */
    double *columns, *inverse_pivots, *reduced;

    /* The column and the border of `prepare`, which it overwrites with l and what is left of the border. */
    double *trial, *border;

    /* The gradient and the residual of `step`, which it overwrites with the direction and W'v. */
    double *vector, *residual, *multipliers;

    /* A square of the padded number of rows, and three vectors. */
    double *schur, *rotations;
};

/* A PairTable, whose Java record has the definitions. Its vectors and guards are `stride` apart. */
struct pairs {
    size_t size, stride, vector_count, guard_count;
    const int32_t *variables;

    /* The column of H of the variable that is tried, and room for its entries of S. */
    const double *column;
    double *couplings;

    /* Followed by as much room for work. */
    double *weights;

    const double *directions, *slopes, *curvatures, *two_sided;
    double *promising;
    const double *vectors, *guards;
};

struct kernels {
    /* Sets y[0, to) to what rows [from, to) of the lower triangle of Q, and their mirror image, give to Qx. */
    void (*symmetric)(const double *const *rows, size_t from, size_t to, const double *x, double *y);

    /* Adds the same to `count` vectors y, for as many x, reading Q from memory once. Vectors are `stride` apart. */
    void (*symmetric_many)(const double *const *rows, size_t from, size_t to, const double *x, double *y, size_t stride,
                           size_t count);

    /* Sets y[left, right) to the weighted sum of those columns of `count` rows. `right` may be any number. */
    void (*gather)(const double *const *rows, size_t count, size_t left, size_t right, const double *weights,
                   double *y);

    /* Sets y to the weighted sum of `count` rows. Rows of weight zero are not read. */
    void (*combine)(const double *rows, size_t stride, size_t count, size_t width, const double *weights, double *y);

    /* Sets y = Bt + diag(d) x. */
    void (*expand)(const double *b, size_t stride, size_t height, size_t width, const double *t, const double *d,
                   const double *x, double *y);

    /* Turns y = Qx into Qx + linear + A' multipliers, and returns x'Qx. */
    double (*gradient)(const double *a, size_t stride, size_t count, size_t width, const double *multipliers,
                       const double *linear, const double *x, double *y);

    /* Turns y = Qv into (Q + diag(d) + A' diag(weights) A) v. */
    void (*hessian)(const double *a, size_t stride, size_t count, size_t width, const double *weights, const double *d,
                    const double *v, double *y);

    /* Adds scale AB' to C, which is height by width. A and B have `depth` columns. */
    void (*multiply)(double scale, const double *a, size_t a_stride, const double *b, size_t b_stride, size_t depth,
                     double *c, size_t c_stride, size_t height, size_t width);

    /* Overwrites a small lower triangle with its Cholesky factor. Returns false if a pivot is not positive. */
    bool (*factor)(double *a, size_t stride, size_t size);

    /* Overwrites A, which is height by width, with the solution of XL' = A. */
    void (*solve_rows)(const double *l, size_t l_stride, double *a, size_t stride, size_t height, size_t width);

    /* Overwrites a lower triangle with its Cholesky factor, using the upper. Returns as `factor` does. */
    bool (*cholesky)(double *a, size_t stride, size_t size);

    /* Overwrites b with the solution of LL'x = b. It reads only the lower triangle, and nothing beyond `size`. */
    void (*cholesky_solve)(const double *l, size_t stride, size_t size, double *b);

    /* Overwrites the lower triangle L with that of (LL')^-1. `work` is another square. */
    void (*cholesky_inverse)(double *l, size_t stride, size_t size, double *work);

    /* Sets y = Ax, for rows that follow each other with no padding and may start at any byte. */
    void (*slab_times)(const double *slab, size_t count, size_t columns, const double *x, double *y);

    /* Sets y = A' weights for such rows. Rows of weight zero are not read. */
    void (*slab_transpose_times)(const double *slab, size_t count, size_t columns, const double *weights, double *y);

    /* Multiplies the first `rank` entries of each row by its scale, and clears the padding in both directions. */
    void (*scale_rows)(double *c, size_t count, size_t rank, size_t columns, const double *scales);

    /* Sets y = Cx. Here and below, the rows of C are their padded length apart. */
    void (*times)(const double *c, size_t count, size_t columns, const double *x, double *y);

    /* Sets y = C' weights. Rows of weight zero are not read. */
    void (*transpose_times)(const double *c, size_t count, size_t columns, const double *weights, double *y);

    /* Sets the lower triangle of `gram` to that of C' diag(weights) C. It and the tile have rows `stride` apart. */
    void (*weighted_gram)(const double *c, size_t count, size_t columns, const double *weights, double *tile,
                          double *gram, size_t stride);

    /* Adds to a lower triangle the next `count - 1`, which are `distance` apart. */
    void (*add_triangles)(double *first, size_t stride, size_t size, size_t distance, size_t count);

    /* Returns the sum for variables [from, to), and writes their usages. `work` has 8 (kinks + rows) entries. */
    double (*choose)(const struct choice *c, size_t from, size_t to, double temperature, double *usages, double *work);

    /* Writes their corner, as a triangle without gaps. `work` has 8 (triangle + rows (pieces + 1)) entries. */
    void (*second_derivatives)(const struct choice *c, size_t from, size_t to, double temperature, double *corner,
                               double *work);

    /* Completes a factor, given L by rows in `columns` and A in `reduced`. */
    void (*adopt)(const struct bordered *f, size_t size);

    /* Returns l'l. */
    double (*prepare)(const struct bordered *f, size_t size);

    void (*commit)(const struct bordered *f, size_t size, double squared_pivot);

    /* Writes to `vector`. */
    void (*flattest_direction)(const struct bordered *f, size_t size);

    void (*remove_variable)(const struct bordered *f, size_t size, size_t position);

    /* `schur` may be `factored` already, by a step with the same variables and softness. */
    void (*step)(const struct bordered *f, size_t size, double softness, bool factored);

    /* Marks variable a and its partners among those before it, where they make a promising pair. */
    void (*try_pairs)(const struct pairs *p, size_t a, double room);
};

extern const struct kernels portable_kernels, avx2_kernels, avx512_kernels;

/* Returns the table of the given name, or NULL if this processor or this build lacks it. */
const struct kernels *find_kernels(const char *name);

#endif
