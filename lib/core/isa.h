/* Instruction sets. A file listed in `isa_sources` is compiled once for each, with FCP_ISA_SUFFIX
 * set, and names what it exports with FCP_ISA_NAME. */
#ifndef FCP_CORE_ISA_H
#define FCP_CORE_ISA_H

/* Each includes those before it. AVX2 comes with FMA, and AVX-512 is F, DQ, BW and VL. */
typedef enum {
    FCP_ISA_PORTABLE = 0,
    FCP_ISA_AVX2 = 1,
    FCP_ISA_AVX512 = 2
} fcp_isa;

/* The widest that this build and this processor both have. */
fcp_isa fcp_isa_best(void);

#define FCP_ISA_PASTE(name, suffix) name##_##suffix
#define FCP_ISA_EXPAND(name, suffix) FCP_ISA_PASTE(name, suffix)
#define FCP_ISA_NAME(name) FCP_ISA_EXPAND(name, FCP_ISA_SUFFIX)

/* Declares the constant `name` of each set, usually a table of functions, and picks one. */
#define FCP_ISA_DECLARE(type, name) extern const type name##_portable, name##_avx2, name##_avx512
#ifdef FCP_HAVE_X86_KERNELS
#define FCP_ISA_CHOOSE(isa, name)                                                                  \
    ((isa) == FCP_ISA_AVX512 ? &name##_avx512                                                      \
                             : ((isa) == FCP_ISA_AVX2 ? &name##_avx2 : &name##_portable))
#else
#define FCP_ISA_CHOOSE(isa, name) ((void)(isa), &name##_portable)
#endif

#endif
