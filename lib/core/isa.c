#include "core/isa.h"

fcp_isa fcp_isa_best(void) {
#ifdef FCP_HAVE_X86_KERNELS
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
        return FCP_ISA_PORTABLE;
    }
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
        return FCP_ISA_AVX512;
    }
    return FCP_ISA_AVX2;
#else
    return FCP_ISA_PORTABLE;
#endif
}
