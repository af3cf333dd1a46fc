/** The native back end: C kernels through JNI, and OpenBLAS for large factorisations. */
module io.cardopt.backend.jni {
    requires io.cardopt;
    requires static org.bytedeco.openblas;
    requires static org.jspecify;

    provides io.cardopt.internal.backend.BackendProvider with
            io.cardopt.backend.jni.NativeProvider;
}
