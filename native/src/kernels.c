/* One table of kernels. The build compiles this file once for each instruction set, defining KERNEL_TABLE and LANES. */
#include "kernels.h"

#include "bordered.h"
#include "choice.h"
#include "choice_curvature.h"
#include "cholesky.h"
#include "exposures.h"
#include "lagrangian.h"
#include "level3.h"
#include "pairs.h"
#include "products.h"
#include "slabs.h"
#include "symmetric.h"

const struct kernels KERNEL_TABLE = {
    .symmetric = symmetric,
    .symmetric_many = symmetric_many,
    .gather = gather,
    .combine = combine,
    .expand = expand,
    .gradient = gradient,
    .hessian = hessian,
    .multiply = multiply,
    .factor = factor,
    .solve_rows = solve_rows,
    .cholesky = cholesky,
    .cholesky_solve = cholesky_solve,
    .cholesky_inverse = cholesky_inverse,
    .scale_rows = scale_rows,
    .times = times,
    .transpose_times = transpose_times,
    .slab_times = slab_times,
    .slab_transpose_times = slab_transpose_times,
    .weighted_gram = weighted_gram,
    .add_triangles = add_triangles,
    .choose = choose,
    .second_derivatives = second_derivatives,
    .adopt = adopt,
    .prepare = prepare,
    .commit = commit,
    .flattest_direction = flattest_direction,
    .remove_variable = remove_variable,
    .step = step,
    .try_pairs = try_pairs,
};
