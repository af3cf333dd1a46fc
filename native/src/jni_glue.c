/* The native methods of io.cardopt.backend.jni.Jni. Java owns all memory, and has checked every address and size. */
#include "kernels.h"
#include "pages.h"

#include <jni.h>
#include <stdint.h>

#define METHOD(type, name) JNIEXPORT type JNICALL Java_io_cardopt_backend_jni_Jni_##name
#define STATIC_CONTEXT JNIEnv *env __attribute__((unused)), jclass owner __attribute__((unused))

static const struct kernels *table(jlong address) {
    return (const struct kernels *)(intptr_t)address;
}

static double *at(jlong address) {
    return (double *)(intptr_t)address;
}

static const double *const *rows_at(jlong address) {
    return (const double *const *)(intptr_t)address;
}

static const struct choice *choice_at(jlong address) {
    return (const struct choice *)(intptr_t)address;
}

static const struct bordered *bordered_at(jlong address) {
    return (const struct bordered *)(intptr_t)address;
}

/* Java writes a table of rows, and the fields of a state, in entries of 8 bytes. */
_Static_assert(sizeof(size_t) == sizeof(double), "the kernels need 64-bit sizes");
_Static_assert(sizeof(double *) == sizeof(double), "the kernels need 64-bit addresses");

METHOD(jlong, findKernels)(STATIC_CONTEXT, jstring name) {
    const char *text = (*env)->GetStringUTFChars(env, name, NULL);
    if (text == NULL) {
        return 0;
    }
    const struct kernels *found = find_kernels(text);
    (*env)->ReleaseStringUTFChars(env, name, text);
    return (jlong)(intptr_t)found;
}

METHOD(jlong, address)(STATIC_CONTEXT, jobject buffer) {
    return (jlong)(intptr_t)(*env)->GetDirectBufferAddress(env, buffer);
}

METHOD(jobject, allocate)(STATIC_CONTEXT, jint bytes) {
    void *memory = allocate_zeros(bytes);
    jobject buffer = memory == NULL ? NULL : (*env)->NewDirectByteBuffer(env, memory, bytes);
    if (memory != NULL && buffer == NULL) {
        release(memory, bytes);
    }
    return buffer;
}

METHOD(void, free)(STATIC_CONTEXT, jobject allocated) {
    release((*env)->GetDirectBufferAddress(env, allocated), (*env)->GetDirectBufferCapacity(env, allocated));
}

METHOD(void, symmetric)(STATIC_CONTEXT, jlong kernels, jlong rows, jint from, jint to, jlong x, jlong y) {
    table(kernels)->symmetric(rows_at(rows), from, to, at(x), at(y));
}

METHOD(void, symmetricMany)
(STATIC_CONTEXT, jlong kernels, jlong rows, jint from, jint to, jlong x, jlong y, jint stride, jint count) {
    table(kernels)->symmetric_many(rows_at(rows), from, to, at(x), at(y), stride, count);
}

METHOD(void, gather)
(STATIC_CONTEXT, jlong kernels, jlong rows, jint count, jint left, jint right, jlong weights, jlong y) {
    table(kernels)->gather(rows_at(rows), count, left, right, at(weights), at(y));
}

METHOD(void, combine)
(STATIC_CONTEXT, jlong kernels, jlong rows, jint stride, jint count, jint width, jlong weights, jlong y) {
    table(kernels)->combine(at(rows), stride, count, width, at(weights), at(y));
}

METHOD(void, expand)
(STATIC_CONTEXT, jlong kernels, jlong b, jint stride, jint height, jint width, jlong t, jlong d, jlong x, jlong y) {
    table(kernels)->expand(at(b), stride, height, width, at(t), at(d), at(x), at(y));
}

METHOD(jdouble, gradient)
(STATIC_CONTEXT, jlong kernels, jlong a, jint stride, jint count, jint width, jlong multipliers, jlong linear, jlong x,
 jlong y) {
    return table(kernels)->gradient(at(a), stride, count, width, at(multipliers), at(linear), at(x), at(y));
}

METHOD(void, hessian)
(STATIC_CONTEXT, jlong kernels, jlong a, jint stride, jint count, jint width, jlong weights, jlong d, jlong v,
 jlong y) {
    table(kernels)->hessian(at(a), stride, count, width, at(weights), at(d), at(v), at(y));
}

METHOD(void, multiply)
(STATIC_CONTEXT, jlong kernels, jdouble scale, jlong a, jint a_stride, jlong b, jint b_stride, jint depth, jlong c,
 jint c_stride, jint height, jint width) {
    table(kernels)->multiply(scale, at(a), a_stride, at(b), b_stride, depth, at(c), c_stride, height, width);
}

