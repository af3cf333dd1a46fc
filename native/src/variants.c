/* Which tables this processor can run. Compiled for the base instruction set, so it is safe anywhere. */
#include "kernels.h"

#include <string.h>

const struct kernels *find_kernels(const char *name) {
#ifdef CARDOPT_X86
    /* These tests also ask whether the operating system saves the wide registers. */
    __builtin_cpu_init();
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (strcmp(name, "avx512") == 0 && avx2 && __builtin_cpu_supports("avx512f")) {
        return &avx512_kernels;
    }
    if (strcmp(name, "avx2") == 0 && avx2) {
        return &avx2_kernels;
    }
#endif
    return strcmp(name, "portable") == 0 ? &portable_kernels : NULL;
}
