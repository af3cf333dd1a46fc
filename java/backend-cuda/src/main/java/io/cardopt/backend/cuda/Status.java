package io.cardopt.backend.cuda;

import io.cardopt.internal.backend.OutOfDeviceMemory;
import jcuda.driver.CUresult;
import jcuda.jcublas.cublasStatus;

/** Turns a call's status into an exception that names both. JCuda's own exceptions are a global switch, left alone. */
final class Status {
    private Status() {}

    static void driver(String call, int status) {
        if (status != CUresult.CUDA_SUCCESS) {
            throw failure(call, CUresult.stringFor(status), status == CUresult.CUDA_ERROR_OUT_OF_MEMORY);
        }
    }

    static void cublas(String call, int status) {
        if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
            throw failure(call, cublasStatus.stringFor(status), status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED);
        }
    }

    /** With a context that works, NOT_INITIALIZED is how cuBLAS says that a handle found no room. */
    static void cublasCreate(int status) {
        if (status == cublasStatus.CUBLAS_STATUS_NOT_INITIALIZED) {
            throw failure(
                    "cublasCreate", cublasStatus.stringFor(status) + ", as it does when the device is full", true);
        }
        cublas("cublasCreate", status);
    }

    private static IllegalStateException failure(String call, String status, boolean outOfMemory) {
        String message = "the GPU's call " + call + " failed with " + status;
        return outOfMemory ? new OutOfDeviceMemory(message) : new IllegalStateException(message);
    }
}