METHOD(jboolean, factor)(STATIC_CONTEXT, jlong kernels, jlong a, jint stride, jint size) {
    return table(kernels)->factor(at(a), stride, size);
}

METHOD(void, solveRows)
(STATIC_CONTEXT, jlong kernels, jlong l, jint l_stride, jlong a, jint stride, jint height, jint width) {
    table(kernels)->solve_rows(at(l), l_stride, at(a), stride, height, width);
}

METHOD(jboolean, cholesky)(STATIC_CONTEXT, jlong kernels, jlong a, jint stride, jint size) {
    return table(kernels)->cholesky(at(a), stride, size);
}

METHOD(void, choleskySolve)(STATIC_CONTEXT, jlong kernels, jlong l, jint stride, jint size, jlong b) {
    table(kernels)->cholesky_solve(at(l), stride, size, at(b));
}

METHOD(void, choleskyInverse)(STATIC_CONTEXT, jlong kernels, jlong l, jint stride, jint size, jlong work) {
    table(kernels)->cholesky_inverse(at(l), stride, size, at(work));
}

METHOD(void, scaleRows)(STATIC_CONTEXT, jlong kernels, jlong c, jint count, jint rank, jint columns, jlong scales) {
    table(kernels)->scale_rows(at(c), count, rank, columns, at(scales));
}

METHOD(void, times)(STATIC_CONTEXT, jlong kernels, jlong c, jint count, jint columns, jlong x, jlong y) {
    table(kernels)->times(at(c), count, columns, at(x), at(y));
}

METHOD(void, transposeTimes)(STATIC_CONTEXT, jlong kernels, jlong c, jint count, jint columns, jlong weights, jlong y) {
    table(kernels)->transpose_times(at(c), count, columns, at(weights), at(y));
}

METHOD(void, slabTimes)(STATIC_CONTEXT, jlong kernels, jlong slab, jint count, jint columns, jlong x, jlong y) {
    table(kernels)->slab_times(at(slab), count, columns, at(x), at(y));
}

METHOD(void, slabTransposeTimes)
(STATIC_CONTEXT, jlong kernels, jlong slab, jint count, jint columns, jlong weights, jlong y) {
    table(kernels)->slab_transpose_times(at(slab), count, columns, at(weights), at(y));
}

METHOD(void, weightedGram)
(STATIC_CONTEXT, jlong kernels, jlong c, jint count, jint columns, jlong weights, jlong tile, jlong gram, jint stride) {
    table(kernels)->weighted_gram(at(c), count, columns, at(weights), at(tile), at(gram), stride);
}

METHOD(void, addTriangles)
(STATIC_CONTEXT, jlong kernels, jlong first, jint stride, jint size, jint distance, jint count) {
    table(kernels)->add_triangles(at(first), stride, size, distance, count);
}

METHOD(jdouble, choose)
(STATIC_CONTEXT, jlong kernels, jlong state, jint from, jint to, jdouble temperature, jlong usages, jlong work) {
    return table(kernels)->choose(choice_at(state), from, to, temperature, at(usages), at(work));
}

METHOD(void, secondDerivatives)
(STATIC_CONTEXT, jlong kernels, jlong state, jint from, jint to, jdouble temperature, jlong corner, jlong work) {
    table(kernels)->second_derivatives(choice_at(state), from, to, temperature, at(corner), at(work));
}

METHOD(void, adopt)(STATIC_CONTEXT, jlong kernels, jlong state, jint size) {
    table(kernels)->adopt(bordered_at(state), size);
}

METHOD(jdouble, prepare)(STATIC_CONTEXT, jlong kernels, jlong state, jint size) {
    return table(kernels)->prepare(bordered_at(state), size);
}

METHOD(void, commit)(STATIC_CONTEXT, jlong kernels, jlong state, jint size, jdouble square) {
    table(kernels)->commit(bordered_at(state), size, square);
}

METHOD(void, flattestDirection)(STATIC_CONTEXT, jlong kernels, jlong state, jint size) {
    table(kernels)->flattest_direction(bordered_at(state), size);
}

METHOD(void, removeVariable)(STATIC_CONTEXT, jlong kernels, jlong state, jint size, jint position) {
    table(kernels)->remove_variable(bordered_at(state), size, position);
}

METHOD(void, step)(STATIC_CONTEXT, jlong kernels, jlong state, jint size, jdouble softness, jboolean factored) {
    table(kernels)->step(bordered_at(state), size, softness, factored);
}

METHOD(void, tryPairs)(STATIC_CONTEXT, jlong kernels, jlong state, jint a, jdouble room) {
    table(kernels)->try_pairs((const struct pairs *)(intptr_t)state, a, room);
}
