/* Handles, pointer modes, transfers, and the checks of operands. */
#include "cublas.h"

#include <string.h>

enum { MAX_HANDLES = 1024 };

static struct handle {
    atomic_bool live;
    int device;
    int mode;
} handles[MAX_HANDLES];

static int planned(const char *name) {
    enum fault fault = stand_in_call(name);
    return fault == NO_FAULT ? SUCCESS : fault == FAULT_MEMORY ? ALLOC_FAILED : EXECUTION_FAILED;
}

int cublas_begin(const char *name, handle_t handle) {
    TRY(planned(name));
    REQUIRE(handle >= handles && handle < handles + MAX_HANDLES && handle->live, NOT_INITIALIZED);
    REQUIRE(handle->device == stand_in_current(), EXECUTION_FAILED);
    return SUCCESS;
}

double *cublas_scalar(handle_t handle, const double *address, enum counter direction) {
    if (handle->mode == POINTERS_ON_DEVICE) {
        return stand_in_resolve(address, sizeof(double));
    }
    stand_in_counters[direction] += sizeof(double);
    return stand_in_is_device(address) ? NULL : (double *)address;
}

static size_t span(view v) {
    return v.rows && v.columns ? (v.columns - 1) * v.stride + v.rows : 0;
}

int cublas_view(const double *address, int rows, int columns, int stride, view *out) {
    REQUIRE(rows >= 0 && columns >= 0 && stride >= (rows > 1 ? rows : 1), INVALID_VALUE);
    *out = (view){NULL, (size_t)rows, (size_t)columns, (size_t)stride};
    out->data = stand_in_resolve(address, span(*out) * sizeof(double));
    REQUIRE(out->data && (uintptr_t)address % sizeof(double) == 0, EXECUTION_FAILED);
    return SUCCESS;
}

bool cublas_apart(view a, view b) {
    if (b.data < a.data) {
        return cublas_apart(b, a);
    }
    size_t distance = (size_t)(b.data - a.data);
    size_t row = distance % a.stride;
    /* Blocks of one matrix may share columns, if they share no rows. */
    return distance >= span(a) || (a.stride == b.stride && row >= a.rows && row + b.rows <= a.stride);
}

/* The real one would take device 0 for a thread without a context, which is never what the caller meant. */
int cublasCreate_v2(handle_t *handle) {
    int plan = planned(__func__);
    /* On a full device the real one does not say ALLOC_FAILED. */
    TRY(plan == ALLOC_FAILED ? NOT_INITIALIZED : plan);
    REQUIRE(stand_in_current() >= 0, NOT_INITIALIZED);
    for (handle_t free = handles; free < handles + MAX_HANDLES; free++) {
        if (!atomic_exchange(&free->live, true)) {
            free->device = stand_in_current();
            free->mode = POINTERS_ON_HOST;
            stand_in_counters[LIVE_HANDLES]++;
            *handle = free;
            return SUCCESS;
        }
    }
    return ALLOC_FAILED;
}

int cublasDestroy_v2(handle_t handle) {
    BEGIN();
    handle->live = false;
    stand_in_counters[LIVE_HANDLES]--;
    return SUCCESS;
}

int cublasSetPointerMode_v2(handle_t handle, int mode) {
    BEGIN();
    REQUIRE(mode == POINTERS_ON_HOST || mode == POINTERS_ON_DEVICE, INVALID_VALUE);
    handle->mode = mode;
    return SUCCESS;
}

static int transfer(int rows, int columns, int size, double *host, int host_stride, const double *device,
                    int device_stride, enum counter direction) {
    REQUIRE(size > 0 && host_stride > 0 && host_stride >= rows, INVALID_VALUE);
    REQUIRE(size == sizeof(double), NOT_SUPPORTED);
    REQUIRE(host && !stand_in_is_device(host), MAPPING_ERROR);
    MATRIX(d, device, rows, columns, device_stride);
    for (size_t j = 0; j < d.columns; j++) {
        double *here = host + j * (size_t)host_stride;
        double *there = d.data + j * d.stride;
        memcpy(direction == BYTES_UP ? there : here, direction == BYTES_UP ? here : there, d.rows * sizeof(double));
    }
    stand_in_counters[direction] += (long long)rows * columns * size;
    return SUCCESS;
}

int cublasSetMatrix(int rows, int columns, int size, const double *A, int lda, double *B, int ldb) {
    TRY(planned(__func__));
    return transfer(rows, columns, size, (double *)A, lda, B, ldb, BYTES_UP);
}

int cublasGetMatrix(int rows, int columns, int size, const double *A, int lda, double *B, int ldb) {
    TRY(planned(__func__));
    return transfer(rows, columns, size, B, ldb, A, lda, BYTES_DOWN);
}
